package objects

// The way from active to let go for a value that the program drops: WeakenOne, Go's collector, finalize, ReleaseOne.

import (
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// mu guards these. An element of a list may be out of date by its turn, so whoever takes one checks the entry again.
var (
	// recent lists the entries that became active. They wait for the frame's end, so that an object that is taken and
	// released within a frame never pays for a finalizer.
	recent []entryHandle
	// unreachable holds the values of queued entries.
	unreachable []*Wrapped
	// forgottensTurn has ReleaseOne take from that list and `forgotten` in turns.
	forgottensTurn bool
)

// Weakened counts the finalizers and cleanups that WeakenOne has set, which is the work left for Go's collector to find.
var Weakened atomic.Int64

// Recalls counts the times that a weak value with Go state was handed out.
var Recalls atomic.Int64

// finalizers has one for each number. Making one for each value would have the frame's end help Go's collector mark.
var finalizers [256]func(*Wrapped)

func init() {
	for number := range finalizers {
		finalizers[number] = func(w *Wrapped) { finalize(w, uint8(number)) }
	}
}

// Backlog returns how many values wait for WeakenOne, and how many for ReleaseOne. Any thread may call it.
func Backlog() (toWeaken, toRelease int) {
	mu.Lock()
	defer mu.Unlock()
	return len(recent), len(unreachable) + len(forgotten)
}

// WeakenOne leaves the oldest of the recent values for Go's collector to find. If the value is new to that, weigh is
// called with it, pinned. A value that still has its finalizer takes two collections to find, unless renew replaces that.
func WeakenOne(renew bool, weigh func(*Wrapped)) {
	mu.Lock()
	defer mu.Unlock()
	if len(recent) == 0 {
		return
	}
	h := recent[0]
	recent = recent[1:]
	e := entries.Get(h)
	if e == nil {
		return
	}
	if !bound(slotAt(h.Index())) {
		recent = append(recent, h)
		return
	}
	e.flags &^= inRecent
	w := e.active.Load()
	if !Live(w) {
		return
	}
	if e.flags&hasFinalizer == 0 {
		// mayWeaken lets go of mu, so the entry may have been removed, released or handed out again by its return.
		if !mayWeaken(w, weigh) || entries.Get(h) == nil || e.active.Load() != w || e.flags&inRecent != 0 {
			return
		}
		if isPrivate(w.slot) {
			e.hide(w)
			return
		}
		e.setFinalizer(w)
		Weakened.Add(1)
	} else if renew {
		e.setFinalizer(w)
	}
	e.weaken(w)
}

// mayWeaken needs mu, and lets go of it while it asks the engine. A value with Go state stays active while the engine
// holds its object: it could not be freed anyway, and the engine's calls to it then need no lock.
func mayWeaken(w *Wrapped, weigh func(*Wrapped)) bool {
	stateful := hasState(w)
	pin(w.slot)
	mu.Unlock()
	defer mu.Lock()
	defer unpin(w.slot)
	if stateful && heldByEngine(w) {
		return false
	}
	weigh(w)
	return true
}

// heldByEngine reports whether w has other holders, and if so asks for an event when it has none.
func heldByEngine(w *Wrapped) bool {
	w.slot.Flags.Or(abi.SlotWatched) // Before the count is read, or the last holder could leave unseen in between.
	if ReferenceCount(w) > 1 {
		w.slot.Flags.And(^uint32(abi.SlotPrivate)) // However the engine came by it.
		return true
	}
	w.slot.Flags.And(^uint32(abi.SlotWatched))
	return false
}

// finalize is a value's finalizer.
func finalize(w *Wrapped, number uint8) {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(handleOf(w.handle))
	if e == nil || e.finalizer != number {
		return
	}
	e.flags &^= hasFinalizer
	switch {
	case e.flags&owned == 0:
	case e.flags&usedSince != 0 || e.address == 0:
		e.activate(w) // It may have been handed out after the collector looked.
	default:
		unreachable = append(unreachable, w)
	}
}

// ReleaseOne gives up the count of one of the values that have been unreachable longest, and reports whether it did.
func ReleaseOne() bool {
	mu.Lock()
	if forgottensTurn = !forgottensTurn; len(forgotten) > 0 && (forgottensTurn || len(unreachable) == 0) {
		h := forgotten[0]
		forgotten = forgotten[1:]
		mu.Unlock()
		return release(h.Bits())
	}
	if len(unreachable) == 0 {
		mu.Unlock()
		return false
	}
	w := unreachable[0]
	unreachable[0], unreachable = nil, unreachable[1:]
	e := entries.Get(handleOf(w.handle))
	if e == nil || !e.queued() {
		mu.Unlock()
		return false
	}
	if x := w.extra.Load(); x != nil && x.dropped != nil {
		dropped := x.dropped
		pin(w.slot)
		defer unpin(w.slot)
		defer dropped(w.slot.Object)
	}
	releaseAndUnlock(e, w, w.slot)
	return true
}

func (e *entry) queued() bool { return e.address != 0 && e.flags&(hasFinalizer|usedSince) == 0 }
