package task

// Which tasks there are, and the moments that end many at once.

import (
	"container/list"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

var (
	errOwnerFreed = fmt.Errorf("the task's owner is gone: %w", objects.ErrFreed)

	// owned lists the tasks that have begun and not ended, oldest first, by their owner's handle or under 0.
	// An owner's list stays until it is freed.
	owned = map[uint64]*list.List{}
	// closed is set at exit. A task that starts after that ends at its first wait.
	closed bool
	// ending has the owners whose EndOwnedBy is under way.
	ending []*objects.Wrapped
)

func init() {
	life.On(life.EndTasks, endAll)
	life.On(life.EndTasksForReload, func() {
		if shim.Retiring.Load() {
			endAll()
		}
	})
}

func keyOf(owner *objects.Wrapped) uint64 {
	if owner == nil {
		return 0
	}
	return objects.Handle(owner)
}

func (t *Task) enlist() {
	key := keyOf(t.owner)
	tasks := owned[key]
	if tasks != nil {
		t.place = tasks.PushBack(t)
		return
	}
	tasks = list.New()
	owned[key], t.place = tasks, tasks.PushBack(t)
	if t.owner == nil {
		return
	}
	if objects.ClassOf(t.owner).Node {
		shim.C.WantPredelete()
	}
	objects.WhenFreed(objects.WeakOf(t.owner), func() {
		_ = onMain(func() { // If that fails, exit ends them.
			endTogether(tasksOf(key), errOwnerFreed)
			delete(owned, key)
		})
	})
}

func (t *Task) delist() {
	if tasks := owned[keyOf(t.owner)]; tasks != nil && t.place != nil {
		tasks.Remove(t.place)
	}
	t.place = nil
}

func tasksOf(keys ...uint64) (all []*Task) {
	for _, key := range keys {
		if tasks := owned[key]; tasks != nil {
			for e := tasks.Front(); e != nil; e = e.Next() {
				all = append(all, e.Value.(*Task))
			}
		}
	}
	return all
}

func everyTask() []*Task { return tasksOf(slices.Sorted(maps.Keys(owned))...) }

// endTogether dooms them all first, so that none goes on because of another's end. The youngest ends first, as deferred calls do.
func endTogether(tasks []*Task, cause error) {
	for _, t := range tasks {
		if t.doom == nil {
			t.doom = cause
		}
	}
	for _, t := range slices.Backward(tasks) {
		t.end(cause)
	}
}

func endAll() {
	closed = true
	endTogether(everyTask(), life.ErrShutdown)
}

// Owns reports whether owner's object has tasks. Any thread may call it, and only the main one can get true.
func Owns(owner *objects.Wrapped) bool {
	if !shim.C.OnMainThread() {
		return false
	}
	tasks := owned[keyOf(owner)]
	return tasks != nil && tasks.Len() > 0
}

// EndOwnedBy ends the tasks of this Go value, whose object may live on. Any thread may call it.
func EndOwnedBy(owner *objects.Wrapped) {
	_ = onMain(func() { // If that fails, exit ends them.
		ending = append(ending, owner)
		defer func() { ending = slices.Delete(ending, len(ending)-1, len(ending)) }()
		endTogether(slices.DeleteFunc(tasksOf(keyOf(owner)), func(t *Task) bool { return t.owner != owner }), errOwnerFreed)
	})
}

// isEnding reports whether nothing is left to end a new task of this live owner: a script that is being removed, or has been.
func isEnding(owner *objects.Wrapped) bool {
	return owner != nil && (slices.Contains(ending, owner) || objects.ClassOf(owner).Script != nil && !objects.IsScriptValue(owner))
}

// Report lists the tasks that wait, for ref.WriteReport. It is empty if there are none.
func Report() string {
	counts, total := map[string]int{}, 0
	for _, t := range everyTask() {
		if t.state == waiting {
			counts[t.describe()]++
			total++
		}
	}
	if total == 0 {
		return ""
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%d tasks are waiting.\n", total)
	for _, line := range slices.Sorted(maps.Keys(counts)) {
		fmt.Fprintf(&out, "%d × %s\n", counts[line], line)
	}
	return out.String()
}

func (t *Task) describe() string {
	owner, awaited := "no owner", []string{"a frame"}
	if t.owner != nil {
		owner = "owned by a " + objects.ClassOf(t.owner).Name
	}
	if t.wait != nil {
		awaited = nil
		for _, e := range t.wait.events {
			awaited = append(awaited, e.describe())
		}
	}
	return fmt.Sprintf("%s, %s, waiting for %s", t.name, owner, strings.Join(awaited, " or "))
}
