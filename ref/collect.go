package ref

import (
	"errors"
	"io"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/collector"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/task"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Collect releases everything that Go no longer reaches, cycles included, before it
// returns. It pauses the game, so it suits a loading screen or a test. A goroutine waits for
// the end of the frame. It does nothing with no engine, or from a destructor that the collector is running.
func Collect() { _ = life.RunOnMain(collector.Collect) }

// Step does one small step of cycle collection, and reports whether that finished a
// pass. The game may change anything between steps. A pass considers only objects
// that an earlier pass has seen, and one of its steps waits for Go's collector. With no engine it reports true.
func Step() (finished bool) {
	return life.RunOnMain(func() { finished = collector.Step() }) != nil || finished
}

// Budget is the time that the collector may take at the end of each frame.
type Budget struct {
	// Release is for releasing what Go's collector found. Some is released even at
	// zero, and more than the budget allows when that is needed to keep up.
	Release time.Duration
	// Cycles is for finding cycles that the engine has seen; zero leaves them to Collect and Step. It is exceeded
	// while cycles are made faster than it allows them to be found. If they keep piling
	// up, a frame also waits for Go's collector, which no budget bounds.
	Cycles time.Duration
}

// SetBudget sets the budget and returns the previous one. Each part starts at half a millisecond.
func SetBudget(b Budget) Budget {
	if b.Release < 0 || b.Cycles < 0 {
		panic(errors.New("ref.SetBudget: a budget is negative: pass zero or more"))
	}
	return Budget{
		Release: time.Duration(collector.ReleaseBudget.Swap(int64(b.Release))),
		Cycles:  time.Duration(collector.CycleBudget.Swap(int64(b.Cycles))),
	}
}

// Stats says what Go holds now, and what the collector has done so far.
type Stats struct {
	Objects  int // Engine objects that have a Go value.
	Values   int // Arrays, packed arrays and other engine values that Go holds.
	Closures int // Go functions that the engine holds.
	Pending  int // Objects and values found unreachable and not yet released.

	Released      int // Objects and values released because they were unreachable.
	CyclePasses   int // Passes of the cycle collector.
	CycleVerdicts int // Passes that had suspects, and so waited for Go's collector.
	FreedInCycles int // Objects that those freed.
	Pauses        int // Times that the main thread waited for Go's collector, though the program had not asked.

	Time         time.Duration // Spent on the main thread in all.
	LastFrame    time.Duration // Spent at the end of the latest frame.
	LongestFrame time.Duration // The most spent at the end of one frame.
}

// ReadStats returns the statistics. It is safe on any goroutine.
func ReadStats() Stats {
	s := collector.ReadStats()
	values, pendingValues := value.Counts()
	_, pendingObjects := objects.Backlog()
	return Stats{
		Objects: objects.Count(), Values: values, Closures: call.ClosureCount(), Pending: pendingValues + pendingObjects,
		Released: s.Released, CyclePasses: s.Passes, CycleVerdicts: s.Verdicts, FreedInCycles: s.FreedInCycles, Pauses: int(life.Pauses.Load()),
		Time: s.Total, LastFrame: s.LastFrame, LongestFrame: s.LongestFrame,
	}
}

// WriteReport lists the objects and values that Go holds, with their creation stacks in a
// debug build, and the path of each cycle that the collector has to leave alone, and the tasks that wait.
// Call [Collect] first to leave out garbage. With GDBRIDGE_REPORT set, a debug build prints the list at exit.
func WriteReport(w io.Writer) error {
	var report string
	if err := life.RunOnMain(func() { report = collector.Report() + task.Report() }); err != nil {
		return err
	}
	_, err := io.WriteString(w, report)
	return err
}
