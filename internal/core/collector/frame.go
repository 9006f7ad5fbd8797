package collector

import (
	"math"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

const (
	// DefaultBudget is the time for each of releases and cycles in one frame.
	DefaultBudget = 500 * time.Microsecond
	unlimited     = time.Duration(math.MaxInt64)
)

// The budgets, in nanoseconds.
var (
	ReleaseBudget atomic.Int64
	CycleBudget   atomic.Int64
)

// working is set while the collector runs, since a destructor can call back into it.
var working bool

func init() {
	ReleaseBudget.Store(int64(DefaultBudget))
	CycleBudget.Store(int64(DefaultBudget))
	life.On(life.Collect, func() { frame(time.Now()) })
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

func frame(now time.Time) {
	objects.EndFrame()
	elapsed := exclusively(func() {
		objects.DrainEvents()
		value.AgeSpares()
		inflow.measure()
		start, budget := time.Now(), time.Duration(ReleaseBudget.Load())
		released := workOffBacklog(budget)
		overrun := max(time.Since(start)-budget, 0)
		r, rise := takeReading(now)
		pacer.frame(r.now, released, rise)
		// A pass can wait, so it gives most of its time to releases that cannot.
		budget = time.Duration(CycleBudget.Load())
		cycles.frame(max(budget-overrun, budget-budget/4*3), r)
		// An acquitted suspect joins the backlog too. Counting it as left over keeps it out of the next frame's
		// inflow, which would otherwise overrule the budgets for objects that the program never touched.
		inflow.leftOver, _ = objects.Backlog()
	})
	count(func(s *Stats) { s.LastFrame, s.LongestFrame = elapsed, max(s.LongestFrame, elapsed) })
}

// previous is the last frame's reading, and the totals that it came from.
var previous struct {
	reading

	holds, recalls int64
}

// takeReading also returns the rise of foreign memory. It leaves memory unread unless Go's holdings have changed.
func takeReading(now time.Time) (r reading, rise int64) {
	holds, recalls, before := holdsMade(), objects.Recalls.Load(), usage.foreign
	r = reading{
		now: now, objects: int64(objects.Count()), calls: recalls - previous.recalls,
		collections: pacer.finished.Load(), interval: pacer.interval(),
	}
	if holds != previous.holds || r.objects != previous.objects || r.collections != usage.collections || usage.sampled.IsZero() {
		usage.read(r.now, r.collections)
	}
	r.bytes = usage.inUse()
	previous.reading, previous.holds, previous.recalls = r, holds, recalls
	return r, usage.foreign - before
}

// A rate is how many of something the program takes hold of in a frame. The collector must keep up with that.
type rate struct {
	steady int // The lesser of the last two frames, so that a single burst is spread over many frames instead.
	last   int // Of the last frame.
}

func (r *rate) add(now int) { r.steady, r.last = min(now, r.last), now }

type flow struct {
	objects, values rate

	leftOver   int   // The backlog of objects after the last frame.
	valuesMade int64 // Up to the last frame.
}

var inflow flow

func (f *flow) measure() {
	toWeaken, _ := objects.Backlog()
	made := value.Made.Load()
	f.objects.add(max(toWeaken-f.leftOver, 0))
	f.values.add(int(made - f.valuesMade))
	f.valuesMade = made
}

// workOffBacklog releases and weakens in turns until the budget is spent, and returns how many it released.
func workOffBacklog(budget time.Duration) (released int) {
	toWeaken, toRelease := objects.Backlog()
	_, values := value.Counts()
	// This much of each list goes whatever the budget, or a fast producer would outrun it for ever.
	quota := func(waiting int, r rate) int { return min(waiting, waiting/1024+r.steady+1) }
	start, spent := time.Now(), false
	for turn := 0; turn < max(toWeaken, toRelease, values); turn++ { //nolint:intrange // The loop lowers its limit.
		if turn < toRelease && objects.ReleaseOne() {
			released++
		}
		if turn < values && value.ReleaseOne() {
			released++
		}
		if turn < toWeaken {
			objects.WeakenOne(budget == unlimited, weigh)
		}
		if !spent && time.Since(start) >= budget {
			spent = true
			toWeaken, toRelease, values = quota(toWeaken, inflow.objects), quota(toRelease, inflow.objects), quota(values, inflow.values)
		}
	}
	if released > 0 {
		count(func(s *Stats) { s.Released += released })
	}
	return released
}
