package collector

// Go's collector sees only the few bytes of a Go value, not the image or array behind it, so left alone it would let
// engine memory pile up. The pacer starts it for the engine's sake. It has three measures of that memory:
//
//   - bytes: the sizes that are known, of images, packed arrays and CowData;
//   - holds: the number of objects and values that Go has taken hold of;
//   - growth: the rise of resident memory, which stands in for all other sizes, since a release engine counts nothing.

import (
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
	// This many new bytes start a collection in the background.
	startBytes = 32 << 20
	// This many make the frame wait for one, since the program is outrunning those in the background.
	blockBytes = 128 << 20
	// This many new holds start one, if they are also half of all that Go holds.
	startHolds = 10_000

	// The longest time between two collections while Go's holdings change, and while they do not.
	busyInterval = time.Second
	idleInterval = 10 * time.Second
	// The shortest time between two readings of resident memory.
	sampleGap = 4 * time.Millisecond
)

type pacing struct {
	running atomic.Bool // A collection is under way in the background. Its goroutine touches only atomics.

	// As of the last collection, or since it.
	last     time.Time
	holds    int64 // All that had been made by then.
	bytes    int64
	changing bool // It had new holds to look at, or something was released since, which may have left more garbage.

	baseline     int64 // Resident memory with no garbage.
	peakBytes    int64 // The most that bytes has been since the baseline was taken.
	rebaseSoon   bool  // Take a new baseline once the last collection's garbage is released.
	sampled      time.Time
	sampledHolds int64

	prompt promptness
}

var pacer pacing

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

func (p *pacing) frame(released int) {
	now, holds := time.Now(), objects.Weakened.Load()+value.Made.Load()
	p.bytes += life.TakePressure()
	p.changing = p.changing || released > 0
	p.peakBytes = max(p.peakBytes, min(p.bytes, blockBytes))
	// Known garbage, of this collection and the last, explains some growth. The heap should keep those pages for reuse.
	newHolds, growth := holds-p.holds, p.growth(now, holds)-2*p.peakBytes
	prompt := p.prompt.wanted(now, released, holds > 0, p.running.Load())
	grown := growth >= max(startBytes, p.baseline/4)
	switch {
	case p.bytes >= blockBytes:
		round()
	case growth >= max(blockBytes, p.baseline/2):
		round()
		p.rebase()
	case p.running.Load():
		return
	case p.rebaseSoon && !prompt:
		_, objectsLeft := objects.Backlog()
		if _, valuesLeft := value.Counts(); objectsLeft+valuesLeft == 0 || now.Sub(p.last) > busyInterval {
			p.rebase()
		}
		return
	case prompt || grown || p.due(now, newHolds):
		p.rebaseSoon = p.rebaseSoon || grown
		p.running.Store(true)
		go func() {
			defer p.running.Store(false)
			collectAndWait()
			p.prompt.lastCost.Store(int64(time.Since(now)))
		}()
	default:
		return
	}
	p.last, p.holds, p.bytes, p.changing = now, holds, 0, newHolds > 0
}

// rebase trims first, or freed memory that stays resident would raise the baseline each time.
func (p *pacing) rebase() {
	shim.C.TrimHeap()
	p.baseline, p.rebaseSoon, p.peakBytes = shim.C.ResidentBytes(), false, 0
}

func (p *pacing) due(now time.Time, newHolds int64) bool {
	if p.last.IsZero() {
		p.last = now
	}
	if newHolds >= startHolds {
		values, _ := value.Counts()
		if newHolds >= int64(values+objects.Count())/2 {
			return true
		}
	}
	waited := now.Sub(p.last)
	return p.bytes >= startBytes || waited >= busyInterval && (newHolds > 0 || p.changing || unclosed.Urgent()) || p.holds > 0 && waited >= idleInterval
}

// growth returns how far resident memory has risen while Go was taking hold of things.
func (p *pacing) growth(now time.Time, holds int64) int64 {
	if holds == p.sampledHolds || now.Sub(p.sampled) < sampleGap {
		return 0
	}
	resident := shim.C.ResidentBytes()
	// After a quiet spell, the rise is the engine's own.
	if resident < p.baseline || now.Sub(p.sampled) > idleInterval {
		p.baseline = resident
	}
	p.sampled, p.sampledHolds = now, holds
	return resident - p.baseline
}
