package tasks

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
)

func onMain(t *testing.T, fn func()) {
	t.Helper()
	require.NoError(t, godot.OnMain(fn))
}

func newClerk(t *testing.T) *Clerk { return gdtest.Add(t, godot.New[Clerk]()) }

func forever(task *godot.Task) {
	for {
		task.NextFrame()
	}
}
