package collector

import (
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

type stage int

const (
	idle       stage = iota
	gathering        // List the objects that Go holds.
	scanning         // Read each member's links, which may add members.
	counting         // Find the members whose counts are not explained.
	marking          // Mark all that those link to.
	listing          // List the rest as suspects.
	suspecting       // Put them in the object table's suspected state, where any use acquits them.
	judging          // The verdict: the one step that is not small.
	acquitting       // Take the survivors out of that state.
)

// gatherStep is how many of the table's indices one step looks at.
const gatherStep = 64

// A pass is one run of the cycle collector. Anything may change between two of its steps.
type pass struct {
	graph

	stage  stage
	cursor int // Into the list that the stage works through.
	scope  objects.Scope

	toRead   []*member // Unread, and with a new link to them that may explain their counts.
	toMark   []*member // Held from outside, with links that are still to follow.
	suspects list
	// Each suspect is in one of these. Only Go holds a simple one, so the table sees every change that matters to it.
	// The others have links or destructors, and the verdict must look at them again.
	simple, toRecheck []*member
	tableSuspects     []objects.Candidate // Every member that has been in the suspected state.

	doubtful int // The suspects that only a verdict may be able to free.
	freed    int
}

func newPass(scope objects.Scope) pass {
	return pass{graph: newGraph(newEngine()), stage: gathering, scope: scope}
}

// step does a small part of the pass. The pass is over when its stage is idle.
func (p *pass) step() {
	switch p.stage {
	case gathering:
		p.gather()
	case scanning:
		p.scanNext()
	case counting:
		p.over(p.members, marking, func(m *member) {
			if !m.leadsOn() || !p.explained(m) {
				p.markOutside(m)
			}
		})
	case marking:
		p.mark()
	case listing:
		p.over(p.members, suspecting, func(m *member) {
			if !m.outside {
				p.suspects.add(m)
				if m.linked() || m.heldByGo() && m.MayOutlastFinalizer() {
					p.doubtful++
				}
			}
		})
	case suspecting:
		p.over(p.suspects, judging, p.classify)
	case judging:
		if p.suspects.length > 0 {
			p.judge()
		}
		p.enter(acquitting)
	case acquitting:
		p.over(p.suspects, idle, func(m *member) {
			if m.heldByGo() {
				m.Acquit()
			}
		})
	case idle:
	}
}

func (p *pass) enter(s stage) { p.stage, p.cursor = s, 0 }

// over applies fn to the next of members, or at their end enters the stage next.
func (p *pass) over(members list, next stage, fn func(*member)) {
	if p.cursor >= members.length {
		p.enter(next)
		return
	}
	p.cursor++
	fn(members.at(p.cursor - 1))
}

func (p *pass) gather() {
	capacity := int(objects.Capacity())
	for end := min(p.cursor+gatherStep, capacity); p.cursor < end; p.cursor++ {
		if c, ok := objects.CandidateAt(uint32(p.cursor), p.scope); ok {
			p.add(&member{Candidate: c, id: c.ID})
		} else if id, ok := objects.LetGoAt(uint32(p.cursor)); ok && p.threads() == abi.ThreadsQuiet {
			p.with(&member{id: id}, func(object uintptr, _ bool) { p.discover(id, object) })
		}
	}
	if p.cursor >= capacity {
		p.enter(scanning)
	}
}

func (p *pass) scanNext() {
	if last := len(p.toRead) - 1; last >= 0 {
		m := p.toRead[last]
		p.toRead = p.toRead[:last]
		p.read(m)
	} else {
		p.over(p.members, counting, p.read)
	}
}

// read leaves a member with no links if it cannot be read. That is safe: what it holds then counts as held from outside.
func (p *pass) read(m *member) {
	if m.unread = !p.mayRead(m); m.unread {
		return
	}
	p.scan(m, p.discover)
	for _, l := range m.links {
		if l.to.unread {
			l.to.unread, p.toRead = false, append(p.toRead, l.to)
		}
	}
}

func (p *pass) markOutside(m *member) {
	if !m.outside {
		m.outside = true
		if len(m.links) > 0 {
			p.toMark = append(p.toMark, m)
		}
	}
}

func (p *pass) mark() {
	last := len(p.toMark) - 1
	if last < 0 {
		p.enter(listing)
		return
	}
	m := p.toMark[last]
	p.toMark = p.toMark[:last]
	for _, l := range m.links {
		p.markOutside(l.to)
	}
}

// classify deals with a simple suspect now, which keeps it out of the verdict's pause.
func (p *pass) classify(m *member) {
	if m.linked() || m.Destructor {
		p.toRecheck = append(p.toRecheck, m)
	} else {
		p.suspect(m)
		p.simple = append(p.simple, m)
	}
}

// suspect puts m in the suspected state if its count is still explained, and otherwise marks it as held from outside.
// The count is read second, so that a holder who comes at any moment either shows in it or acquits m.
func (p *pass) suspect(m *member) {
	switch {
	case !m.heldByGo():
		m.outside = !p.explained(m)
	case !m.Suspect():
		m.outside = true
	case !p.explained(m):
		m.outside = true
		m.Acquit()
	case !m.inTable:
		m.inTable, p.tableSuspects = true, append(p.tableSuspects, m.Candidate)
	}
}
