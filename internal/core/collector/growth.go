package collector

// A verdict stops the game, so one that the program did not ask for needs a sign that cycles are piling up without end.
// The watch looks for lasting growth. Each step of it starts a pass that only counts the objects in doubt. Once that
// count has changed with three steps, the pass goes on to a verdict.

import (
	"math"
	"time"
)

const (
	// A step is a quarter more than at the last one, and at least this much.
	leastBytesStep   = 32 << 20
	leastObjectsStep = 25_000
	leastCallsStep   = 250

	stepsPerVerdict = 3

	// Ordinary garbage comes and goes, so what counts is the lowest reading in a window. For memory and objects,
	// that lasts for two collections, or the time in which they would be due.
	windowCollections = 2
	shortestWindow    = 10 // Frames.
	callsWindow       = 30
)

// A level follows one measure.
type level struct {
	floor  int64 // The lowest reading in this window.
	mark   int64 // The floor at the last step. It never falls, so a game that goes from scene to scene takes no new step.
	frames int   // Of this window.
	marked bool
}

func (l *level) see(reading int64) {
	if l.frames++; l.frames == 1 || reading < l.floor {
		l.floor = reading
	}
}

// endWindow reports whether the measure has taken a step.
func (l *level) endWindow(leastStep int64) (stepped bool) {
	stepped = l.marked && l.floor-l.mark >= max(leastStep, l.mark/4)
	if stepped || !l.marked {
		l.mark = l.floor
	}
	l.frames, l.marked = 0, true
	return stepped
}

// A reading is what the watch is told of a frame.
type reading struct {
	now            time.Time
	bytes, objects int64
	calls          int64 // By the engine in this frame, to values that only the program keeps. A dropped listener costs time too.
	collections    int64 // That the pacer has finished.
	interval       time.Duration
}

type watch struct {
	bytes, objects, calls level

	opened   reading // The first of the window.
	settling bool    // What hung from the last verdict's cycles is still being released, so this window does not count.

	steps    int // That no pass has answered yet.
	strikes  int // Steps with which the objects in doubt changed.
	doubtful int // The last count.
}

// newWatch has no count to compare with, so its first step is free. That is usually the game's start.
func newWatch() watch { return watch{doubtful: math.MaxInt} }

// see takes each frame's reading, and reports whether the time of settling has just ended.
func (w *watch) see(r reading) (settled bool) {
	if w.bytes.frames == 0 {
		w.opened = r
	}
	w.bytes.see(r.bytes)
	w.objects.see(r.objects)
	w.calls.see(r.calls)
	stepped := w.calls.frames == callsWindow && w.calls.endWindow(leastCallsStep)
	if w.bytes.frames >= shortestWindow &&
		(r.collections >= w.opened.collections+windowCollections || r.now.Sub(w.opened.now) >= windowCollections*r.interval) {
		if settled, w.settling = w.settling, false; settled {
			w.bytes, w.objects = level{}, level{}
		} else {
			bytes, objects := w.bytes.endWindow(leastBytesStep), w.objects.endWindow(leastObjectsStep)
			stepped = stepped || bytes || objects
		}
	}
	if stepped {
		w.steps++
	}
	return settled
}

// counted takes a pass's count of the objects in doubt, and reports whether a verdict is due.
func (w *watch) counted(doubtful int) bool {
	switch {
	case w.doubtful == math.MaxInt:
		if doubtful > 0 {
			w.strikes = max(w.steps-1, 0)
		}
	case doubtful > 0 && doubtful != w.doubtful: // Even a fall may hide a rise: a level has ended, and a few heavy cycles have come.
		w.strikes += w.steps
	}
	w.doubtful = doubtful
	w.steps = 0
	return w.strikes >= stepsPerVerdict
}

// overdue reports whether more steps have come than a verdict needs.
func (w *watch) overdue() bool { return w.strikes+w.steps > stepsPerVerdict }

// judged starts afresh after a verdict, which left that many in doubt.
func (w *watch) judged(doubtful int) { *w = watch{doubtful: doubtful, settling: true} }
