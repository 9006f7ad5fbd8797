package call

// Waiting for one emission, which tasks and Await share.

import (
	"errors"
	"fmt"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

const connectOneShot = 4

// AnyCount is the argument count of a signal that has no Go type.
const AnyCount = -1

// The causes of a wait's end, besides objects.ErrFreed and life.ErrShutdown.
var (
	ErrArguments    = errors.New("the signal was emitted with arguments that its Go type does not take")
	ErrDisconnected = errors.New("the wait was disconnected from its signal")
)

// nameless stands for the program's function. It is a literal, so that no two Callables of it are equal.
var nameless = func() {}

// A Listener waits for one emission. It keeps nothing alive but its functions.
type Listener struct {
	connection Connection
	done       func(error)
	over       atomic.Bool
}

// Listen gives the next emission's arguments to read, and then calls done with nil. If there will be none, or they do not
// suit, done gets the reason. It runs once, on any thread, unless Stop comes first. Listen is for the main thread.
func (s Signal) Listen(count int, read func(Inputs), done func(error)) *Listener {
	l := &Listener{connection: Connection{signal: s}, done: done}
	if s.forgotten() {
		l.finish(s.freedError())
		return l
	}
	codec.Check(s.check("waiting for"))
	typed := s.handler(nil, count, read)
	fn := &Func{Max: -1, Source: nameless, Run: func(in Inputs, _ *abi.Variant) {
		if !l.over.Load() {
			l.finish(s.deliver(typed, in))
		}
	}}
	callable, closure := newCallable(nil, closure{fn: fn, signal: s, ended: l.released})
	defer value.Destroy(abi.TypeCallable, callable)
	l.connection.closure = closure
	if err := s.connectOnce(callable); err != nil {
		l.over.Store(true)
		panic(fmt.Errorf("waiting for %v: %w: see the engine's error above", s, err))
	}
	return l
}

func (s Signal) connectOnce(callable value.Words) (err error) {
	s.with(&connect, bind.ObjectConnect.Description, unsafe.Pointer(&err), callable, connectOneShot)
	return err
}

func (s Signal) deliver(fn *Func, in Inputs) (err error) {
	if fn.Min != AnyCount && (len(in) < fn.Min || fn.Max >= 0 && len(in) > fn.Max) {
		return fmt.Errorf("waiting for %v: %w: there were %d, not %d: correct the emission", s, ErrArguments, len(in), fn.Min)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case badArgument:
			err = fmt.Errorf("waiting for %v: %w: %w", s, ErrArguments, codec.ArgumentError(r.index, r.err))
		default:
			err = fmt.Errorf("waiting for %v: %w: %v", s, ErrArguments, r)
		}
	}()
	fn.Run(in, nil)
	return nil
}

func (l *Listener) finish(err error) {
	if !l.over.Swap(true) {
		l.done(err)
	}
}

// released runs when the engine lets go of the Callable. An object in its destructor does that too, and may still read
// as alive. So the cause is known only once it has been freed, or has outlived the frame.
func (l *Listener) released() {
	if l.over.Load() {
		return
	}
	s := l.connection.signal
	objects.WhenFreed(s.object, func() { l.finish(s.freedError()) })
	if l.over.Load() {
		return
	}
	disconnected := func() {
		if !shim.Ending.Load() {
			l.finish(fmt.Errorf("waiting for %v: %w: something ended its connection, or the recursion limit skipped its call", s, ErrDisconnected))
		}
	}
	_ = life.PostToMain(disconnected) // If that fails, exit ends the wait.
	// A main thread that is parked for a test runs no frames. Waking it at once would push the test's own next call off that thread.
	time.AfterFunc(parkedDelay, func() {
		if !l.over.Load() {
			shim.C.RunPosted()
		}
	})
}

// parkedDelay is far longer than a destructor takes.
const parkedDelay = 100 * time.Millisecond

func (s Signal) freedError() error { return objects.FreedError(s.class, "waiting for "+s.info.name) }

// Stop ends the wait, and reports whether that was still going on. It is for the main thread.
func (l *Listener) Stop() bool { return !l.over.Swap(true) && l.connection.Connected(true) }

// A Relay is one Callable that serves many waits, for signals with no arguments whose object outlives it.
// It is for the main thread.
type Relay struct{ callable value.Words }

// NewRelay returns a Relay that calls fn.
func NewRelay(fn func()) *Relay {
	callable, _ := newCallable(nil, closure{fn: &Func{Source: nameless, Run: func(Inputs, *abi.Variant) { fn() }}})
	return &Relay{callable}
}

// Arm connects r for the next emission of s, if there can be one.
func (r *Relay) Arm(s Signal) {
	if s.object.Live() {
		_ = s.connectOnce(r.callable) // It fails only if r is connected already.
	}
}

// Disarm undoes Arm, unless the emission has begun.
func (r *Relay) Disarm(s Signal) {
	if s.object.Live() {
		s.connectedTo(r.callable, true)
	}
}

// Close frees r, which may be nil, and must not be armed.
func (r *Relay) Close() {
	if r != nil {
		value.Destroy(abi.TypeCallable, r.callable)
	}
}
