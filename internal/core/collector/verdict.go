package collector

import (
	"runtime"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// A shadow stands for a member in Go's heap, so that Go's collector follows the engine's edges.
type shadow struct {
	value *objects.Wrapped
	holds []*shadow
}

// judge lets Go's collector decide which suspects are dead, and frees them. No engine code runs in between.
func (p *pass) judge() {
	p.recheck()
	fates, roots := p.mirror()
	objects.Loosen(p.summoned)
	patient := p.patient()
	if len(patient) > 0 {
		// A value that dies on trial gets no destructor, so first let finalizers take all they can.
		for _, m := range patient {
			if !m.linked() {
				m.Rearm()
			}
		}
		collectAndWait()
		early := len(p.summoned)
		for _, m := range patient {
			p.try(m)
		}
		objects.Loosen(p.summoned[early:])
	}
	runtime.GC()
	dead := objects.Tighten(p.summoned)
	runtime.KeepAlive(roots)

	var broken []*member
	for m, fate := range fates {
		if fate.Value() == nil {
			broken = append(broken, m)
		}
	}
	for _, m := range p.linked {
		if m.heldByGo() {
			m.Mirror(nil)
		}
	}
	p.free(dead, broken)
	// Now, before the engine calls them again and so postpones their release once more.
	if len(patient) > 0 {
		for _, n := objects.Backlog(); n > 0; n-- {
			if objects.ReleaseOne() {
				p.freed++
			}
		}
	}
}

// recheck reads the edges among the suspects again: a script can move a reference with no change to any count.
func (p *pass) recheck() {
	// A signal that reaches an object every frame acquits it every frame, garbage or not.
	for _, m := range p.early {
		if !m.outside && !m.OnTrial() {
			p.try(m)
		}
	}
	among := map[uint64]*member{}
	for _, m := range p.linked {
		among[m.id], m.incoming = m, 0
	}
	for _, m := range p.linked {
		if len(m.edges) > 0 {
			p.scan(m, func(v *abi.Variant) *member { return among[v.Data[0]] })
		}
	}
	for _, m := range p.linked {
		if m.Destructor {
			m.outside = !m.explained()
		} else {
			p.try(m)
		}
	}
}

func (p *pass) patient() (list []*member) {
	for _, m := range p.linked {
		if m.Destructor && !m.outside {
			list = append(list, m)
		}
	}
	return list
}

// mirror builds the shadows, and returns a weak pointer to each and those that are held from outside.
func (p *pass) mirror() (fates map[*member]weak.Pointer[shadow], roots []*shadow) {
	shadows := map[*member]*shadow{}
	for _, m := range p.linked {
		if m.linked() {
			shadows[m] = new(shadow)
		}
	}
	fates = make(map[*member]weak.Pointer[shadow], len(shadows))
	for m, s := range shadows {
		for _, e := range m.edges {
			s.holds = append(s.holds, shadows[e.to])
		}
		if m.heldByGo() {
			s.value = m.Mirror(s)
		}
		if fates[m] = weak.Make(s); m.outside {
			roots = append(roots, s)
		}
	}
	return fates, roots
}

// free gives up Go's counts, then clears the places of those that still hold each other.
func (p *pass) free(dead []objects.Candidate, broken []*member) {
	p.freed = len(dead)
	for _, c := range dead {
		c.Condemn()
	}
	for _, m := range broken {
		if !m.heldByGo() {
			p.freed++
		}
		m.with(func(self *abi.Variant, _ int) {
			for _, e := range m.edges {
				e.clear(self)
			}
		})
	}
}
