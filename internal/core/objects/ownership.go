package objects

// Go holds at most one count of a RefCounted, for as long as it can reach the value.
//
// A value that was just handed out is ready: the table holds it, and it waits in
// the nursery. At a frame's end it is armed with a finalizer and hidden, so only
// the program holds it. When the finalizer runs, the value is queued, and the
// main thread gives up the count. The value stays in the table until the object
// itself dies, so the engine can revive it at any point and find it whole. That is
// why this is a finalizer and not a cleanup; trial.go deals with the cycles that it misses.

import (
	"runtime"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/ordered"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

var (
	nursery []ticket
	pending []*Wrapped // Unreachable; holding them keeps their hidden addresses good.

	// Hidden counts the values that were ever left for Go's collector to find.
	Hidden atomic.Int64
	// Weigh is told of each object as it is hidden, to estimate the memory behind it.
	Weigh = func(*Wrapped) {}
)

// value returns the entry's Go value, which is nil only around a trial.
func (e *entry) value() *Wrapped {
	if w := e.ready.Load(); w != nil {
		return w
	}
	if e.kept != nil {
		return e.kept
	}
	// Sound: the collector keeps an object, and all that it points to, until its
	// finalizer has run, and the finalizer stores it somewhere under mu.
	return (*Wrapped)(shim.Pointer(e.hidden))
}

// hold makes w ready.
func (e *entry) hold(w *Wrapped) {
	e.ready.Store(w)
	if !w.class.RefCounted {
		return
	}
	if e.hidden != 0 && hasState(w) {
		e.flags |= restless
	}
	e.kept, e.hidden = nil, 0
	if e.flags&young == 0 {
		nursery = append(nursery, ticketOf(w.handle))
	}
	e.flags = e.flags&^onTrial | touched | young
}

// disown records that Go no longer has a count.
func (e *entry) disown(w *Wrapped) {
	ordered.Clear(&e.ready)
	e.kept, e.hidden, e.takers = w, 0, 0
	e.flags &^= owned | onTrial
}

// disarm cancels the finalizer, which would keep a cyclic value for ever.
func (e *entry) disarm() {
	if e.flags&armed != 0 {
		// Store it first. A running collection has not seen a pointer made from the
		// hidden address, and would free the value as soon as it had no finalizer.
		e.kept = e.value()
		runtime.SetFinalizer(e.kept, nil)
		e.flags &^= armed
		e.arming++
	}
}

// arm gives w a new finalizer, which will show that w was unreachable after this moment.
func (e *entry) arm(w *Wrapped) {
	e.disarm()
	arming := e.arming
	runtime.SetFinalizer(w, func(w *Wrapped) { unreachable(w, arming) })
	e.flags = e.flags&^touched | armed
}

func (e *entry) hide(w *Wrapped) {
	e.kept, e.hidden = nil, uintptr(unsafe.Pointer(w))
	ordered.Clear(&e.ready)
}

// claim hands out a RefCounted's value and sees that Go has a count of it.
// With counted, the caller brings one.
func claim(bits uint64, counted bool) *Wrapped {
	h := ticketOf(bits)
	mu.Lock()
	e := entries.Get(h)
	if e == nil {
		mu.Unlock()
		return nil
	}
	object, w := slotAt(h.Index()).Object, e.recall(h)
	hadCount := e.flags&owned != 0
	if w != nil && (hadCount || counted) {
		e.flags |= owned
		e.hold(w)
	}
	mu.Unlock()

	switch {
	case w == nil:
		return rebuild(h, object, counted)
	case hadCount && counted:
		changeCount(object, abi.RefRelease)
	case !hadCount && !counted && changeCount(object, abi.RefAcquire) != 0:
		return claim(bits, true)
	}
	return w // With no count if the object is dying.
}

func changeCount(object uintptr, op abi.RefOp) int {
	n, status := shim.C.Ref(object, op)
	shim.Check(status)
	return int(n)
}

// ReferenceCount returns the count of w, which must be a live RefCounted.
func ReferenceCount(w *Wrapped) int { return changeCount(w.slot.Object, abi.RefCount) }

// AddReference takes a count of w for the engine to release.
func AddReference(w *Wrapped) bool { return changeCount(w.slot.Object, abi.RefAcquire) != 0 }

// release gives up Go's count, if it has one.
func release(bits uint64) bool {
	mu.Lock()
	e := entries.Get(ticketOf(bits))
	if e == nil || e.flags&owned == 0 {
		mu.Unlock()
		return false
	}
	return releaseAndUnlock(e, e.value(), slotAt(ticketOf(bits).Index()))
}

func releaseAndUnlock(e *entry, w *Wrapped, slot *abi.Slot) bool {
	e.disown(w)
	object, exists := slot.Object, slot.Handle.Load() != 0
	deferred := !pinned.IsZero() && pinned.Index() == slot.Index && !pinReleased
	pinReleased = pinReleased || deferred
	mu.Unlock()
	// The editor deletes the objects that it makes to learn a class's defaults, whoever holds a count.
	if !deferred && exists {
		changeCount(object, abi.RefRelease)
	}
	return true
}

// Owned reports whether Go holds a count of w, which may be nil.
func Owned(w *Wrapped) bool {
	mu.Lock()
	defer mu.Unlock()
	return Live(w) && entries.Get(ticketOf(w.handle)).flags&owned != 0
}
