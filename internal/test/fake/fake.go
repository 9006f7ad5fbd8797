// Package fake is a model of the engine's objects and counts, for testing the object table and the cycle collector
// with seeded random operations and under the race detector, which cannot start inside the real engine.
//
// It follows the engine and csrc/object.c in all that those packages rely on, and notes every use of a freed object.
package fake

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// An Engine implements objects.Engine and the collector's engine. It is safe for concurrent use.
// An object's address is also its ID, and is never used again.
type Engine struct {
	mu      sync.Mutex // Guards all but objects' slots, and is never held across a callback.
	objects map[uintptr]*object
	last    uintptr
	events  []uint32
	faults  []string

	// Threads is the answer of HoldThreads. Only the collector's thread may set it.
	Threads abi.Threads
	held    bool

	// OnFree stands for a script's destructor. Set it only while no other thread runs.
	OnFree func(address uintptr)
}

type object struct {
	class    *objects.Class
	count    int // It is dying once this is 0 again.
	instance uint64
	links    map[string]uintptr

	binding sync.Mutex // As in the engine, it is held during the reference callback.
	slot    *abi.Slot
}

// Install makes a new fake the object table's engine.
func Install() *Engine {
	e := &Engine{objects: map[uintptr]*object{}, Threads: abi.ThreadsQuiet}
	objects.UseEngine(e)
	return e
}

// Faults lists the uses of freed objects so far, and the reads of links that were not safe.
func (e *Engine) Faults() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Clone(e.faults)
}

// Live returns how many objects exist.
func (e *Engine) Live() int {
	e.mu.Lock()
	defer e.mu.Unlock()
	return len(e.objects)
}

// with runs fn under the lock, and returns the object. A freed one is a fault, and is replaced by a blank.
func (e *Engine) with(address uintptr, what string, fn func(*object)) *object {
	e.mu.Lock()
	defer e.mu.Unlock()
	o := e.objects[address]
	if o == nil {
		e.faults = append(e.faults, fmt.Sprintf("%s on the freed object %d", what, address))
		return &object{class: objects.ClassNamed("Object")}
	}
	fn(o)
	return o
}

// New makes an object as the engine does for itself. The caller has a RefCounted's one count.
func (e *Engine) New(c *objects.Class) uintptr {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.last++
	e.objects[e.last] = &object{class: c, count: 1, links: map[string]uintptr{}}
	return e.last
}

// Acquire takes a count by ID, as a WeakRef does, and reports false if the object is dying or gone.
func (e *Engine) Acquire(id uintptr) bool {
	e.mu.Lock()
	o := e.objects[id]
	if o == nil || o.count == 0 {
		e.mu.Unlock()
		return false
	}
	o.count++
	second := o.count == 2
	e.mu.Unlock()
	if second {
		o.binding.Lock()
		defer o.binding.Unlock()
		if o.slot != nil && o.slot.Flags.Load()&abi.SlotSuspected != 0 {
			abi.Callbacks.Object.Revived(o.slot.Index)
		}
	}
	return true
}

// Release gives up a count, and reports whether that destroyed the object.
func (e *Engine) Release(address uintptr) bool {
	last := e.unreference(address)
	if last {
		e.Free(address)
	}
	return last
}

func (e *Engine) unreference(address uintptr) (last bool) {
	left := -1
	o := e.with(address, "a release", func(o *object) { o.count--; left = o.count })
	if left == 0 || left == 1 {
		o.binding.Lock()
		if o.slot != nil && o.slot.Flags.And(^uint32(abi.SlotWatched))&abi.SlotWatched != 0 {
			e.queue(o.slot.Index)
		}
		o.binding.Unlock()
	}
	return left == 0
}

func (e *Engine) queue(event uint32) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.events = append(e.events, event)
}

// Free destroys an object, in the engine's order.
func (e *Engine) Free(address uintptr) {
	var links map[string]uintptr
	var instance uint64
	o := e.with(address, "a free", func(o *object) { links, instance, o.links = o.links, o.instance, nil })
	if e.OnFree != nil {
		e.OnFree(address)
	}
	for _, place := range slices.Sorted(maps.Keys(links)) {
		e.Release(links[place])
	}
	if instance != 0 {
		objects.EndInstance(instance)
	}
	e.with(address, "a free", func(*object) { delete(e.objects, address) })
	e.unbind(o)
}

func (e *Engine) unbind(o *object) {
	o.binding.Lock()
	slot := o.slot
	o.slot = nil
	o.binding.Unlock()
	if slot == nil {
		return
	}
	slot.Handle.Store(0)
	if slot.Flags.Load()&abi.SlotCallsOnFree != 0 {
		abi.Callbacks.Object.Freed(slot.Index)
	}
	e.queue(slot.Index | abi.EventFreed)
}

// Link stores a count of to, which may be 0, in a place of from, as a script does.
func (e *Engine) Link(from uintptr, place string, to uintptr) {
	if to != 0 {
		e.Count(to, abi.RefAcquire)
	}
	var previous uintptr
	e.with(from, "a link", func(o *object) {
		previous = o.links[place]
		if delete(o.links, place); to != 0 {
			o.links[place] = to
		}
	})
	if previous != 0 {
		e.Release(previous)
	}
}

// Linked returns what a place holds, or 0.
func (e *Engine) Linked(from uintptr, place string) (to uintptr) {
	e.with(from, "a read", func(o *object) { to = o.links[place] })
	return to
}
