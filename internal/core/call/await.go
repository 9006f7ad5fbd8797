package call

import (
	"context"
	"errors"
	"sync"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

const connectOneShot = 4

var (
	errAwaitOnMain = errors.New("Await would block the main thread, which has to emit the signal: " +
		"call it from a goroutine, or use Connect")

	unconnectedMu sync.Mutex
	unconnected   []*await // They wait for the main thread; csrc/await.c says when that comes.
)

func init() { abi.Callbacks.Calls.ConnectAwaits = connectAwaits }

type await struct {
	signal     Signal
	handler    *Func
	outcome    chan error // The first one wins; there is room for all so that no sender blocks.
	connection Connection // Only the main thread touches it.
}

// Await blocks until the next emission, whose arguments read receives. If it returns an error, read may still run.
func (s Signal) Await(ctx context.Context, count int, read func(Inputs)) error {
	if shim.C.OnMainThread() {
		return errAwaitOnMain
	}
	if err := ctx.Err(); err != nil {
		return context.Cause(ctx)
	}
	a := &await{signal: s, outcome: make(chan error, 3)}
	a.handler = s.handler(read, count, func(in Inputs) { read(in); a.outcome <- nil })
	if err := a.begin(); err != nil {
		return err
	}
	select {
	case err := <-a.outcome:
		return err
	case <-life.Running.Done():
		return life.ErrShutdown
	case <-ctx.Done():
		_ = life.PostToMain(func() { a.connection.Connected(true) }) // At exit it ends by itself.
		return context.Cause(ctx)
	}
}

func (a *await) begin() error {
	// Under the lock, so that the job finds a, and a is not listed unless the job will run.
	unconnectedMu.Lock()
	err := life.PostToMain(connectAwaits)
	if err == nil {
		unconnected = append(unconnected, a)
	}
	unconnectedMu.Unlock()
	if err == nil {
		shim.C.RequestConnectAwaits()
		shim.C.RunPosted() // A test that emits next, with no frame between, must find the connection.
	}
	return err
}

func connectAwaits() {
	unconnectedMu.Lock()
	all := unconnected
	unconnected = nil
	unconnectedMu.Unlock()
	for _, a := range all {
		a.connect()
	}
}

func (a *await) connect() {
	s := a.signal
	if err := s.check("awaiting"); err != nil {
		a.outcome <- err
		return
	}
	defer func() {
		if r := recover(); r != nil {
			a.outcome <- fault.Report(r, "Await")
		}
	}()
	a.connection = s.connect(nil, connectOneShot, a.handler, func() { a.outcome <- objects.FreedError(s.class, "awaiting "+s.info.name) })
}
