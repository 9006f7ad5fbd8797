package tasks

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func TestEachWrongWaitIsOneClearError(t *testing.T) {
	c := newClerk(t)
	freed := godot.New[Clerk]()
	stale := variant.NewSignal(freed, "rang")
	freed.Free()
	ended, waiting := godot.Async(c, func(*godot.Task) {}), godot.Async(c, forever)
	for text, body := range map[string]func(*godot.Task){
		"has ended, and cannot wait":       func(*godot.Task) { ended.NextFrame() },
		"cannot be made to wait":           func(*godot.Task) { waiting.Sleep(1) },
		"nil or was never started":         func(*godot.Task) { c.Rang.Wait(nil) },
		"would wait for itself":            func(task *godot.Task) { _ = task.Join(task) },
		"at least one event":               func(task *godot.Task) { task.First() },
		"event 1 is nil":                   func(task *godot.Task) { task.First(c.Rang, nil) },
		"its time is NaN":                  func(task *godot.Task) { task.Sleep(math.NaN()) },
		"waiting for rang on a Clerk":      func(task *godot.Task) { task.First(c.Rang, freed.Rang) },
		"waiting for rang: the object was": func(task *godot.Task) { task.Wait(stale) },
		"has no such signal":               func(task *godot.Task) { task.Wait(variant.NewSignal(c, "rung")) },
		"an empty Signal":                  func(task *godot.Task) { task.Wait(variant.Signal{}) },
		"belongs to no object":             func(task *godot.Task) { godot.Signal0{}.Wait(task) },
		"starting a task on a Clerk":       func(*godot.Task) { godot.Async(freed, forever) },
		"was cut short": func(task *godot.Task) {
			defer task.NextFrame()
			task.Cancel()
			task.NextFrame()
		},
		"cannot wait inside a handler": func(task *godot.Task) {
			c.Rang.Connect(c, func(int) { task.NextFrame() }, godot.ObjectConnectOneShot)
			c.Rang.Emit(0)
		},
		"cannot wait on a goroutine": func(task *godot.Task) {
			done := make(chan struct{})
			go func() { defer close(done); task.NextFrame() }()
			godot.Background(task, func() bool { <-done; return true })
		},
	} {
		gdtest.ExpectError(t, text, func() { gdtest.WaitUntil(t, godot.Async(c, body).Done) })
	}
	assert.False(t, waiting.Done())
	assert.False(t, c.HasConnections("rang"))
}

func TestTwoTasksCannotJoinEachOther(t *testing.T) {
	c := newClerk(t)
	var second *godot.Task
	first := godot.Async(c, func(task *godot.Task) { c.Rang.Wait(task); _ = task.Join(second) })
	second = godot.Async(c, func(task *godot.Task) { _ = task.Join(first) })
	gdtest.ExpectError(t, "would wait for itself", func() { c.Rang.Emit(0) })
	assert.True(t, first.Done() && second.Done())
}

func TestWrongArgumentsEndTheTaskWithAnError(t *testing.T) {
	c := newClerk(t)
	for text, args := range map[string][]any{"there were 0, not 1": {}, "argument 1": {"text"}} {
		task := godot.Async(c, func(task *godot.Task) { c.Rang.Wait(task) })
		gdtest.ExpectError(t, text, func() { assert.NoError(t, c.EmitSignal("rang", args...)) })
		assert.True(t, task.Done())
	}
}

func TestTasksThatStartTasksWithoutEndAreStopped(t *testing.T) {
	c := newClerk(t)
	var recurse func(*godot.Task)
	recurse = func(*godot.Task) { godot.Async(c, recurse) }
	gdtest.ExpectError(t, "stack overflow", func() { godot.Async(c, recurse) })
}
