package objects

import (
	"errors"
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// Wrapped is the start of every Go value that stands for an engine object. It
// has no exported method, since every class would inherit it.
type Wrapped struct {
	// These three are set before any other thread sees the value, and never change.
	slot   *abi.Slot
	handle uint64
	class  *Class
	// address outlasts the object, since a Dictionary finds a freed key by it. It is set as the object is bound.
	address uintptr

	extra  atomic.Pointer[extra]
	state  atomic.Int32 // A State, and above stateBits the frame of its predelete.
	former atomic.Bool  // Another value has taken its place, or its script has gone: see script.go.
}

func (w *Wrapped) wrapped() *Wrapped { return w }

// Any is a pointer to an engine class or to a Go class.
type Any interface{ wrapped() *Wrapped }

// State is a stage in an object's life.
type State int32

// The states, in order.
const (
	Uninitialized State = iota
	Constructing
	Initializing
	Active
	Destructing
	Freed
)

// The causes of a refused call.
var (
	ErrFreed         = errors.New("the object was freed")
	ErrNil           = errors.New("the object is nil")
	ErrUninitialized = errors.New("the value stands for no engine object")
	ErrWrongThread   = errors.New("the scene tree belongs to the main thread")
)

// Unwrap returns the Wrapped in o, or nil if o is nil or holds a nil pointer.
func Unwrap(o Any) *Wrapped {
	// A promoted method would panic on a nil pointer. Sound: the second word of an interface is a pointer whatever it holds.
	if o == nil || (*[2]unsafe.Pointer)(unsafe.Pointer(&o))[1] == nil {
		return nil
	}
	return o.wrapped()
}

// Live reports whether w, which may be nil, stands for an object that exists.
func Live(w *Wrapped) bool { return w != nil && w.slot != nil && w.slot.Handle.Load() == w.handle }

// Slot returns what a shim needs to call w, which must be Live.
func Slot(w *Wrapped) (*abi.Slot, uint64) {
	if w.slot.Flags.Load()&abi.SlotPrivate != 0 {
		expose(w)
	}
	return w.slot, w.handle
}

// Handle returns the number by which the engine knows w's Go value.
func Handle(w *Wrapped) uint64 { return w.handle }

// Address returns the engine's pointer for w, which must be Live.
func Address(w *Wrapped) uintptr {
	if w.slot.Flags.Load()&abi.SlotPrivate != 0 {
		expose(w)
	}
	return w.slot.Object
}

// NodeAddress is Address for a node, which is never private.
func NodeAddress(w *Wrapped) uintptr { return w.address }

// ID returns the instance ID of w, which must be Live.
func ID(w *Wrapped) uint64 {
	if w.slot.Flags.Load()&abi.SlotPrivate != 0 {
		expose(w)
	}
	return w.slot.ID
}

// ClassOf returns w's class: a Go class, or the engine's. It is nil if w is uninitialised.
func ClassOf(w *Wrapped) *Class { return w.class }

// StateOf returns the state of w, which may be nil.
func StateOf(w *Wrapped) State {
	switch {
	case w == nil || w.slot == nil:
		return Uninitialized
	case !Live(w):
		return Freed
	}
	state := w.state.Load()
	if State(state&stateMask) == Destructing && !w.class.RefCounted && state != destructingNow() {
		return Active // It has outlived the frame of its predelete, so it cancelled its free.
	}
	return State(state & stateMask)
}

// Refusal explains why w, which is not Live, cannot be used for what.
func Refusal(w *Wrapped, what string) error {
	switch {
	case w == nil:
		return fmt.Errorf("%s: %w: test it with godot.Alive first", what, ErrNil)
	case w.slot == nil:
		return fmt.Errorf("%s: %w: create it with godot.New, not with new or a struct literal", what, ErrUninitialized)
	}
	return FreedError(w.class, what)
}

// FreedError is the error of using a freed object of class c for what.
func FreedError(c *Class, what string) error {
	return fmt.Errorf("%s on a %s: %w: test it with godot.Alive first", what, c.Name, ErrFreed)
}

// StatusError explains why a shim did not make the call what on an object of class c.
func StatusError(status abi.Status, c *Class, what string) error {
	switch status {
	case abi.Stale:
		return FreedError(c, what)
	case abi.Busy:
		return fmt.Errorf(`%s on a %s: the engine is in the middle of calling it, or it or a node below it is emitting a signal: use QueueFree, or CallDeferred("free")`, what, c.Name)
	case abi.WrongThread:
		return fmt.Errorf("%s on a %s from another thread: %w: make the call inside godot.OnMain", what, c.Name, ErrWrongThread)
	}
	return fmt.Errorf("%s: %w", what, shim.ErrNoEngine)
}

// Describe names w without calling the engine.
func Describe(w *Wrapped) string {
	switch StateOf(w) {
	case Uninitialized:
		return "<null>"
	case Freed:
		return "<Freed " + w.class.Name + ">"
	}
	return fmt.Sprintf("<%s#%d>", w.class.Name, int64(ID(w)))
}

// storeUnshared sets an atomic field that no other thread can see yet, where an atomic store would stall the processor.
// Sound: each type of sync/atomic that it is used on is just its value, and T is that value's type.
func storeUnshared[T, A any](field *A, value T) { *(*T)(unsafe.Pointer(field)) = value }
