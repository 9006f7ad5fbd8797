package task

import (
	"context"
	"sync"

	"github.com/gdbridge/gdbridge/internal/core/life"
)

// What other threads can learn of a task.

// Done reports whether t has ended. Any thread may call it.
func (t *Task) Done() bool { return t.done.Load() }

// Err returns why t ended early, or nil. Any thread may call it.
func (t *Task) Err() error {
	if !t.Done() {
		return nil
	}
	return t.result
}

type taskContext struct {
	ctx context.Context //nolint:containedctx // It is the thing stored.
	end context.CancelCauseFunc
}

var (
	contextsMu sync.Mutex // Guards contexts, and is held as a task's done is set.
	contexts   = map[*Task]taskContext{}
)

// Context returns a context that ends with t. Any thread may call it.
func (t *Task) Context() context.Context {
	contextsMu.Lock()
	defer contextsMu.Unlock()
	c, ok := contexts[t]
	if !ok {
		c.ctx, c.end = context.WithCancelCause(life.Running)
		if t.Done() {
			c.end(t.result)
		} else {
			contexts[t] = c
		}
	}
	return c.ctx
}

// settle tells other threads that t has ended.
func (t *Task) settle(result error) {
	contextsMu.Lock()
	defer contextsMu.Unlock()
	t.result = result
	t.done.Store(true)
	if c, ok := contexts[t]; ok {
		delete(contexts, t)
		c.end(result)
	}
}
