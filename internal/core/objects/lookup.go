package objects

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// Instance returns the Go value that has this handle, or nil if there is none
// any more. The caller must know that the object is not being freed by another thread.
func Instance(bits uint64) *Wrapped {
	e := entries.Get(ticketOf(bits))
	if e == nil {
		return nil
	}
	if w := e.ready.Load(); w != nil {
		return w
	}
	return claim(bits, false)
}

// Borrow returns the Go value for an engine pointer that carries no count. Null gives nil.
func Borrow(object uintptr) *Wrapped {
	if object == 0 {
		return nil
	}
	slot, status := shim.C.Bind(object, nil)
	shim.Check(status)
	return Adopt(object, slot, false)
}

// ByID returns the Go value for an instance ID, or nil if the object is gone.
func ByID(id uint64) *Wrapped {
	if id == 0 {
		return nil
	}
	return Borrow(shim.Call(abi.FnObjectGetInstanceFromID, uintptr(id)))
}

// Adopt returns the Go value for an engine pointer whose slot has been looked
// up, 0 if it has none. With counted, it takes over one count from the caller.
func Adopt(object, slot uintptr, counted bool) *Wrapped {
	if object == 0 {
		return nil
	}
	if slot == 0 {
		slot = bind(object)
	}
	bits := (*abi.Slot)(shim.Pointer(slot)).Handle.Load()
	switch {
	case bits == 0:
		return nil // A Go class's object, in its native destructors.
	case counted:
		return claim(bits, true)
	}
	return Instance(bits)
}

func bind(object uintptr) (slot uintptr) {
	// An object of a Go class that has no binding is one of the editor's placeholders.
	w := new(Wrapped)
	w.state.Store(int32(Active))
	reserve(w, classOfObject(object).Native, 0, fault.Here())
	slot, status := shim.C.Bind(object, w.slot)
	if slot != uintptr(unsafe.Pointer(w.slot)) {
		cancel(w)
	}
	shim.Check(status)
	return slot
}

// Singleton returns the engine's singleton of that name, and fails if there is none.
func Singleton(name string) *Wrapped {
	engineName := text.Name(name)
	w := Borrow(shim.Call(abi.FnGlobalGetSingleton, uintptr(unsafe.Pointer(&engineName))))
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

// Slot returns what a shim needs to call the object. The slot is nil for the zero Weak.
func (k Weak) Slot() (*abi.Slot, uint64) { return k.slot, k.handle }

// Live reports whether the object exists.
func (k Weak) Live() bool { return k.slot != nil && k.slot.Handle.Load() == k.handle }

// Value returns the object's Go value, or nil if it is dying or dead.
func (k Weak) Value() *Wrapped {
	mu.Lock()
	var w *Wrapped
	live := k.Live()
	if live {
		w = entries.Get(ticketOf(k.handle)).ready.Load()
	}
	mu.Unlock()
	if live && w == nil {
		if w = claim(k.handle, false); !Owned(w) {
			return nil
		}
	}
	return w
}
