package objects

import (
	"context"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/life"
)

type objectContext struct {
	ctx context.Context //nolint:containedctx // It is the thing stored.
	end context.CancelCauseFunc
}

// contexts is by slot index, and guarded by mu.
var contexts = map[uint32]objectContext{}

// Context returns a context that ends with w's object, or with the engine's last frame.
func Context(w *Wrapped) context.Context {
	mu.Lock()
	defer mu.Unlock()
	if Live(w) {
		w.slot.Flags.Or(abi.SlotCallsOnFree)
	}
	// Look again: a free that came before the flag was set does not call back.
	if !Live(w) {
		ctx, end := context.WithCancelCause(context.Background())
		end(Refusal(w, "Context"))
		return ctx
	}
	c, ok := contexts[w.slot.Index]
	if !ok {
		c.ctx, c.end = context.WithCancelCause(life.Running)
		contexts[w.slot.Index] = c
	}
	return c.ctx
}

// watchers is by slot index, and guarded by mu.
var watchers = map[uint32][]func(){}

// WhenFreed calls fn once the object reads as freed, which may be now. That is as a rule on the thread that frees it,
// and where the program's own code may run.
func WhenFreed(k Weak, fn func()) {
	mu.Lock()
	if k.Live() {
		k.slot.Flags.Or(abi.SlotCallsOnFree)
	}
	live := k.Live() // As in Context.
	if live {
		watchers[k.slot.Index] = append(watchers[k.slot.Index], fn)
	}
	mu.Unlock()
	if !live {
		fn()
	}
}

// objectFreed runs on the thread that frees the object.
func objectFreed(index uint32) {
	mu.Lock()
	fns := endWatch(index)
	mu.Unlock()
	for _, fn := range fns {
		fn()
	}
}

// endContext is objectFreed for a caller that holds mu.
func endContext(index uint32) {
	for _, fn := range endWatch(index) {
		go fn()
	}
}

// endWatch needs mu. It ends the object's context, and returns its watchers.
func endWatch(index uint32) []func() {
	if c, ok := contexts[index]; ok {
		delete(contexts, index)
		c.end(ErrFreed)
	}
	if len(watchers) == 0 {
		return nil
	}
	fns := watchers[index]
	delete(watchers, index)
	return fns
}
