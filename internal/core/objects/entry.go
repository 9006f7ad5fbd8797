package objects

import (
	"runtime"
	"sync/atomic"
	"unsafe"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/ordered"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory/handle"
)

// An entry is the table's record of one object; doc.go has its states. All its methods need mu.
type entry struct {
	// The links to the Go value. The first that is set counts. None is set while a suspect is judged, or after its value died.
	active   atomic.Pointer[Wrapped] // Strong. The value can be handed out with no lock and no other change.
	inactive *Wrapped                // Strong, but handing the value out goes through claim.
	address  uintptr                 // Weak. The finalizer, and after it the list `unreachable`, keeps the address good.
	hidden   weak.Pointer[Wrapped]   // Of a value that has been private, and so has a cleanup. That clears it.

	site      fault.Site
	refs      uint16 // Refs that are not released. It sticks at its maximum.
	flags     entryFlags
	finalizer uint8 // Numbers the current finalizer, since a cancelled one may already be queued to run.
}

type entryFlags uint8

const (
	owned           entryFlags = 1 << iota // Go holds a count.
	hasFinalizer                           // The value has a finalizer that has not run.
	usedSince                              // The value was handed out since it got that finalizer, which so proves nothing.
	inRecent                               // The entry is in the list `recent`.
	seenByCycles                           // A pass of the cycle collector has been here.
	suspected                              // See Candidate.Suspect.
	calledWhileWeak                        // The value has Go state and was handed out while weak. If that recurs, its finalizer may never run.
	createdByGo                            // If it leaks, that is Go's to report.
)

type entryHandle = handle.Handle[entry]

func handleOf(bits uint64) entryHandle { return handle.FromBits[entry](bits) }

// value returns the Go value, or nil if the entry has no link.
func (e *entry) value() *Wrapped {
	if w := e.active.Load(); w != nil {
		return w
	}
	if e.inactive != nil {
		return e.inactive
	}
	if e.address == 0 && e.flags&suspected == 0 {
		return e.hidden.Value()
	}
	// Sound: Go's heap does not move, and the collector keeps a value and all that it points to until its finalizer
	// has run. That needs mu, and stores the value in a strong place before it lets go.
	return (*Wrapped)(shim.Pointer(e.address))
}

// activate moves a RefCounted's entry to the active state, and lists it to be weakened again.
func (e *entry) activate(w *Wrapped) {
	e.active.Store(w)
	if !w.class.RefCounted {
		return
	}
	if e.address != 0 && hasState(w) {
		e.flags |= calledWhileWeak
		Recalls.Add(1)
	}
	e.inactive, e.address = nil, 0
	if e.flags&inRecent == 0 {
		recent = append(recent, handleOf(w.handle))
	}
	e.flags = e.flags&^suspected | usedSince | inRecent
}

// weaken moves the entry to the weak state. w must have a finalizer.
func (e *entry) weaken(w *Wrapped) {
	e.inactive, e.address = nil, uintptr(unsafe.Pointer(w))
	ordered.Clear(&e.active)
}

// letGo moves the entry to the state in which Go has no count. The caller gives the count back.
func (e *entry) letGo(w *Wrapped) {
	ordered.Clear(&e.active)
	e.inactive, e.address, e.refs = w, 0, 0
	e.flags &^= owned | suspected
}

// setFinalizer gives w a new finalizer, which will show that w was unreachable at some time after this one.
func (e *entry) setFinalizer(w *Wrapped) {
	e.cancelFinalizer()
	runtime.SetFinalizer(w, finalizers[e.finalizer])
	e.flags = e.flags&^usedSince | hasFinalizer
}

// cancelFinalizer takes the finalizer away, and leaves a strong link. A finalizer keeps a value in a cycle for ever.
func (e *entry) cancelFinalizer() {
	if e.flags&hasFinalizer != 0 {
		// Store the value first. A running collection has not seen a pointer that was made from an address,
		// and would free the value as soon as it had no finalizer; the store's write barrier shows it.
		e.inactive = e.value()
		runtime.SetFinalizer(e.inactive, nil)
		e.flags &^= hasFinalizer
		e.finalizer++
	}
}
