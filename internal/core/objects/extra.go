package objects

import (
	"context"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/life"
)

// extra is what few objects need. It hangs from the value, not from the table,
// so that Go's collector sees a closure that captures its owner as a plain cycle.
type extra struct {
	attached map[uint64]any
	mirror   any // What the object holds through the engine, during a trial.
}

func extraOf(w *Wrapped) *extra {
	if w.extra.Load() == nil {
		w.extra.Store(new(extra))
	}
	return w.extra.Load()
}

// hasState reports whether w holds anything that a new wrapper would lack.
func hasState(w *Wrapped) bool { return w.class.Go != nil || hasAttachments(w) }

func hasAttachments(w *Wrapped) bool {
	x := w.extra.Load()
	return x != nil && len(x.attached) > 0
}

// Attach makes w hold v under key.
func Attach(w *Wrapped, key uint64, v any) {
	mu.Lock()
	defer mu.Unlock()
	x := extraOf(w)
	if x.attached == nil {
		x.attached = map[uint64]any{}
	}
	x.attached[key] = v
}

// Attached returns what the object with this handle holds under key, or nil if either is gone.
func Attached(bits, key uint64) any {
	mu.Lock()
	defer mu.Unlock()
	h := ticketOf(bits)
	e := entries.Get(h)
	if e == nil || slotAt(h.Index()).Handle.Load() != bits {
		return nil
	}
	w := e.recall(h)
	if w == nil || w.extra.Load() == nil {
		return nil
	}
	if e.flags&owned != 0 {
		e.hold(w) // What is attached may lead back to w.
	}
	return w.extra.Load().attached[key]
}

// Detach undoes Attach.
func Detach(bits, key uint64) {
	mu.Lock()
	defer mu.Unlock()
	h := ticketOf(bits)
	if e := entries.Get(h); e != nil {
		if w := e.recall(h); w != nil && w.extra.Load() != nil {
			delete(w.extra.Load().attached, key)
		}
	}
}

type lifespan struct {
	ctx context.Context //nolint:containedctx // It is the thing stored.
	end context.CancelCauseFunc
}

var lives = map[uint32]lifespan{}

func init() { abi.Callbacks.Object.Freed = objectFreed }

// Context returns a context that ends with w's object, or with the engine's last frame.
func Context(w *Wrapped) context.Context {
	mu.Lock()
	defer mu.Unlock()
	if Live(w) {
		w.slot.Flags.Or(abi.SlotCallsOnFree)
	}
	if !Live(w) {
		ctx, end := context.WithCancelCause(context.Background())
		end(Refusal(w, "Context"))
		return ctx
	}
	l, ok := lives[w.slot.Index]
	if !ok {
		l.ctx, l.end = context.WithCancelCause(life.Running)
		lives[w.slot.Index] = l
	}
	return l.ctx
}

func objectFreed(index uint32) {
	mu.Lock()
	defer mu.Unlock()
	endLife(index)
}

func endLife(index uint32) {
	if l, ok := lives[index]; ok {
		delete(lives, index)
		l.end(ErrFreed)
	}
}
