package collector

import (
	"fmt"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// schedule decides when passes run, and how fast.
type schedule struct {
	pass

	watch watch

	automatic bool // The watch started the pass, not the program.
	behind    bool // Another step of growth came before the pass was done.
	postponed int  // The frames for which its verdict has waited for other threads.
}

const (
	// The least that a pass does for each new object, once growth has outrun it.
	stepsPerObject = 16
	// How many frames a verdict waits for the engine's other threads to be quiet.
	longestPostponement = 120
)

var cycles = schedule{watch: newWatch()}

func (s *schedule) begin(r objects.Scope) {
	s.pass, s.automatic, s.behind, s.postponed = newPass(r), r == objects.Exposed, false, 0
}

func (s *schedule) frame(budget time.Duration, r reading) {
	if budget <= 0 {
		return
	}
	steps := s.watch.steps
	if s.watch.see(r) {
		pacer.trimSoon = true
	}
	if s.stage == idle {
		if s.watch.steps == 0 {
			return
		}
		s.begin(objects.Exposed)
	} else if s.watch.steps > steps {
		s.behind = true
	}
	defer s.limit(frameWait)()
	// A pass must be quicker than the program that makes the garbage, whatever the budget.
	quota := 0
	if s.behind && s.watch.overdue() {
		quota = stepsPerObject * inflow.objects.steady
	}
	for start := time.Now(); quota > 0 || time.Since(start) < budget; quota-- {
		if s.stage == judging && s.suspects.length > 0 {
			s.pause()
			return
		}
		if s.advance() {
			return
		}
	}
}

// pause runs a verdict in a frame.
func (s *schedule) pause() {
	// A thread that is running a script could look a dead suspect up, so give it some time to stop.
	if s.postponed++; s.postponed <= longestPostponement && s.threads() == abi.ThreadsBusy {
		return
	}
	var freed int
	start, automatic, doubtful := time.Now(), s.automatic, s.doubtful
	if s.behind {
		// Much of the garbage is newer than the pass, and would be left to grow from one verdict to the next.
		s.abandon()
		freed = s.full()
	} else {
		s.advance()
		freed = s.freed
	}
	if !automatic {
		life.Paused(start, "a pass that ref.Step began was left for the frames to finish: call it until it returns true")
	} else {
		life.Paused(start, fmt.Sprintf("memory kept growing along with %d objects that may be in reference cycles, and %d objects were garbage: "+
			"break your cycles, or call ref.Collect at a better moment", doubtful, freed))
	}
}

// Step does one small step of a pass, starting one if need be, and reports whether that finished it.
func Step() (finished bool) {
	exclusively(func() {
		if cycles.stage == idle {
			objects.DrainEvents()
			workOffBacklog(unlimited)
			cycles.begin(objects.Aged)
		}
		cycles.automatic = false
		defer cycles.limit(frameWait)()
		finished = cycles.advance()
	})
	return finished
}

// full runs a whole pass over objects of any age, and returns how many it freed.
func (s *schedule) full() int {
	s.begin(objects.Everything)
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
	before := s.stage
	s.step()
	switch {
	case before == listing && s.stage != listing && s.automatic && !s.watch.counted(s.doubtful):
		s.suspects = list{}
	case before == judging && s.suspects.length > 0:
		s.watch.judged(max(s.doubtful-s.freed, 0))
		objects.Departures.Add(1) // What hung from the cycles takes more collections.
		count(func(st *Stats) { st.Verdicts, st.FreedInCycles = st.Verdicts+1, st.FreedInCycles+s.freed })
	case before == judging && !s.automatic:
		s.watch.judged(0)
	}
	if s.stage != idle {
		return false
	}
	s.resume()
	s.pass = pass{}
	count(func(st *Stats) { st.Passes++ })
	return true
}
