package collector

// The cycle collector works by trial deletion. Go's pointers are not counted, so
// counts can only show that the engine has no outside hold on a group. Whether Go
// has one is for Go's collector to say, in verdict.go.

import (
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

type phase int

const (
	idle       phase = iota
	gathering        // List the old objects that Go holds.
	scanning         // Count the references among them, and among what they hold.
	counting         // Find those with other holders.
	marking          // Mark all that those reach.
	summoning        // Put the rest on trial.
	judging          // The one step that cannot pause.
	acquitting       // Take the survivors off trial.
)

// A pass is one run of the cycle collector. Anything may change between two of its steps.
type pass struct {
	graph
	phase     phase
	cursor    int
	anyAge    bool
	automatic bool
	work      []*member
	suspects  []*member
	linked    []*member // The suspects that the verdict must look at again.
	early     []*member // The others.
	summoned  []objects.Candidate
	freed     int
}

// schedule spaces out the automatic passes.
type schedule struct {
	pass
	rest        int // Frames until the next pass.
	frames      int // That this one has taken.
	survivors   int
	fruitful    bool // The last pass freed a good share of what it looked at.
	lastVerdict time.Time
	verdictCost time.Duration
}

const (
	minimumRest    = 60
	stepsPerObject = 4
	// With no new suspects, a verdict is repeated only as often as keeps it to this share of the time.
	verdictShare = 5000
)

var cycles = schedule{rest: minimumRest}

func (s *schedule) frame(budget time.Duration) {
	if budget <= 0 {
		return
	}
	if s.phase == idle {
		if s.rest--; s.rest > 0 || objects.Hidden.Load() == 0 {
			return
		}
		s.begin(false)
		s.automatic = true
	}
	s.frames++
	// While passes keep finding garbage, they must be quicker than the program that makes it.
	quota := 0
	if s.fruitful {
		quota = stepsPerObject * inflow.steady
	}
	for start := time.Now(); !s.step() && (quota > 0 || time.Since(start) < budget); {
		quota--
	}
}

func (s *schedule) begin(anyAge bool) {
	s.pass = pass{graph: newGraph(), phase: gathering, anyAge: anyAge}
	s.frames = 0
}

// Step does one small step of a pass, starting one if need be, and reports whether that finished it.
func Step() (finished bool) {
	exclusively(func() {
		if cycles.phase == idle {
			objects.DrainEvents()
			tidy(unlimited)
			cycles.begin(false)
		}
		cycles.automatic = false
		finished = cycles.step()
	})
	return finished
}

// full runs a whole pass over objects of any age, and returns how many it freed.
func (s *schedule) full() int {
	s.begin(true)
	for s.phase != acquitting {
		s.step()
	}
	freed := s.freed
	for !s.step() {
	}
	return freed
}

func (s *schedule) abandon() {
	if s.phase != idle {
		for s.next(acquitting); !s.step(); {
		}
	}
}

func (p *pass) next(phase phase) { p.phase, p.cursor = phase, 0 }

// over applies fn to the next member of list, or moves on to the phase then.
func (p *pass) over(list []*member, then phase, fn func(*member)) {
	if p.cursor >= len(list) {
		p.next(then)
		return
	}
	p.cursor++
	fn(list[p.cursor-1])
}

func (s *schedule) step() (finished bool) {
	switch s.phase {
	case gathering:
		s.gather()
	case scanning:
		s.over(s.members, counting, func(m *member) { s.scan(m, s.discover) })
	case counting:
		s.over(s.members, marking, func(m *member) {
			if !m.leads() || !m.explained() {
				s.markOutside(m)
			}
		})
	case marking:
		s.mark()
	case summoning:
		s.over(s.suspects, judging, s.summon)
	case judging:
		if len(s.suspects) > 0 {
			start := time.Now()
			s.judge()
			s.lastVerdict, s.verdictCost, s.survivors = start, time.Since(start), len(s.suspects)-s.freed
			count(func(st *Stats) { st.Verdicts, st.FreedInCycles = st.Verdicts+1, st.FreedInCycles+s.freed })
		}
		s.next(acquitting)
	case acquitting:
		s.over(s.suspects, idle, func(m *member) {
			if m.heldByGo() {
				m.Acquit()
			}
		})
	case idle:
	}
	if s.phase != idle {
		return false
	}
	if s.fruitful, s.rest = s.freed > len(s.members)/4, max(minimumRest, 4*s.frames); s.fruitful {
		s.rest = 1
	}
	s.pass = pass{}
	count(func(st *Stats) { st.Passes++ })
	return true
}

func (p *pass) gather() {
	capacity := int(objects.Capacity())
	for end := min(p.cursor+64, capacity); p.cursor < end; p.cursor++ {
		if c, ok := objects.CandidateAt(uint32(p.cursor), p.anyAge); ok {
			p.add(&member{Candidate: c, id: objects.ID(c.Proxy)})
		} else if id, ok := objects.StrayAt(uint32(p.cursor)); ok {
			(&member{id: id}).with(func(self *abi.Variant, _ int) { p.discover(self) })
		}
	}
	if p.cursor >= capacity {
		p.next(scanning)
	}
}

func (p *pass) markOutside(m *member) {
	if !m.outside {
		m.outside = true
		if len(m.edges) > 0 {
			p.work = append(p.work, m)
		}
	}
}

func (s *schedule) mark() {
	if n := len(s.work); n > 0 {
		m := s.work[n-1]
		s.work = s.work[:n-1]
		for _, e := range m.edges {
			s.markOutside(e.to)
		}
		return
	}
	s.over(s.members, summoning, func(m *member) {
		if !m.outside {
			s.suspects = append(s.suspects, m)
		}
	})
	if s.phase == summoning && s.automatic && !s.verdictDue() {
		s.suspects = nil
	}
}

// verdictDue keeps the pause rare: a steady population leaks a bounded amount between verdicts.
func (s *schedule) verdictDue() bool {
	return len(s.suspects) > s.survivors+s.survivors/4 || time.Since(s.lastVerdict) > verdictShare*s.verdictCost
}

// summon deals early with a suspect that only Go holds, since any change to that acquits it.
func (p *pass) summon(m *member) {
	if m.linked() || m.Destructor {
		p.linked = append(p.linked, m)
	} else {
		p.try(m)
		p.early = append(p.early, m)
	}
}

// try puts m on trial if its counts are still explained, and otherwise marks it as held from outside.
func (p *pass) try(m *member) {
	switch {
	case !m.heldByGo():
		m.outside = !m.explained()
	case !m.Summon():
		m.outside = true
	case !m.explained():
		m.outside = true
		m.Acquit()
	case !m.listed:
		m.listed, p.summoned = true, append(p.summoned, m.Candidate)
	}
}
