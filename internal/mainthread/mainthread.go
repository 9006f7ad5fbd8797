// Package mainthread runs goroutines' work on the engine's main thread.
package mainthread

import (
	"context"
	"errors"
	"time"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/abi"
	"github.com/gdbridge/gdbridge/internal/fault"
	"github.com/gdbridge/gdbridge/internal/shim"
)

// ErrShutdown is the error of work that came after the last frame.
var ErrShutdown = errors.New("the engine is shutting down and runs no more frames: let the goroutine return")

var (
	jobs queue

	// Running ends, with the cause ErrShutdown, after the last frame.
	Running, stop = context.WithCancelCause(context.Background())
)

func init() {
	abi.Callbacks.Job = func(uint64) { jobs.drain() }
	gdextension.OnFrame(jobs.drain)
	gdextension.OnShutdown(shutDown)
	gdextension.OnUnload(shutDown) // A run that never had a main loop has no shutdown event.
}

func shutDown() {
	jobs.close()
	stop(ErrShutdown)
}

// Post queues fn for the end of the frame.
func Post(fn func()) error {
	if !gdextension.Loaded() {
		return notLoaded()
	}
	return jobs.add(func() { _ = guarded(fn) }) // A panic is already in the log.
}

// Run runs fn on the main thread and waits for it. A panic in fn is reported and returned.
func Run(fn func()) error {
	if shim.C.OnMainThread() {
		return guarded(fn)
	}
	if !gdextension.Loaded() {
		return notLoaded()
	}
	done := make(chan error, 1)
	if err := jobs.add(func() { done <- guarded(fn) }); err != nil {
		return err
	}
	// A main thread that is parked for a test runs no frames, and may park at any time.
	for retry := time.Millisecond; ; retry = min(2*retry, 50*time.Millisecond) {
		shim.C.ForwardJob(0)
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
