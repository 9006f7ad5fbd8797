package collector

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A member is a RefCounted in one pass of the cycle collector. It keeps nothing alive.
type member struct {
	objects.Candidate // Zero unless Go holds a count.

	id       uint64
	edges    []edge
	incoming int  // Counts that other members hold.
	listed   bool // It is among the pass's summoned.
	outside  bool // Something else holds it, or a member that is outside does.
}

type edge struct {
	place
	to *member
}

func (m *member) heldByGo() bool { return m.Proxy != nil }

// leads reports whether m can be on a cycle at all.
func (m *member) leads() bool { return m.Cyclic || len(m.edges) > 0 }

func (m *member) linked() bool { return m.incoming > 0 || len(m.edges) > 0 }

// with lends use m's object and the number of counts that the loan adds. It reports false if the object is gone.
func (m *member) with(use func(self *abi.Variant, lent int)) bool {
	if m.heldByGo() && m.Pin() {
		defer m.Unpin()
		bits := value.ObjectBits(m.Proxy)
		use(&bits, 0)
		return true
	}
	address := shim.Call(abi.FnObjectGetInstanceFromID, uintptr(m.id))
	if address == 0 {
		return false
	}
	held := value.Clone(&abi.Variant{Type: abi.TypeObject, Data: [2]uint64{m.id, uint64(address)}})
	defer value.Drop(&held)
	if refCountedID(&held) == 0 {
		return false
	}
	use(&held, 1)
	return true
}

// explained reports whether Go's count and those of members are all the counts that m has.
func (m *member) explained() (yes bool) {
	m.with(func(self *abi.Variant, lent int) {
		if m.heldByGo() && lent > 0 {
			return // Go has let go of it, so the books are out of date.
		}
		n, status := shim.C.Ref(uintptr(self.Data[1]), abi.RefCount)
		shim.Check(status)
		yes = int(n) == m.incoming+1 // The one is Go's, or else the loan.
	})
	return yes
}

// A graph is the members of one pass.
type graph struct {
	members []*member
	byID    map[uint64]*member
	scripts scripts
}

func newGraph() graph { return graph{byID: map[uint64]*member{}, scripts: scripts{}} }

func (g *graph) add(m *member) *member {
	g.members, g.byID[m.id] = append(g.members, m), m
	return m
}

// discover returns the member for the RefCounted in v, adding it if it is new.
func (g *graph) discover(v *abi.Variant) *member {
	if m := g.byID[v.Data[0]]; m != nil {
		return m
	}
	var candidate objects.Candidate
	if !exiting {
		candidate, _ = objects.CandidateFor(uintptr(v.Data[1]))
	}
	return g.add(&member{Candidate: candidate, id: v.Data[0]})
}

// scan reads m's edges afresh. find gives the member for an object, or nil to ignore it.
func (g *graph) scan(m *member, find func(*abi.Variant) *member) {
	m.edges = nil
	m.with(func(self *abi.Variant, _ int) {
		g.scripts.visit(self, func(p place, v *abi.Variant) {
			if refCountedID(v) == 0 {
				return
			}
			if to := find(v); to != nil {
				to.incoming++
				m.edges = append(m.edges, edge{p, to})
			}
		})
	})
}
