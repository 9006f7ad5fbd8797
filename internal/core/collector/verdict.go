package collector

import (
	"fmt"
	"runtime"
	"slices"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// A twin is a linked suspect's copy in Go's heap. It points to the twins of what the suspect links to, and it and the
// suspect's Go value point to each other. So Go's collector sees every path, whether through Go or the engine.
type twin struct {
	value *objects.Wrapped
	links []*twin
}

// judge lets Go's collector decide which suspects are dead, and frees them. Until then the main thread runs none of
// the game's code, which could look a suspect up after its value has died, and other threads are held if they can be.
func (p *pass) judge() {
	p.threads()
	p.recheck()
	twins, roots := p.makeTwins()
	objects.DropLinks(p.tableSuspects)
	withDestructors := p.suspectsWithDestructors()
	if len(withDestructors) > 0 {
		p.giveFinalizersAChance(withDestructors)
	}
	runtime.GC()
	dead := objects.RestoreLinks(p.tableSuspects)
	runtime.KeepAlive(roots)

	var deadLinked []*member
	for m, t := range twins {
		if t.Value() == nil {
			deadLinked = append(deadLinked, m)
		}
	}
	for _, m := range p.toRecheck {
		if m.heldByGo() {
			m.SetEngineLinks(nil)
		}
	}
	p.free(dead, deadLinked)
	if len(withDestructors) > 0 {
		// Release what the finalizers found now. By the next frame the engine may have called it, and made it active again.
		for _, n := objects.Backlog(); n > 0; n-- {
			if objects.ReleaseOne() {
				p.freed++
			}
		}
	}
}

// recheck brings the suspects up to date.
func (p *pass) recheck() {
	// A signal that reaches an object in every frame acquits it in every frame, garbage or not. So suspect it again.
	for _, m := range p.simple {
		if !m.outside && !m.Suspected() {
			p.suspect(m)
		}
	}
	// A script can move a reference from one place to another with no change to any count. So read the links again.
	among := map[uint64]*member{}
	for _, m := range p.toRecheck {
		among[m.id], m.incoming = m, 0
	}
	for _, m := range p.toRecheck {
		switch {
		case len(m.links) == 0:
		case p.threads() == abi.ThreadsBusy:
			m.links = nil
		default:
			p.scan(m, func(id uint64, _ uintptr) *member { return among[id] })
		}
	}
	for _, m := range p.toRecheck {
		if m.Destructor {
			m.outside = !p.explained(m) // It keeps its finalizer for now.
		} else {
			p.suspect(m)
		}
	}
}

func (p *pass) suspectsWithDestructors() (members []*member) {
	for _, m := range p.toRecheck {
		if m.Destructor && !m.outside {
			members = append(members, m)
		}
	}
	return members
}

// giveFinalizersAChance runs a collection before the one that decides. A value that dies as a suspect is gone before its
// destructor could run. But one that only hangs from a dead cycle is found by its finalizer, and so stays whole.
func (p *pass) giveFinalizersAChance(members []*member) {
	for _, m := range members {
		if !m.linked() {
			m.RenewFinalizer()
		}
	}
	collectAndWait()
	earlier := len(p.tableSuspects)
	for _, m := range members {
		p.suspect(m)
	}
	objects.DropLinks(p.tableSuspects[earlier:])
}

// makeTwins returns a weak pointer to each twin, and as roots those of the members that are held from outside.
func (p *pass) makeTwins() (weakTwins map[*member]weak.Pointer[twin], roots []*twin) {
	twins := map[*member]*twin{}
	for _, m := range p.toRecheck {
		if m.linked() {
			twins[m] = new(twin)
		}
	}
	weakTwins = make(map[*member]weak.Pointer[twin], len(twins))
	for m, t := range twins {
		for _, l := range m.links {
			t.links = append(t.links, twins[l.to])
		}
		if m.heldByGo() {
			t.value = m.SetEngineLinks(t)
		}
		if weakTwins[m] = weak.Make(t); m.outside {
			roots = append(roots, t)
		}
	}
	return weakTwins, roots
}

// free ends the dead. Those with Go state are out of every script's reach before the first destructor runs.
func (p *pass) free(dead []objects.Candidate, deadLinked []*member) {
	p.freed = len(dead)
	lost := map[uint64]bool{}
	for _, c := range dead {
		lost[c.ID] = c.Stateful
	}
	for _, m := range deadLinked {
		p.clear(m, func(l link) bool { return lost[l.to.id] })
	}
	var sealed []uintptr
	for _, c := range dead {
		if object := c.Seal(); object != 0 {
			sealed = append(sealed, object)
		}
	}
	p.resume() // Destructors follow, which may wait for other threads.
	for _, object := range sealed {
		p.engine.Count(object, abi.RefDestroy)
	}
	for _, m := range deadLinked {
		if !m.heldByGo() {
			p.freed++
		}
		p.clear(m, func(link) bool { return true })
	}
	for _, c := range dead {
		if objects.ClassOf(c.Proxy).Go != nil && objects.Live(c.Proxy) {
			fault.Error(fmt.Sprintf("a %s was used while the reference cycle that it was part of was being freed, so Go treats it as "+
				"freed: keep a reference to it for as long as another thread may look it up", objects.ClassOf(c.Proxy).Name))
		}
	}
}

// clear empties some places of a dead member, if it still exists.
func (p *pass) clear(m *member, wanted func(link) bool) {
	if !slices.ContainsFunc(m.links, wanted) {
		return
	}
	// No thread has a way to it.
	p.borrow(m, func(object uintptr) {
		for _, l := range m.links {
			if wanted(l) {
				p.engine.Clear(object, l.place)
			}
		}
	})
	m.links = slices.DeleteFunc(m.links, wanted)
}
