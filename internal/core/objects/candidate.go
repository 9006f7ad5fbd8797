package objects

import (
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// A Candidate is a RefCounted that Go holds a count of, as the cycle collector sees it. It keeps nothing alive.
type Candidate struct {
	// Proxy calls the object without handing its Go value out, which would make the entry active.
	Proxy *Wrapped
	// Cyclic says that its finalizer may never run: the Go value can lead to other objects, or the engine keeps calling it.
	Cyclic bool
	// Destructor says that the value wants to hear of its end.
	Destructor bool
	// Stateful says that the value cannot be made again.
	Stateful bool
	ID       uint64
	Site     fault.Site

	value weak.Pointer[Wrapped] // Of a suspect. It is in `suspects` too, but the verdict's pause should not pay for a lookup.
}

// Capacity bounds the indices that CandidateAt and LetGoAt accept.
func Capacity() uint32 {
	mu.Lock()
	defer mu.Unlock()
	return uint32(len(chunks) * slotsPerChunk)
}

// A Scope says which objects CandidateAt returns.
type Scope int

// The scopes.
const (
	Everything Scope = iota
	Aged             // Those that an earlier call has seen, since most objects die young.
	Exposed          // Those that are not private.
)

// CandidateAt returns the object at an index if Go holds a count of it.
func CandidateAt(index uint32, scope Scope) (Candidate, bool) {
	mu.Lock()
	defer mu.Unlock()
	_, e := entries.AtIndex(index)
	if e == nil || e.flags&owned == 0 || scope == Exposed && isPrivate(slotAt(index)) {
		return Candidate{}, false
	}
	seen := e.flags&seenByCycles != 0
	e.flags |= seenByCycles
	if w := e.value(); Live(w) && bound(w.slot) && (seen || scope != Aged) {
		return e.candidate(w), true
	}
	return Candidate{}, false
}

// LetGoAt returns the ID of the object at an index if it is a RefCounted that Go created and has let go of.
// Such an object may be in a cycle that lies wholly in the engine.
func LetGoAt(index uint32) (id uint64, ok bool) {
	mu.Lock()
	defer mu.Unlock()
	_, e := entries.AtIndex(index)
	if e == nil || e.flags&(owned|createdByGo) != createdByGo || !Live(e.inactive) || !e.inactive.class.RefCounted {
		return 0, false
	}
	return e.inactive.slot.ID, true
}

// CandidateFor returns the candidate for a RefCounted that the caller keeps alive, if Go holds a count of it. Go first
// takes one if the value has Go state, which may lead on to other objects. A count of any other would only delay its end.
func CandidateFor(object uintptr) (Candidate, bool) {
	slot, _ := engine.Bind(object, nil)
	if slot == nil {
		return Candidate{}, false
	}
	mu.Lock()
	e := entries.Get(handleOf(slot.Handle.Load()))
	reclaim := e != nil && e.flags&owned == 0 && e.inactive != nil && hasState(e.inactive)
	mu.Unlock()
	if reclaim {
		claim(slot.Handle.Load(), false)
	}
	return CandidateAt(slot.Index, Everything)
}

func (e *entry) candidate(w *Wrapped) Candidate {
	g, s := w.class.Go, partnerOf(w)
	return Candidate{
		Proxy:      &Wrapped{slot: w.slot, handle: w.handle, class: w.class},
		Cyclic:     e.flags&calledWhileWeak != 0 || hasAttachments(w) || g != nil && len(g.leads()) > 0,
		Destructor: g != nil && g.HasDestructor || s != nil && s.class.Go.HasDestructor,
		Stateful:   hasState(w),
		ID:         w.slot.ID,
		Site:       e.site,
	}
}

// entry needs mu, and returns nil if the object is gone.
func (c *Candidate) entry() *entry { return entries.Get(handleOf(c.Proxy.handle)) }

// RenewFinalizer makes c weak with a new finalizer, so that the next collection alone decides whether it is reachable.
func (c *Candidate) RenewFinalizer() {
	mu.Lock()
	defer mu.Unlock()
	if e := c.entry(); e != nil && e.flags&owned != 0 && !e.queued() {
		w := e.value()
		e.setFinalizer(w)
		e.weaken(w)
	}
}
