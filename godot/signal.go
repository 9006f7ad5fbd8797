package godot

import (
	"context"
	"errors"
	"reflect"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/wrapped"
)

// A Connection is a Go function's link to a signal. It need not be kept, and
// keeps nothing alive. The zero Connection is disconnected.
type Connection struct{ link call.Connection }

// Disconnect ends the connection and releases its function. It does nothing if that has already happened.
func (c Connection) Disconnect() { c.link.Connected(true) }

// Connected reports whether the connection still stands.
func (c Connection) Connected() bool { return c.link.Connected(false) }

func connect(s call.Signal, owner wrapped.Object, fn any, flags []ObjectConnectFlags, count int, run func(call.Inputs)) Connection {
	if reflect.ValueOf(fn).IsNil() {
		panic(errors.New("connecting to " + s.Name() + ": the function is nil: pass one"))
	}
	var all ObjectConnectFlags
	for _, flag := range flags {
		all |= flag
	}
	return Connection{s.Connect(owner, int64(all), fn, count, run)}
}

// Signal0 is a signal with no arguments: an engine class's, or a Go class's field
// with the tag `gd:"signal"`. It does not keep its object alive. Using the zero value panics.
type Signal0 call.Signal

// Emit calls the connected functions before it returns. On a goroutine it
// instead queues that for the main thread, and reports an error if the object is freed by then.
func (s Signal0) Emit() { call.Signal(s).Emit() }

// Connect calls fn on each emission, until owner or the signal's object is freed.
// fn may capture owner without keeping it alive. A nil owner stands for the signal's
// own object. The usual flags are [ObjectConnectOneShot] and [ObjectConnectDeferred].
//
// To connect the same declared function, or the same method of the same pointer, again with the same owner is
// an error in the engine's log, as in a script. Connect then returns the first connection.
func (s Signal0) Connect(owner wrapped.Object, fn func(), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 0, func(call.Inputs) { fn() })
}

// Await blocks a goroutine until the next emission. It returns the cause if ctx ends, wrapped.ErrFreed if the
// object is freed, [ErrDisconnected] if something else ends the connection, [ErrShutdown] after the last frame, and an error
// that says so if the arguments have the wrong types. On the main thread it fails at once: game logic wants [Signal0.Wait].
//
// It starts to listen when the main thread next passes from Go to the engine or runs deferred calls. So it
// hears all that Go causes after the call, but can miss what a script or the engine emits at that very time.
func (s Signal0) Await(ctx context.Context) error {
	return call.Signal(s).Await(ctx, 0, func(call.Inputs) {})
}

// Signal1 is [Signal0] with one argument.
type Signal1[A any] call.Signal

// Emit is [Signal0.Emit] with one argument.
func (s Signal1[A]) Emit(a A) { call.Signal(s).Emit(call.ArgOf(&a)) }

// Connect is [Signal0.Connect] with one argument.
func (s Signal1[A]) Connect(owner wrapped.Object, fn func(A), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 1, func(in call.Inputs) { fn(call.In[A](in, 0)) })
}

// Await is [Signal0.Await], and returns the emission's argument.
func (s Signal1[A]) Await(ctx context.Context) (a A, err error) {
	var got struct{ a A }
	if err = call.Signal(s).Await(ctx, 1, func(in call.Inputs) { got.a = call.In[A](in, 0) }); err != nil {
		return a, err
	}
	return got.a, nil
}

// Signal2 is [Signal0] with two arguments.
type Signal2[A, B any] call.Signal

// Emit is [Signal0.Emit] with two arguments.
func (s Signal2[A, B]) Emit(a A, b B) { call.Signal(s).Emit(call.ArgOf(&a), call.ArgOf(&b)) }

// Connect is [Signal0.Connect] with two arguments.
func (s Signal2[A, B]) Connect(owner wrapped.Object, fn func(A, B), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 2, func(in call.Inputs) { fn(call.In[A](in, 0), call.In[B](in, 1)) })
}

