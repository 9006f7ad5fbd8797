// Package collector links Go's collector to the engine's counts. At the end of
// each frame it releases what Go no longer reaches, starts a collection when
// engine memory calls for one, and looks for cycles.
//
// All but the statistics and the budgets belong to the main thread.
package collector

import (
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// DefaultBudget is the time for each of releases and cycles in one frame.
const DefaultBudget = 500 * time.Microsecond

// The budgets, in nanoseconds.
var (
	ReleaseBudget atomic.Int64
	CycleBudget   atomic.Int64
)

// Stats counts the collector's work.
type Stats struct {
	Released, Passes, Verdicts, FreedInCycles int
	Total, LastFrame, LongestFrame            time.Duration
}

var (
	statsMu sync.Mutex
	stats   Stats

	// working is set while the collector runs, since a destructor can call back into it.
	working bool
	// exiting is set once Go has let go of everything, so that what Go reaches no longer counts.
	exiting bool
)

func init() {
	ReleaseBudget.Store(int64(DefaultBudget))
	CycleBudget.Store(int64(DefaultBudget))
	life.On(life.Collect, frame)
	life.On(life.ReleaseHeld, unload)
	life.On(life.UnbindObjects, func() {
		releaseEverything()
		if shim.Retiring.Load() {
			objects.UnbindSurvivors()
		} else if mode.Debug() {
			reportOrphans()
		}
		objects.UnbindAll()
	})
}

// ReadStats returns the counts so far.
func ReadStats() Stats {
	statsMu.Lock()
	defer statsMu.Unlock()
	return stats
}

func count(update func(*Stats)) {
	statsMu.Lock()
	defer statsMu.Unlock()
	update(&stats)
}

// exclusively runs fn unless the collector is already at work, and returns how long it took.
func exclusively(fn func()) time.Duration {
	if working {
		return 0
	}
	working = true
	defer func() { working = false }()
	start := time.Now()
	fn()
	elapsed := time.Since(start)
	count(func(s *Stats) { s.Total += elapsed })
	return elapsed
}

func frame() {
	objects.EndFrame()
	elapsed := exclusively(func() {
		objects.DrainEvents()
		inflow.measure()
		released := tidy(time.Duration(ReleaseBudget.Load()))
		pacer.frame(released)
		cycles.frame(time.Duration(CycleBudget.Load()))
		// Last, or what the cycle collector acquits would pass for the program's garbage and overrule the budgets.
		inflow.leftOver, _ = objects.Backlog()
	})
	count(func(s *Stats) { s.LastFrame, s.LongestFrame = elapsed, max(s.LongestFrame, elapsed) })
}

// flow is how many objects or values Go takes hold of in a frame.
type flow struct {
	steady   int // The lesser of the last two frames, so that a single burst is spread out instead.
	last     int
	leftOver int
	values   int64
}

var inflow flow

func (f *flow) measure() {
	toHide, _ := objects.Backlog()
	values := value.Made.Load()
	now := max(toHide-f.leftOver, int(values-f.values), 0)
	f.steady, f.last, f.values = min(now, f.last), now, values
}

// tidy releases and hides in turns until the budget is spent, and returns how many it released.
func tidy(budget time.Duration) (released int) {
	toHide, toRelease := objects.Backlog()
	_, values := value.Counts()
	// This much goes whatever the budget, or a fast producer would outrun it for ever.
	quota := max(toHide, toRelease, values)/256 + inflow.steady
	start := time.Now()
	for turn := range max(toHide, toRelease, values) {
		if turn < toRelease && objects.ReleaseOne() {
			released++
		}
		if turn < values && value.ReleaseOne() {
			released++
		}
		if turn < toHide {
			objects.HideOne(budget == unlimited)
		}
		if turn >= quota && time.Since(start) >= budget {
			break
		}
	}
	if released > 0 {
		count(func(s *Stats) { s.Released += released })
	}
	return released
}

const unlimited = time.Duration(1<<63 - 1)

// round runs Go's collector once, releases what it found, and returns how many that was.
func round() int {
	objects.DrainEvents()
	released := tidy(unlimited)
	collectAndWait()
	return released + tidy(unlimited)
}

// collectAndWait returns once the finalizers and cleanups of a fresh collection have run.
func collectAndWait() {
	runtime.GC()
	samples := []metrics.Sample{
		{Name: "/gc/finalizers/queued:finalizers"}, {Name: "/gc/cleanups/queued:cleanups"},
		{Name: "/gc/finalizers/executed:finalizers"}, {Name: "/gc/cleanups/executed:cleanups"},
	}
	metrics.Read(samples)
	finalizers, cleanups := samples[0].Value.Uint64(), samples[1].Value.Uint64()
	// The limit is for a program's own finalizer that blocks.
	for deadline := time.Now().Add(2 * time.Second); time.Now().Before(deadline); metrics.Read(samples) {
		if samples[2].Value.Uint64() >= finalizers && samples[3].Value.Uint64() >= cleanups {
			return
		}
		time.Sleep(20 * time.Microsecond)
	}
}

// Collect releases everything that is unreachable, cycles included.
func Collect() {
	exclusively(func() {
		cycles.abandon()
		// The limit is for goroutines that keep making garbage.
		for range 1000 {
			// The second is for values whose finalizer found that they had been handed out since they were hidden.
			if round() > 0 || backlog() > 0 && round() > 0 {
				continue
			}
			if cycles.full() == 0 {
				break
			}
		}
		objects.DrainEvents()
	})
}

func backlog() int {
	toHide, toRelease := objects.Backlog()
	return toHide + toRelease
}

func unload() {
	exclusively(func() {
		cycles.abandon()
		reportAtExit(func() {
			releaseEverything()
			// In a reload the objects' holders live on, in the next runtime.
			if !shim.Retiring.Load() {
				exiting = true
				cycles.full()
				releaseEverything()
			}
		})
	})
	working = true // For good: nothing is left to collect.
}

// releaseEverything goes round again because destructors can hand Go more.
func releaseEverything() {
	for range 16 {
		if value.ReleaseAll()+objects.ReleaseAll() == 0 {
			break
		}
	}
	objects.DrainEvents()
}
