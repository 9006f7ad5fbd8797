package tasks

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/wrapped"
)

// awaited returns what Await does when act follows its connection.
func awaited(t *testing.T, act func(c *Clerk, cancel context.CancelCauseFunc)) error {
	c := newClerk(t)
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	outcome := make(chan error, 1)
	go func() { _, err := c.Rang.Await(ctx); outcome <- err }()
	gdtest.WaitUntil(t, func() bool { return c.HasConnections("rang") })
	act(c, cancel)
	gdtest.WaitUntil(t, func() bool { ref.Collect(); return len(outcome) > 0 })
	return <-outcome
}

func TestAwaitGivesTheTrueCauseOfEachEnd(t *testing.T) {
	bored := errors.New("bored")
	assert.NoError(t, awaited(t, func(c *Clerk, cancel context.CancelCauseFunc) { c.Rang.Emit(1); cancel(bored) }))
	assert.Equal(t, bored, awaited(t, func(_ *Clerk, cancel context.CancelCauseFunc) { cancel(bored) }))
	assert.ErrorIs(t, awaited(t, func(c *Clerk, _ context.CancelCauseFunc) { c.Free() }), wrapped.ErrFreed)
	assert.ErrorIs(t, awaited(t, func(c *Clerk, _ context.CancelCauseFunc) { disconnectAll(t, &c.Object, "rang") }), godot.ErrDisconnected)
	for text, args := range map[string][]any{"there were 2, not 1": {1, 2}, "argument 1": {"text"}} {
		err := awaited(t, func(c *Clerk, _ context.CancelCauseFunc) { assert.NoError(t, c.EmitSignal("rang", args...)) })
		assert.ErrorContains(t, err, text)
		assert.NotErrorIs(t, err, wrapped.ErrFreed)
	}
}
