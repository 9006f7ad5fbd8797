package collector

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// A member is a RefCounted in one pass of the cycle collector. It keeps nothing alive.
type member struct {
	objects.Candidate // Zero unless Go held a count when the pass met it.

	id       uint64
	links    []link
	incoming int  // Links from members, each of which is one of its counts.
	outside  bool // Something other than Go and the members holds it, or a member that is so held does.
	unread   bool // Its turn to be read came when that was not safe.
	inTable  bool // It is in the pass's list tableSuspects.
}

// A link is a count that one member holds of another, in a place that the collector can read and clear.
type link struct {
	place string
	to    *member
}

func (m *member) heldByGo() bool { return m.Proxy != nil }

// leadsOn reports whether m can be on a cycle at all.
func (m *member) leadsOn() bool { return m.Cyclic || len(m.links) > 0 }

func (m *member) linked() bool { return m.incoming > 0 || len(m.links) > 0 }

// A graph is the members of one pass.
type graph struct {
	access

	members list
	byID    map[uint64]*member
}

func newGraph(e engine) graph { return graph{access: access{engine: e}, byID: map[uint64]*member{}} }

func (g *graph) add(m *member) *member {
	g.members.add(m)
	g.byID[m.id] = m
	return m
}

// discover returns the member for a RefCounted that the caller keeps alive, adding it if it is new.
func (g *graph) discover(id uint64, object uintptr) *member {
	if m := g.byID[id]; m != nil {
		return m
	}
	var candidate objects.Candidate
	if !exiting {
		candidate, _ = objects.CandidateFor(object)
	}
	return g.add(&member{Candidate: candidate, id: id})
}

// with keeps m's object alive while use runs, and does nothing if it is gone. If Go has no count to pin, it borrows one
// and says so; but not while threads are busy, since one could free the object between finding it and taking the count.
func (g *graph) with(m *member, use func(object uintptr, borrowed bool)) {
	pinned := m.heldByGo() && objects.WeakOf(m.Proxy).WithPinned(func(object uintptr) { use(object, false) })
	if !pinned && g.threads() != abi.ThreadsBusy {
		g.borrow(m, func(object uintptr) { use(object, true) })
	}
}

func (g *graph) borrow(m *member, use func(object uintptr)) {
	if object := g.engine.Find(m.id); object != 0 && g.engine.Count(object, abi.RefAcquire) != 0 {
		defer g.engine.Count(object, abi.RefRelease)
		use(object)
	}
}

// mayRead reports whether no other thread can be using m. Where the engine's threads cannot be seen, that takes a
// count that is explained already, which leaves alone the cycles that lie wholly in the engine.
func (g *graph) mayRead(m *member) bool {
	threads := g.threads()
	return threads == abi.ThreadsQuiet || threads == abi.ThreadsUnknown && g.explained(m)
}

// explained reports whether Go's count and the links from members are all the counts that m has.
func (g *graph) explained(m *member) (yes bool) {
	g.with(m, func(object uintptr, borrowed bool) {
		if m.heldByGo() && borrowed {
			return // Go has let go of it since, so the graph is out of date.
		}
		yes = g.engine.Count(object, abi.RefCount) == m.incoming+1 // The one is Go's, or else the borrowed one.
	})
	return yes
}

// scan reads m's links afresh. find gives the member for an object, or nil to ignore it.
// The caller must know that no other thread is using m.
func (g *graph) scan(m *member, find func(id uint64, object uintptr) *member) {
	m.links = nil
	g.with(m, func(object uintptr, _ bool) {
		g.engine.Links(object, func(place string, id uint64, target uintptr) {
			if to := find(id, target); to != nil {
				to.incoming++
				m.links = append(m.links, link{place, to})
			}
		})
	})
}
