package gdtest

import (
	"testing"
	"time"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/godot"
)

// patience is how long WaitUntil waits, in real time.
const patience = 30 * time.Second

// Frames runs n frames. At the default physics rate, each has one physics step.
func Frames(t testing.TB, n int) {
	t.Helper()
	enter(t)
	if n < 0 {
		t.Fatalf("gdtest.Frames: cannot run %d frames", n)
	}
	if host.IsParallel(t) {
		t.Fatal("gdtest: a parallel test cannot run frames, which would take the main thread from the others: remove t.Parallel")
	}
	host.Step(n)
	host.CheckErrors(t)
}

// PhysicsFrames runs whole frames until at least n physics steps have passed.
func PhysicsFrames(t testing.TB, n int) {
	t.Helper()
	enter(t)
	if n < 0 {
		t.Fatalf("gdtest.PhysicsFrames: cannot run %d steps", n)
	}
	for end := godot.Engine().GetPhysicsFrames() + int64(n); godot.Engine().GetPhysicsFrames() < end; {
		Frames(t, 1)
	}
}

// WaitUntil runs frames until done returns true, and stops the test if that takes 30 s of real time.
// It suits work on goroutines and threads. It calls done on the test's goroutine, before each frame.
func WaitUntil(t testing.TB, done func() bool) {
	t.Helper()
	enter(t)
	start := time.Now()
	for frames := 0; !done(); frames++ {
		if time.Since(start) > patience {
			t.Fatalf("gdtest.WaitUntil: still waiting after %v and %d frames", patience, frames)
		}
		Frames(t, 1)
	}
}

// WaitFrames is [WaitUntil] with a limit in frames, which suits game logic. It returns the number of frames run.
func WaitFrames(t testing.TB, limit int, done func() bool) int {
	t.Helper()
	enter(t)
	frames := 0
	for ; !done(); frames++ {
		if frames >= limit {
			t.Fatalf("gdtest.WaitFrames: still waiting after %d frames", frames)
		}
		Frames(t, 1)
	}
	return frames
}
