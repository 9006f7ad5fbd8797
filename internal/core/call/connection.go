package call

import (
	"context"
	"errors"
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A Connection is a Go function's link to a signal. It keeps nothing alive.
type Connection struct {
	signal  Signal
	closure Closure
	ownerID uint64
}

const connectOneShot = 4

var connect, disconnect, isConnected Bind

func (s Signal) receiver() receiver {
	slot, handle := s.object.Slot()
	return receiver{uintptr(unsafe.Pointer(slot)), handle, s.class}
}

// with calls a method that takes the signal's name and a Callable, which no cell holds.
func (s Signal) with(b *Bind, description string, ret unsafe.Pointer, callable value.Words, flags int64) {
	name := textArgument(abi.TypeStringName, s.info.name)
	args := []unsafe.Pointer{unsafe.Pointer(&name), unsafe.Pointer(&callable), unsafe.Pointer(&flags)}
	b.get(description, abi.KindMethod).send(s.receiver(), ret, hide(args))
}

// Connect calls run, with count arguments, on each emission until owner is freed.
// A nil owner stands for the signal's own object.
func (s Signal) Connect(owner objects.Any, flags int64, count int, run func(Inputs)) Connection {
	return s.connect(objects.Unwrap(owner), flags, count, run, nil)
}

func (s Signal) connect(owner *objects.Wrapped, flags int64, count int, run func(Inputs), ended func()) Connection {
	codec.Check(s.check("connecting to"))
	if owner == nil {
		owner = objects.Instance(s.receiver().handle)
	}
	if !objects.Live(owner) {
		shim.Fail(objects.Refusal(owner, "owning a connection to "+s.info.name))
	}
	fn := &Func{Min: count, Max: count, Run: func(in Inputs, _ *abi.Variant) { run(in) }}
	callable, closure := NewCallable(owner, fn, ended)
	defer value.Destroy(abi.TypeCallable, callable)
	var err error
	s.with(&connect, bind.ObjectConnect.Description, unsafe.Pointer(&err), callable, flags)
	if err != nil {
		shim.Fail(fmt.Errorf("connecting to %s of a %s: %w: see the engine's error above", s.info.name, s.class.Name, err))
	}
	connection := Connection{s, closure, objects.ID(owner)}
	remember(connection)
	return connection
}

// Connected reports whether the connection still stands, and with end, ends it.
func (c Connection) Connected(end bool) (connected bool) {
	if c.signal.check("") != nil {
		return false
	}
	callable, ok := equalCallable(c.closure, c.ownerID)
	if !ok {
		return false
	}
	defer value.Destroy(abi.TypeCallable, callable)
	c.signal.with(&isConnected, bind.ObjectIsConnected.Description, unsafe.Pointer(&connected), callable, 0)
	if connected && end {
		c.signal.with(&disconnect, bind.ObjectDisconnect.Description, nil, callable, 0)
	}
	return connected
}

var errAwaitOnMain = errors.New("Await would block the main thread, which has to emit the signal: " +
	"call it from a goroutine, or use Connect")

// Await blocks until the next emission, whose arguments read receives. If it returns an error, read may still run.
func (s Signal) Await(ctx context.Context, count int, read func(Inputs)) error {
	if shim.C.OnMainThread() {
		return errAwaitOnMain
	}
	if err := ctx.Err(); err != nil {
		return context.Cause(ctx)
	}
	// The first outcome wins; there is room for all so that no sender blocks.
	outcome := make(chan error, 3)
	var connection Connection // Only the main thread touches it.
	begin := func() {
		if err := s.check("awaiting"); err != nil {
			outcome <- err
			return
		}
		connection = s.connect(nil, connectOneShot, count,
			func(in Inputs) { read(in); outcome <- nil },
			func() { outcome <- objects.FreedError(s.class, "awaiting "+s.info.name) })
	}
	if err := life.PostToMain(begin); err != nil {
		return err
	}
	shim.C.RunPosted() // A test that emits next, with no frame between, must find the connection.
	select {
	case err := <-outcome:
		return err
	case <-life.Running.Done():
		return life.ErrShutdown
	case <-ctx.Done():
		_ = life.PostToMain(func() { connection.Connected(true) }) // At exit it ends by itself.
		return context.Cause(ctx)
	}
}
