package life

import (
	"context"
	"errors"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// ErrShutdown is the error of work that came after the last frame.
var ErrShutdown = errors.New("the engine is shutting down and runs no more frames: let the goroutine return")

var (
	jobs queue

	// Running ends, with the cause ErrShutdown, after the last frame.
	Running, stop = context.WithCancelCause(context.Background())
)

func init() {
	On(RunPosted, runPosted)
	On(StopPosting, stopPosting)
	On(StopPostingLate, stopPosting)
}

func runPosted() {
	if jobs.drain() > 0 {
		library.run(returned, LevelCore)
	}
}

func stopPosting() {
	jobs.close()
	stop(ErrShutdown)
}

// PostToMain queues fn for the end of the frame.
func PostToMain(fn func()) error {
	if !Loaded() {
		return notLoaded()
	}
	return jobs.add(func() { _ = guarded(fn) }) // A panic is already in the log.
}

// RunOnMain runs fn on the main thread and waits for it. A panic in fn is reported and returned.
func RunOnMain(fn func()) error {
	if shim.C.OnMainThread() {
		return guarded(fn)
	}
	if !Loaded() {
		return notLoaded()
	}
	done := make(chan error, 1)
	if err := jobs.add(func() { done <- guarded(fn) }); err != nil {
		return err
	}
	// A main thread that is parked for a test runs no frames, and may park at any time.
	for retry := time.Millisecond; ; retry = min(2*retry, 50*time.Millisecond) {
		shim.C.RunPosted()
		select {
		case err := <-done:
			return err
		case <-time.After(retry):
		}
	}
}

func notLoaded() error {
	if Running.Err() != nil {
		return ErrShutdown
	}
	return shim.ErrNoEngine
}

func guarded(fn func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fault.Report(r, "a function sent to the main thread")
		}
	}()
	fn()
	return nil
}
