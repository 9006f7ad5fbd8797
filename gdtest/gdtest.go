// Package gdtest helps Go tests that run inside the engine, under `gdbridge test`.
//
// A test may call the engine freely from its own goroutine: the main thread stands still and makes the calls
// for it. Frames pass only when the test asks, and each is 1/60 s of game time.
//
// Every test also fails if the engine logs an error that the test did not expect, or if it leaves engine
// objects or tracked memory behind.
//
// Callbacks from the engine, and functions given to godot.OnMain, run on the main thread. There, never call
// t.FailNow, t.Fatal, t.Skip or testify's require: they end the goroutine, which ends the process.
// Use t.Error or assert. For the same reason, call this package's helpers from the test's goroutine.
package gdtest

import (
	"strings"
	"sync"
	"testing"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// Build is a build of the engine, named as in the --engine flag.
type Build string

// The builds. Only the editor and the debug template check calls and count the engine's memory.
const (
	NoEngine        Build = ""
	Editor          Build = "editor"
	DebugTemplate   Build = "debug"
	ReleaseTemplate Build = "release"
)

// Engine returns the build that runs the tests, or [NoEngine] under plain `go test`.
func Engine() Build {
	switch {
	case !host.Running():
		return NoEngine
	case godot.OS().HasFeature("editor"):
		return Editor
	case godot.OS().IsDebugBuild():
		return DebugTemplate
	}
	return ReleaseTemplate
}

// ReleaseLibrary reports whether the tests were linked as a release library, with --release.
func ReleaseLibrary() bool { return !mode.Debug() }

// AllowLeaks turns off the leak check of the top-level test that t belongs to, for one that fills a cache on purpose.
// The reason goes to the test's log. Whatever is still alive when the engine exits fails the run all the same.
func AllowLeaks(t testing.TB, reason string) {
	t.Helper()
	enter(t)
	t.Log("leaks allowed:", reason)
	top, _, _ := strings.Cut(t.Name(), "/")
	host.AllowLeaks(top)
}

// watched holds the tests that have a cleanup which reads the engine's log.
var watched sync.Map

// enter starts every helper. It makes a subtest answer for its own engine errors.
func enter(t testing.TB) {
	t.Helper()
	if !host.Running() {
		t.Fatal("this test needs the engine: run it with `gdbridge test` in place of `go test`")
	}
	if host.OnMainThread() {
		panic("gdtest: a helper was called on the main thread: call it from the test's goroutine, not from a callback or godot.OnMain")
	}
	if _, known := watched.LoadOrStore(t, true); !known {
		t.Cleanup(func() {
			t.Helper()
			watched.Delete(t)
			host.CheckErrors(t)
		})
	}
}
