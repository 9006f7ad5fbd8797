package collector

import (
	"time"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// schedule decides when passes run, and how fast.
type schedule struct {
	pass

	automatic bool // Frames drive the pass, not the program.
	frames    int  // That the pass has taken.
	rest      int  // Frames until the next pass.
	fruitful  bool // The last pass freed over a quarter of its members.

	// Of the last verdict.
	survivors   int
	lastVerdict time.Time
	verdictCost time.Duration
}

const (
	minimumRest    = 60 // Frames.
	stepsPerObject = 4
	// With no new suspects, the time between two verdicts is at least this many times what the last one took.
	verdictSpacing = 5000
)

var cycles = schedule{rest: minimumRest}

func (s *schedule) begin(anyAge, automatic bool) {
	s.pass, s.automatic, s.frames = newPass(anyAge), automatic, 0
}

func (s *schedule) frame(budget time.Duration) {
	if budget <= 0 {
		return
	}
	if s.stage == idle {
		if s.rest--; s.rest > 0 || objects.Weakened.Load() == 0 {
			return
		}
		s.begin(false, true)
	}
	s.frames++
	defer s.limit(frameWait)()
	// While passes keep finding garbage, they must be quicker than the program that makes it, whatever the budget.
	quota := 0
	if s.fruitful {
		quota = stepsPerObject * inflow.steady
	}
	for start := time.Now(); !s.advance() && (quota > 0 || time.Since(start) < budget); {
		quota--
	}
}

// Step does one small step of a pass, starting one if need be, and reports whether that finished it.
func Step() (finished bool) {
	exclusively(func() {
		if cycles.stage == idle {
			objects.DrainEvents()
			workOffBacklog(unlimited)
			cycles.begin(false, false)
		}
		cycles.automatic = false
		defer cycles.limit(frameWait)()
		finished = cycles.advance()
	})
	return finished
}

// full runs a whole pass over objects of any age, and returns how many it freed.
func (s *schedule) full() int {
	s.begin(true, false)
	defer s.limit(collectWait)()
	for s.stage != acquitting {
		s.advance()
	}
	freed := s.freed
	for !s.advance() {
	}
	return freed
}

// abandon ends the pass that is under way, if any, with no verdict.
func (s *schedule) abandon() {
	if s.stage != idle {
		for s.enter(acquitting); !s.advance(); {
		}
	}
}

// advance does one step, and reports whether that finished the pass.
func (s *schedule) advance() (finished bool) {
	switch before := s.stage; {
	case before == judging && len(s.suspects) > 0:
		start := time.Now()
		s.step()
		s.lastVerdict, s.verdictCost, s.survivors = start, time.Since(start), len(s.suspects)-s.freed
		count(func(st *Stats) { st.Verdicts, st.FreedInCycles = st.Verdicts+1, st.FreedInCycles+s.freed })
	default:
		if s.step(); before == listing && s.stage != listing && s.automatic && !s.verdictDue() {
			s.suspects = nil
		}
	}
	if s.stage != idle {
		return false
	}
	if s.fruitful, s.rest = s.freed > len(s.members)/4, max(minimumRest, 4*s.frames); s.fruitful {
		s.rest = 1
	}
	s.resume()
	s.pass = pass{}
	count(func(st *Stats) { st.Passes++ })
	return true
}

// verdictDue keeps the pause rare. Waiting for a quarter more suspects bounds the garbage that waits meanwhile.
func (s *schedule) verdictDue() bool {
	return len(s.suspects) > s.survivors+s.survivors/4 || time.Since(s.lastVerdict) > verdictSpacing*s.verdictCost
}
