package objects

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// GoInstances returns the handles of the live objects of Go classes.
func GoInstances() (handles []uint64) {
	mu.Lock()
	defer mu.Unlock()
	for _, e := range entries.All() {
		if w := e.value(); Live(w) && w.class.Go != nil {
			handles = append(handles, w.handle)
		}
	}
	return handles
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
		if object := shim.Call(abi.FnObjectGetInstanceFromID, uintptr(id)); object != 0 {
			shim.C.Unbind(object)
		}
	}
}
