package collector

// Go's collector sees only the few bytes of a Go value, not the image or array behind it, so left alone it would let
// engine memory pile up. The pacer starts it, in the background, for the engine's sake. It has three measures of that memory:
//
//   - bytes: the sizes that are known, of images, packed arrays and CowData;
//   - holds: the number of objects and values that Go has taken hold of;
//   - growth: the rise of memory outside Go, which stands in for all other sizes, since a release engine counts nothing.

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

const (
	// This many new bytes start a collection.
	startBytes = 32 << 20
	// This many new holds start one, if they are also half of all that Go holds.
	startHolds = 10_000

	// A frame waits if this many bytes, and twice Go's live heap, come during one collection. A collection's time goes
	// with that heap, so it takes gigabytes a second, or a collector that gets no processor.
	outrunBytes = 128 << 20
	// They must come in at least this many frames. One large load is no sign of more to come.
	outrunFrames = 4

	// The longest time between two collections while Go's holdings change, unless that is less than restShare times their
	// cost. While the holdings do not change, it is idleFactor times as long.
	busyInterval = time.Second
	restShare    = 10
	idleFactor   = 10
)

type pacing struct {
	// The background goroutine touches only these, and prompt.lastCost.
	running  atomic.Bool
	finished atomic.Int64 // Counts its collections.
	cost     atomic.Int64 // Of the last one, in nanoseconds.

	// As of the start of the last collection, or since it.
	last     time.Time
	holds    int64 // All that had been made by then.
	bytes    int64
	lowest   int64 // Of foreign memory.
	changing bool  // It had new holds to look at, or something was released since, which may have left more garbage.
	outrun   outrun

	// Freed memory that stays resident would hide as much new garbage, so growth is followed by a trim of the C heap.
	trimSoon bool
	released bool // Something was, since the last trim.

	prompt promptness
}

var pacer pacing

// outrun measures what comes while a collection is under way.
type outrun struct{ bytes, growth int64 }

// add takes a frame's new bytes and growth, and reports whether the program is too fast for the collection.
func (o *outrun) add(bytes, growth int64, g *gauge) bool {
	limit := outrunBytes + 2*g.goLive
	o.bytes += min(bytes, limit/outrunFrames+1)
	o.growth = max(o.growth+min(growth, limit/outrunFrames+1), 0)
	return o.bytes >= limit || o.growth >= max(limit, g.foreign/3)
}

// weigh counts the memory behind an object, if its size is known. An image that has other holders may be changing on
// another thread, and letting go of it would free nothing anyway.
func weigh(w *objects.Wrapped) {
	if objects.ClassOf(w).Native.Name != "Image" || !shim.C.HoldCalls(0) {
		return
	}
	defer shim.C.ResumeCalls()
	if objects.ReferenceCount(w) == 1 {
		life.AddPressure(int64(bind.ImageGetDataSize.Call(objects.Address(w)).Words[0]))
	}
}

func holdsMade() int64 { return objects.Weakened.Load() + value.Made.Load() }

// frame takes how much the frame released, and by how much foreign memory rose in it.
func (p *pacing) frame(now time.Time, released int, rise int64) {
	holds, fresh, running := holdsMade(), life.TakePressure(), p.running.Load()
	p.bytes += fresh
	p.lowest = min(p.lowest, usage.foreign)
	p.changing, p.released = p.changing || released > 0, p.released || released > 0
	if p.last.IsZero() {
		p.restart(now, holds)
	}
	prompt := p.prompt.wanted(now, released, holds > 0, running)
	if running {
		if p.outrun.add(fresh, rise, &usage) {
			p.wait(now, holds)
		}
		return
	}
	grown := holds > p.holds && usage.foreign-p.lowest-p.bytes >= max(startBytes, p.lowest/4)
	collect := prompt || grown || p.due(now, holds-p.holds)
	trim := p.trimSoon && p.released && (collect || nothingToRelease())
	if trim {
		p.trimSoon, p.released = false, false
	}
	if collect {
		p.trimSoon = p.trimSoon || grown
		p.restart(now, holds)
	}
	if trim || collect {
		p.running.Store(true)
		go p.background(trim, collect)
	}
}

func (p *pacing) restart(now time.Time, holds int64) {
	p.last, p.holds, p.changing, p.bytes, p.lowest, p.outrun = now, holds, holds > p.holds, 0, usage.foreign, outrun{}
}

func (p *pacing) background(trim, collect bool) {
	defer p.running.Store(false)
	if trim {
		shim.C.TrimHeap()
	}
	if collect {
		start := time.Now()
		collectAndWait()
		p.cost.Store(int64(time.Since(start)))
		p.prompt.lastCost.Store(p.cost.Load())
		p.finished.Add(1)
	}
}

func (p *pacing) wait(now time.Time, holds int64) {
	start, megabytes := time.Now(), max(p.outrun.bytes, p.outrun.growth)>>20
	p.trimSoon = p.trimSoon || p.outrun.growth > 2*p.outrun.bytes
	round()
	p.finished.Add(1)
	p.restart(now, holds)
	life.Paused(start, fmt.Sprintf("%d MB of engine memory came during one collection: release large objects yourself, with ref.Take", megabytes))
}

func nothingToRelease() bool {
	_, objectsLeft := objects.Backlog()
	_, valuesLeft := value.Counts()
	return objectsLeft+valuesLeft == 0
}

// interval is the longest time between two collections while Go's holdings change.
func (p *pacing) interval() time.Duration {
	return max(busyInterval, restShare*time.Duration(p.cost.Load()))
}

func (p *pacing) due(now time.Time, newHolds int64) bool {
	if newHolds >= startHolds {
		values, _ := value.Counts()
		if newHolds >= int64(values+objects.Count())/2 {
			return true
		}
	}
	waited := now.Sub(p.last)
	return p.bytes >= startBytes || waited >= p.interval() && (newHolds > 0 || p.changing) ||
		p.holds > 0 && waited >= idleFactor*p.interval() || waited >= busyInterval && unclosed.Urgent()
}
