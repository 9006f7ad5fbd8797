package objects

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// Backlog returns how many values wait to be hidden, and how many to be released.
func Backlog() (toHide, toRelease int) {
	mu.Lock()
	defer mu.Unlock()
	return len(nursery), len(pending)
}

// HideOne leaves the oldest value in the nursery for Go's collector to find. Unless it
// is thorough, a value that was hidden before takes two collections, which is cheaper in the meantime.
func HideOne(thorough bool) {
	mu.Lock()
	defer mu.Unlock()
	if len(nursery) == 0 {
		return
	}
	h := nursery[0]
	nursery = nursery[1:]
	e := entries.Get(h)
	if e == nil {
		return
	}
	if !bound(slotAt(h.Index())) {
		nursery = append(nursery, h)
		return
	}
	e.flags &^= young
	w := e.ready.Load()
	if !Live(w) {
		return
	}
	if e.flags&armed == 0 {
		if !inspect(w) || entries.Get(h) == nil || e.ready.Load() != w || e.flags&young != 0 {
			return
		}
		e.arm(w)
		Hidden.Add(1)
	} else if thorough {
		e.arm(w)
	}
	e.hide(w)
}

// inspect reports whether w may be hidden. It lets go of mu while it asks the engine.
func inspect(w *Wrapped) bool {
	stateful := hasState(w)
	pinned = ticketOf(w.handle)
	mu.Unlock()
	defer mu.Lock()
	defer unpin(w.slot.Object)
	if stateful && heldByEngine(w) {
		return false
	}
	Weigh(w)
	return true
}

// heldByEngine reports whether w has other holders, and if so asks for an event when it has none.
func heldByEngine(w *Wrapped) bool {
	w.slot.Flags.Or(abi.SlotWatched)
	if ReferenceCount(w) > 1 {
		return true
	}
	w.slot.Flags.And(^uint32(abi.SlotWatched))
	return false
}

func unreachable(w *Wrapped, arming uint8) {
	mu.Lock()
	defer mu.Unlock()
	e := entries.Get(ticketOf(w.handle))
	if e == nil || e.arming != arming {
		return
	}
	e.flags &^= armed
	switch {
	case e.flags&owned == 0:
	case e.flags&touched != 0 || e.hidden == 0:
		e.hold(w) // It may have been handed out after the collector looked.
	default:
		pending = append(pending, w)
	}
}

// ReleaseOne gives up the count of the value that has been unreachable longest, and reports whether it did.
func ReleaseOne() bool {
	mu.Lock()
	if len(pending) == 0 {
		mu.Unlock()
		return false
	}
	w := pending[0]
	pending[0], pending = nil, pending[1:]
	e := entries.Get(ticketOf(w.handle))
	if e == nil || e.hidden == 0 || e.flags&(armed|touched) != 0 {
		mu.Unlock()
		return false
	}
	return releaseAndUnlock(e, w, w.slot)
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

// The main thread looks at one object at a time that Go does not otherwise hold.
// If a goroutine releases its last Ref meanwhile, the release waits for unpin.
var (
	pinned      ticket
	pinReleased bool
)

func unpin(object uintptr) {
	mu.Lock()
	owed := pinReleased
	pinned, pinReleased = ticket{}, false
	mu.Unlock()
	if owed {
		changeCount(object, abi.RefRelease)
	}
}
