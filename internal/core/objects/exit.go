package objects

// What exit and a reload need of the table.

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

func init() {
	life.On(life.WatchTree, watchTree)
	life.On(life.GuardTree, guardTree)
}

// guardTree runs before the tree takes its nodes out and deletes them. A goroutine must not take one of those for a
// node of its own that was never in the tree.
func guardTree() {
	if shim.Retiring.Load() {
		return
	}
	for index := range Capacity() {
		mu.Lock()
		slot := slotAt(index)
		mu.Unlock()
		if handle := slot.Handle.Load(); handle != 0 && slot.Flags.Load()&abi.SlotTree != 0 && bound(slot) {
			shim.C.GuardIfInTree(slot, handle)
		}
	}
}

func watchTree() {
	singleton := SingletonAddress("Engine")
	loop := uintptr(bind.EngineGetMainLoop.Call(singleton).Words[0])
	if loop != 0 && bind.EngineIsEditorHint.Call(singleton).Words[0] == 0 && engine.ClassOf(loop).Is(ClassNamed("SceneTree")) {
		shim.C.WatchTree(loop)
	}
}

// GoInstances returns SideOf each live value of the Go classes and scripts that are wanted, which must not call the engine.
func GoInstances(wanted func(*Class) bool) (handles []uint64) {
	mu.Lock()
	defer mu.Unlock()
	for _, e := range entries.All() {
		w := e.value()
		if !Live(w) {
			continue
		}
		for _, w := range [...]*Wrapped{partnerOf(w), w} {
			if w != nil && w.class.Go != nil && wanted(w.class) {
				handles = append(handles, SideOf(w))
			}
		}
	}
	return handles
}

// ReleaseAll gives up every count that Go holds, reachable or not, and returns how many.
func ReleaseAll() (released int) {
	mu.Lock()
	var held []uint64
	for h, e := range entries.All() {
		if e.flags&owned != 0 {
			held = append(held, h.Bits())
		}
	}
	mu.Unlock()
	for _, bits := range held {
		if release(bits) {
			released++
		}
	}
	return released
}

// UnbindSurvivors detaches the objects whose instances a reload has ended. The engine clears only an object's first binding.
func UnbindSurvivors() {
	var ids []uint64
	mu.Lock()
	drainEvents()
	for h := range entries.All() {
		if slot := slotAt(h.Index()); slot.Handle.Load() == 0 {
			ids = append(ids, slot.ID)
		}
	}
	mu.Unlock()
	for _, id := range ids {
		if object := engine.Find(id); object != 0 {
			engine.Unbind(object)
		}
	}
}

// UnbindAll detaches the objects that outlive the library, whose values then read as freed.
func UnbindAll() {
	for index := range Capacity() {
		mu.Lock()
		slot := slotAt(index)
		mu.Unlock()
		if slot.Handle.Load() != 0 && bound(slot) {
			engine.Unbind(slot.Object)
		}
	}
	DrainEvents()
}
