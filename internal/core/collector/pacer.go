package collector

import (
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Go's collector sees only the few bytes of a wrapper, so left alone it would let
// engine memory pile up. The pacer starts it for the engine's sake.
const (
	startBytes = 32 << 20  // Of new engine memory start a collection.
	blockBytes = 128 << 20 // Make the frame wait for one.
	startHolds = 10_000    // New objects and values start one, or half of those held if that is more.

	busyInterval = time.Second      // Between collections while Go's holdings change.
	idleInterval = 10 * time.Second // And while they do not.
	sampleGap    = 4 * time.Millisecond
)

type pacing struct {
	running atomic.Bool
	last    time.Time
	holds   int64 // Made before the last collection.
	bytes   int64 // Known to be new since the last collection.
	known   int64 // The most that bytes has been since the baseline was taken.
	unrest  bool  // Something was released since the last collection, which may have freed more.

	// Resident memory stands in for objects of unknown size; release engines count nothing.
	baseline, sampledHolds int64
	sampled                time.Time
	settling               bool
}

var (
	pacer     pacing
	imageSize call.Bind
)

func init() {
	objects.Weigh = func(w *objects.Wrapped) {
		if objects.ClassOf(w).Native.Name == "Image" {
			var size int64
			imageSize.Method("Image.get_data_size 3905245786 int", w, unsafe.Pointer(&size))
			life.AddPressure(size)
		}
	}
}

func (p *pacing) frame(released int) {
	now, holds := time.Now(), objects.Hidden.Load()+value.Made.Load()
	p.bytes += life.TakePressure()
	p.unrest = p.unrest || released > 0
	p.known = max(p.known, min(p.bytes, blockBytes))
	// Known garbage, of this collection and the last, explains some growth. The heap should keep those pages for reuse.
	fresh, growth := holds-p.holds, p.growth(now, holds)-2*p.known
	swollen := growth >= max(startBytes, p.baseline/4)
	switch {
	case p.bytes >= blockBytes:
		round()
	case growth >= max(blockBytes, p.baseline/2):
		round()
		p.rebase()
	case p.running.Load():
		return
	case p.settling:
		// The baseline means something only once that collection's garbage is gone.
		_, objectsLeft := objects.Backlog()
		if _, valuesLeft := value.Counts(); objectsLeft+valuesLeft == 0 || now.Sub(p.last) > busyInterval {
			p.rebase()
		}
		return
	case swollen || p.due(now, fresh):
		p.settling = swollen
		p.running.Store(true)
		go func() {
			defer p.running.Store(false)
			collectAndWait()
		}()
	default:
		return
	}
	p.last, p.holds, p.bytes, p.unrest = now, holds, 0, fresh > 0
}

// rebase trims first, or freed memory that stays resident would raise the baseline each time.
func (p *pacing) rebase() {
	shim.C.TrimHeap()
	p.baseline, p.settling, p.known = shim.C.ResidentBytes(), false, 0
}

func (p *pacing) due(now time.Time, fresh int64) bool {
	if p.last.IsZero() {
		p.last = now
	}
	if fresh >= startHolds {
		values, _ := value.Counts()
		if fresh >= int64(values+objects.Count())/2 {
			return true
		}
	}
	waited := now.Sub(p.last)
	return p.bytes >= startBytes || (fresh > 0 || p.unrest) && waited >= busyInterval || p.holds > 0 && waited >= idleInterval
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
