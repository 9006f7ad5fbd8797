package godot

import (
	"context"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/wrapped"
)

// ErrShutdown is the error of waiting for a main thread that runs no more frames.
var ErrShutdown = life.ErrShutdown

// OnMain runs fn on the main thread and waits for it: at once if it is called
// there, and otherwise at the end of the frame. A panic in fn is reported and
// returned. After the last frame a goroutine gets [ErrShutdown], and fn does not run.
//
// The main thread must not be waiting for the caller, and fn must not call runtime.Goexit.
func OnMain(fn func()) error { return life.RunOnMain(fn) }

// OnMainAsync queues fn for the end of the frame and returns. Functions run in the
// order in which they were queued. After the last frame it returns [ErrShutdown], and fn does not run.
func OnMainAsync(fn func()) error { return life.PostToMain(fn) }

// IsMainThread reports whether the caller is running on the engine's main thread.
func IsMainThread() bool { return shim.C.OnMainThread() }

// Go runs fn on a new goroutine. A panic in it becomes an engine error, where a plain goroutine's would end the game.
func Go(fn func()) {
	go func() {
		defer fault.Recover("a goroutine")
		fn()
	}()
}

// Context returns a context that ends when o is freed, with the cause
// wrapped.ErrFreed, or after the last frame, with [ErrShutdown]. It does not keep o alive.
func Context(o wrapped.Object) context.Context { return objects.Context(objects.Unwrap(o)) }
