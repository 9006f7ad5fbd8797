package objects

import (
	"fmt"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// Instance returns the Go value that has this handle, or nil if there is none
// any more. The caller must know that the object is not being freed by another thread.
func Instance(bits uint64) *Wrapped {
	e := entries.Get(handleOf(bits))
	if e == nil {
		return nil
	}
	if w := e.active.Load(); w != nil {
		return w
	}
	return claim(bits, false)
}

// Borrow returns the Go value for an engine pointer that carries no count. Null gives nil.
func Borrow(object uintptr) *Wrapped {
	if object == 0 {
		return nil
	}
	slot, status := engine.Bind(object, nil)
	shim.Check(status)
	if slot == nil {
		slot = bindNew(object)
	}
	return adopt(slot, false)
}

// ByID returns the Go value for an instance ID, or nil if the object is gone.
func ByID(id uint64) *Wrapped {
	if id == 0 {
		return nil
	}
	return Borrow(engine.Find(id))
}

// Adopt returns the Go value for an engine pointer whose slot has been looked
// up, 0 if it has none. With counted, it takes over one count from the caller.
func Adopt(object, slot uintptr, counted bool) *Wrapped {
	if object == 0 {
		return nil
	}
	if slot == 0 {
		return adopt(bindNew(object), counted)
	}
	return adopt(slotFrom(slot), counted)
}

func adopt(slot *abi.Slot, counted bool) *Wrapped {
	bits := slot.Handle.Load()
	switch {
	case bits == 0:
		return nil // A Go class's object, in its native destructors.
	case counted:
		return claim(bits, true)
	}
	return Instance(bits)
}

// bindNew gives a Go value to an object that had none a moment ago, and returns its slot. Another thread may be first.
func bindNew(object uintptr) *abi.Slot {
	w := &Wrapped{address: object}
	w.state.Store(int32(Active))
	reserve(w, engine.ClassOf(object).Native, 0, fault.Here())
	slot, status := engine.Bind(object, w.slot)
	if slot != w.slot {
		cancel(w)
	}
	shim.Check(status)
	return slot
}

// Singleton returns the engine's singleton of that name, and fails if there is none.
func Singleton(name string) *Wrapped {
	w := Borrow(SingletonAddress(name))
	if w == nil {
		shim.Fail(fmt.Errorf("the singleton %s does not exist now: servers exist from gdextension.OnStartup or a node's "+
			"callbacks on, and the editor's only in the editor", name))
	}
	w.slot.Flags.Or(abi.SlotEngineOwned)
	return w
}

// A Weak names an object without keeping it or its Go value alive.
type Weak struct {
	slot   *abi.Slot
	handle uint64
}

// WeakOf returns the Weak of w, which may be nil or stale.
func WeakOf(w *Wrapped) Weak {
	if w == nil {
		return Weak{}
	}
	return Weak{w.slot, w.handle}
}

// WeakAt is the inverse of Slot.
func WeakAt(slot *abi.Slot, handle uint64) Weak { return Weak{slot, handle} }

// Slot returns what a shim needs to call the object. The slot is nil for the zero Weak.
func (k Weak) Slot() (*abi.Slot, uint64) {
	if k.slot != nil && isPrivate(k.slot) {
		return k.slot, k.expose()
	}
	return k.slot, k.handle
}

// Live reports whether the object exists.
func (k Weak) Live() bool { return k.slot != nil && k.slot.Handle.Load() == k.handle }

// Value returns the object's Go value, or nil if it is dying or dead.
func (k Weak) Value() *Wrapped {
	mu.Lock()
	var w *Wrapped
	live := k.Live()
	if live {
		w = entries.Get(handleOf(k.handle)).active.Load()
	}
	mu.Unlock()
	if live && w == nil {
		if w = claim(k.handle, false); !Owned(w) {
			return nil
		}
	}
	return w
}
