package objects

import (
	"math"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/core/ordered"
)

// A Ref is the state that the copies of one ref.Ref share.
type Ref struct{ value atomic.Pointer[Wrapped] }

// Value returns the object, or nil if r is nil or released.
func (r *Ref) Value() *Wrapped {
	if r == nil {
		return nil
	}
	return r.value.Load()
}

// NewRef takes w into a Ref, and returns nil if w is not a live RefCounted.
func NewRef(w *Wrapped) *Ref {
	if r := new(Ref); r.Take(w) {
		return r
	}
	return nil
}

// Take moves Go's count of w into the new Ref r, or shares it with one more. It reports false if w is not a live RefCounted.
func (r *Ref) Take(w *Wrapped) bool {
	for attempt := 0; attempt < 2 && Live(w) && w.class.RefCounted; attempt++ {
		mu.Lock()
		e := entries.Get(handleOf(w.handle))
		has := e != nil && e.flags&owned != 0
		if has && e.refs < math.MaxUint16 {
			e.refs++
		}
		mu.Unlock()
		if has {
			storeUnshared(&r.value, w)
			return true
		}
		claim(w.handle, false) // Go had let go of it.
	}
	return false
}

// Release ends r's Take, and with the last one Go's count. Past the most that it
// can count, it leaves the object to the collector.
func (r *Ref) Release() {
	mu.Lock()
	w := r.Value()
	if w == nil {
		mu.Unlock()
		return
	}
	ordered.Clear(&r.value)
	e := entries.Get(handleOf(w.handle))
	if e != nil && e.refs > 0 && e.refs < math.MaxUint16 {
		if e.refs--; e.refs == 0 {
			// In a loop that takes and releases, this keeps the list `recent` empty.
			if last := len(recent) - 1; last >= 0 && recent[last] == handleOf(w.handle) {
				recent, e.flags = recent[:last], e.flags&^inRecent
			}
			releaseAndUnlock(e, current(w), w.slot)
			return
		}
	}
	mu.Unlock()
}