// Await is [Signal0.Await], and returns the emission's arguments.
func (s Signal2[A, B]) Await(ctx context.Context) (a A, b B, err error) {
	var got struct {
		a A
		b B
	}
	if err = call.Signal(s).Await(ctx, 2, func(in call.Inputs) { got.a, got.b = call.In[A](in, 0), call.In[B](in, 1) }); err != nil {
		return a, b, err
	}
	return got.a, got.b, nil
}

// Signal3 is [Signal0] with three arguments.
type Signal3[A, B, C any] call.Signal

// Emit is [Signal0.Emit] with three arguments.
func (s Signal3[A, B, C]) Emit(a A, b B, c C) {
	call.Signal(s).Emit(call.ArgOf(&a), call.ArgOf(&b), call.ArgOf(&c))
}

// Connect is [Signal0.Connect] with three arguments.
func (s Signal3[A, B, C]) Connect(owner wrapped.Object, fn func(A, B, C), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 3, func(in call.Inputs) { fn(call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2)) })
}

// Await is [Signal0.Await], and returns the emission's arguments.
func (s Signal3[A, B, C]) Await(ctx context.Context) (a A, b B, c C, err error) {
	var got struct {
		a A
		b B
		c C
	}
	if err = call.Signal(s).Await(ctx, 3, func(in call.Inputs) { got.a, got.b, got.c = call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2) }); err != nil {
		return a, b, c, err
	}
	return got.a, got.b, got.c, nil
}

// Signal4 is [Signal0] with four arguments.
type Signal4[A, B, C, D any] call.Signal

// Emit is [Signal0.Emit] with four arguments.
func (s Signal4[A, B, C, D]) Emit(a A, b B, c C, d D) {
	call.Signal(s).Emit(call.ArgOf(&a), call.ArgOf(&b), call.ArgOf(&c), call.ArgOf(&d))
}

// Connect is [Signal0.Connect] with four arguments.
func (s Signal4[A, B, C, D]) Connect(owner wrapped.Object, fn func(A, B, C, D), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 4, func(in call.Inputs) { fn(call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2), call.In[D](in, 3)) })
}

// Await is [Signal0.Await], and returns the emission's arguments.
func (s Signal4[A, B, C, D]) Await(ctx context.Context) (a A, b B, c C, d D, err error) {
	var got struct {
		a A
		b B
		c C
		d D
	}
	if err = call.Signal(s).Await(ctx, 4, func(in call.Inputs) {
		got.a, got.b, got.c, got.d = call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2), call.In[D](in, 3)
	}); err != nil {
		return a, b, c, d, err
	}
	return got.a, got.b, got.c, got.d, nil
}

// Signal5 is [Signal0] with five arguments.
type Signal5[A, B, C, D, E any] call.Signal

// Emit is [Signal0.Emit] with five arguments.
func (s Signal5[A, B, C, D, E]) Emit(a A, b B, c C, d D, e E) {
	call.Signal(s).Emit(call.ArgOf(&a), call.ArgOf(&b), call.ArgOf(&c), call.ArgOf(&d), call.ArgOf(&e))
}

// Connect is [Signal0.Connect] with five arguments.
func (s Signal5[A, B, C, D, E]) Connect(owner wrapped.Object, fn func(A, B, C, D, E), flags ...ObjectConnectFlags) Connection {
	return connect(call.Signal(s), owner, fn, flags, 5, func(in call.Inputs) {
		fn(call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2), call.In[D](in, 3), call.In[E](in, 4))
	})
}

// Await is [Signal0.Await], and returns the emission's arguments.
func (s Signal5[A, B, C, D, E]) Await(ctx context.Context) (a A, b B, c C, d D, e E, err error) {
	var got struct {
		a A
		b B
		c C
		d D
		e E
	}
	if err = call.Signal(s).Await(ctx, 5, func(in call.Inputs) {
		got.a, got.b, got.c, got.d, got.e = call.In[A](in, 0), call.In[B](in, 1), call.In[C](in, 2), call.In[D](in, 3), call.In[E](in, 4)
	}); err != nil {
		return a, b, c, d, e, err
	}
	return got.a, got.b, got.c, got.d, got.e, nil
}
