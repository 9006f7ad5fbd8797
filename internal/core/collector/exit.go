package collector

import (
	"time"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// exiting is set once Go has let go of everything, so that what Go reaches no longer counts.
var exiting bool

func init() {
	life.On(life.ReleaseDropped, ReleaseDropped)
	life.On(life.ReleaseHeld, releaseHeld)
	life.On(life.UnbindObjects, unbindObjects)
}

// ReleaseDropped releases what the program no longer reaches, at exit. Go runs a value's finalizer only after those of
// the values that hold it, so each round ends owners while what they hold is still alive.
func ReleaseDropped() {
	if shim.Retiring.Load() || objects.Weakened.Load()+value.Made.Load() == 0 && objects.Count() == 0 {
		return
	}
	exclusively(func() {
		cycles.abandon()
		// What is left after that time is ordered by OwnersFirst.
		for deadline := time.Now().Add(time.Second); releaseUnreachable() && time.Now().Before(deadline); {
		}
	})
}

func releaseHeld() {
	exclusively(func() {
		cycles.abandon()
		unclosed.WarnAtExit()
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

func unbindObjects() {
	releaseEverything()
	if shim.Retiring.Load() {
		objects.UnbindSurvivors()
	} else if mode.Debug() {
		reportOrphans()
	}
	objects.UnbindAll()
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
