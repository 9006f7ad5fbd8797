package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestARemovedScriptKeepsNoTask(t *testing.T) {
	old := gdtest.Add(t, godot.New[Trickster]())
	var deferred *godot.Task
	godot.Async(old, func(task *godot.Task) {
		defer func() { deferred = godot.Async(old, (*godot.Task).NextFrame) }()
		task.NextFrame()
	})
	old.SetScript(nil)
	assert.ErrorIs(t, deferred.Err(), wrapped.ErrFreed)
	assert.ErrorIs(t, godot.Async(old, (*godot.Task).NextFrame).Err(), wrapped.ErrFreed)
}
