package collector

import (
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// How long the collector waits for other threads to leave the engine: in a frame or a Step, and in Collect.
const (
	frameWait   = 100 * time.Microsecond
	collectWait = 250 * time.Millisecond
)

// access keeps other threads away from the objects that the collector reads, since the engine has no lock for a
// script's variables or for metadata. It holds them from the first need until resume, and no game code runs in between.
type access struct {
	engine engine
	wait   time.Duration
	asked  bool
	answer abi.Threads
}

// limit starts a stretch of work on the main thread, and returns the function that ends it.
func (a *access) limit(wait time.Duration) (end func()) {
	a.wait = wait
	return a.resume
}

// threads holds the other threads if it has not tried to yet, and says how far that worked.
func (a *access) threads() abi.Threads {
	if !a.asked {
		a.asked, a.answer = true, a.engine.HoldThreads(a.wait)
	}
	return a.answer
}

func (a *access) resume() {
	if a.asked && a.answer != abi.ThreadsBusy {
		a.engine.ResumeThreads()
	}
	a.asked = false
}
