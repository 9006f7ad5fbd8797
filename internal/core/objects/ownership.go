package objects

// Taking and giving up Go's one count of a RefCounted. Any thread may do either.

import "github.com/gdbridge/gdbridge/internal/core/abi"

// claim hands out a RefCounted's value and sees that Go has exactly one count of it. With counted, the caller brings
// a count, which claim keeps or gives back. The value comes with no count if the object is already dying.
func claim(bits uint64, counted bool) *Wrapped {
	h := handleOf(bits)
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
		e.activate(w)
	}
	mu.Unlock()

	switch {
	case w == nil:
		return rebuild(h, object, counted)
	case hadCount && counted:
		engine.Count(object, abi.RefRelease)
	case !hadCount && !counted && engine.Count(object, abi.RefAcquire) != 0:
		// Start again with that count, since another thread may have claimed one meanwhile.
		return claim(bits, true)
	}
	return w
}

// ReferenceCount returns the count of w, which must be a live RefCounted.
func ReferenceCount(w *Wrapped) int { return engine.Count(w.slot.Object, abi.RefCount) }

// AddReference takes a count of w for the engine to release.
func AddReference(w *Wrapped) bool { return engine.Count(w.slot.Object, abi.RefAcquire) != 0 }

// release gives up Go's count, and reports whether there was one.
func release(bits uint64) bool {
	mu.Lock()
	e := entries.Get(handleOf(bits))
	if e == nil || e.flags&owned == 0 {
		mu.Unlock()
		return false
	}
	releaseAndUnlock(e, e.value(), slotAt(handleOf(bits).Index()))
	return true
}

// releaseAndUnlock needs mu and an entry with a count. It unlocks before the engine runs any destructor.
func releaseAndUnlock(e *entry, w *Wrapped, slot *abi.Slot) {
	e.letGo(w)
	// The editor deletes the objects that it makes to learn a class's defaults, whoever holds a count.
	object, exists := slot.Object, slot.Handle.Load() != 0
	postponed := postponeRelease(slot)
	mu.Unlock()
	if exists && !postponed {
		engine.Count(object, abi.RefRelease)
	}
}

// Owned reports whether Go holds a count of w, which may be nil.
func Owned(w *Wrapped) bool {
	mu.Lock()
	defer mu.Unlock()
	return Live(w) && entries.Get(handleOf(w.handle)).flags&owned != 0
}
