package tasks

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestEachKindOfWaitEndsWithItsOwnerAndLeavesNothing(t *testing.T) {
	c := newClerk(t)
	idle := godot.Async(c, forever)
	gdtest.Frames(t, 1)
	closures, goroutines := ref.ReadStats().Closures, runtime.NumGoroutine()
	waits := []func(*godot.Task){
		forever, (*godot.Task).NextPhysicsFrame,
		func(task *godot.Task) { task.Sleep(100) },
		func(task *godot.Task) { c.Rang.Wait(task) },
		func(task *godot.Task) { _ = task.Join(idle) },
		func(task *godot.Task) { task.First(c.Rang, idle, godot.After(100)) },
	}
	for _, wait := range waits {
		node, clerk, job := godot.New[godot.Node](), godot.New[Clerk](), ref.Take(godot.New[Job]())
		for owner, free := range map[wrapped.Object]func(){node: node.Free, clerk: clerk.Free, job.Get(): job.Release} {
			deferred := 0
			task := godot.Async(owner, func(task *godot.Task) {
				defer func() { deferred++; assert.Nil(t, recover()) }()
				wait(task)
				t.Error("the task went on")
			})
			require.False(t, task.Done())
			free()
			assert.Equal(t, 1, deferred)
			assert.ErrorIs(t, task.Err(), wrapped.ErrFreed)
		}
	}
	assert.Equal(t, closures, ref.ReadStats().Closures)
	assert.LessOrEqual(t, runtime.NumGoroutine(), goroutines)
}

func TestDeferredCallsCanUseTheNodeAndItsChildren(t *testing.T) {
	for name, end := range map[string]func(parent *godot.Node, c *Clerk){
		"itself":      func(_ *godot.Node, c *Clerk) { c.Free() },
		"its parent":  func(parent *godot.Node, _ *Clerk) { parent.Free() },
		"out of tree": func(parent *godot.Node, c *Clerk) { parent.RemoveChild(c); c.Free() },
		"queued":      func(_ *godot.Node, c *Clerk) { c.QueueFree(); gdtest.Frames(t, 2) },
	} {
		parent, c := gdtest.Add(t, godot.New[godot.Node]()), godot.New[Clerk]()
		c.AddChild(godot.New[godot.Timer]())
		parent.AddChild(c)
		child := ""
		godot.Async(c, func(task *godot.Task) {
			defer func() { child = c.GetChild(0).GetClass() }()
			forever(task)
		})
		end(parent, c)
		assert.Equal(t, "Timer", child, name)
	}
}

func TestATaskEndsWhenItsEmitterIsFreed(t *testing.T) {
	timer := godot.New[godot.Timer]()
	aliveThen := true
	task := godot.Async(newClerk(t), func(task *godot.Task) {
		defer func() { aliveThen = godot.Alive(timer) }()
		timer.TimeoutSignal().Wait(task)
	})
	timer.Free()
	assert.ErrorIs(t, task.Err(), wrapped.ErrFreed)
	assert.False(t, aliveThen, "it must not be usable in the middle of its destructor")
}

func TestARunningTaskEndsAtItsNextWait(t *testing.T) {
	c := godot.New[Clerk]()
	var steps []string
	for _, end := range []func(*godot.Task){(*godot.Task).Cancel, func(*godot.Task) { c.Free() }} {
		task := godot.Async(c, func(task *godot.Task) {
			defer func() { steps = append(steps, "deferred") }()
			end(task)
			steps = append(steps, "went on")
			task.NextFrame()
			steps = append(steps, "waited")
		})
		assert.Error(t, task.Err())
	}
	assert.Equal(t, []string{"went on", "deferred", "went on", "deferred"}, steps)
}

func TestATaskCancelledEarlierInTheFrameIsNotResumed(t *testing.T) {
	c := newClerk(t)
	var second *godot.Task
	godot.Async(c, func(task *godot.Task) { task.NextFrame(); task.NextFrame(); second.Cancel() })
	frames := 0
	second = godot.Async(c, func(task *godot.Task) {
		for ; ; frames++ {
			task.NextFrame()
		}
	})
	gdtest.Frames(t, 4)
	assert.Equal(t, 1, frames)
}

func TestRecoverCannotKeepATaskAlive(t *testing.T) {
	task := godot.Async(newClerk(t), func(task *godot.Task) {
		for {
			_ = godot.OnMain(func() {
				defer func() { _ = recover() }()
				task.NextFrame()
			})
		}
	})
	task.Cancel()
	assert.ErrorIs(t, task.Err(), godot.ErrCanceled)
}

func TestAJoinerOfTheSameOwnerDoesNotGoOn(t *testing.T) {
	c, outsider := godot.New[Clerk](), newClerk(t)
	first := godot.Async(c, forever)
	godot.Async(c, func(task *godot.Task) { _ = task.Join(first); t.Error("it went on") })
	var cause error
	outside := godot.Async(outsider, func(task *godot.Task) { cause = task.Join(first) })
	c.Free()
	gdtest.WaitUntil(t, outside.Done)
	assert.ErrorIs(t, cause, wrapped.ErrFreed)
}

func TestAPanicIsOneErrorAtTheProgramsLine(t *testing.T) {
	c := newClerk(t)
	for _, body := range []func(*godot.Task){
		func(task *godot.Task) { task.NextFrame(); panic(godot.ErrBug) },
		func(task *godot.Task) { godot.Background(task, func() int { panic(godot.ErrBug) }) },
	} {
		var task *godot.Task
		text := gdtest.ExpectError(t, "Go panic in the", func() {
			task = godot.Async(c, body)
			gdtest.WaitUntil(t, task.Done)
		})
		assert.Contains(t, text, "endings_test.go")
		assert.ErrorIs(t, task.Err(), godot.ErrBug)
	}
}

func TestGoexitEndsOnlyTheTask(t *testing.T) {
	task := godot.Async(newClerk(t), func(task *godot.Task) { task.NextFrame(); runtime.Goexit() })
	gdtest.WaitUntil(t, task.Done)
	assert.ErrorContains(t, task.Err(), "Goexit")
}

func disconnectAll(t *testing.T, o *godot.Object, signal variant.StringName) {
	for _, connection := range o.GetSignalConnectionList(signal) {
		item, _ := connection.Get("callable")
		callable, err := variant.As[variant.Callable](item)
		require.NoError(t, err)
		o.Disconnect(signal, callable)
	}
}

func TestATaskEndsWhenItsWaitIsDisconnected(t *testing.T) {
	c := newClerk(t)
	task := godot.Async(c, func(task *godot.Task) { c.Rang.Wait(task) })
	disconnectAll(t, &c.Object, "rang")
	gdtest.WaitUntil(t, func() bool { ref.Collect(); return task.Done() })
	assert.ErrorIs(t, task.Err(), godot.ErrDisconnected)
}
