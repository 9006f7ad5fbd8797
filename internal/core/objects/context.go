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

// objectFreed runs on the thread that frees the object.
func objectFreed(index uint32) {
	mu.Lock()
	defer mu.Unlock()
	endContext(index)
}

// endContext needs mu.
func endContext(index uint32) {
	if c, ok := contexts[index]; ok {
		delete(contexts, index)
		c.end(ErrFreed)
	}
}
