package tasks

import (
	"context"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestATaskRunsAtOnceAndMissesNoEmission(t *testing.T) {
	c := newClerk(t)
	var heard []int
	onMain(t, func() {
		godot.Async(c, func(task *godot.Task) {
			for {
				assert.True(t, godot.IsMainThread())
				heard = append(heard, c.Rang.Wait(task))
			}
		})
		for n := range 4 {
			c.Rang.Emit(n)
			assert.Len(t, heard, n+1)
		}
	})
	assert.Equal(t, []int{0, 1, 2, 3}, heard)
}

func TestWaitReturnsEachArgument(t *testing.T) {
	c := newClerk(t)
	var got []any
	godot.Async(c, func(task *godot.Task) {
		a, b, flag, node, list := c.Full.Wait(task)
		got = []any{a, b, flag, node == &c.Node, list}
	})
	c.Full.Emit(1, "b", true, &c.Node, []int{5})
	assert.Equal(t, []any{1, "b", true, true, []int{5}}, got)
}

func TestFirstGivesTheWinnerAndDropsTheRest(t *testing.T) {
	c, other := newClerk(t), newClerk(t)
	var winners []int
	mine, theirs := -1, -1
	var untyped variant.Variant
	task := godot.Async(c, func(task *godot.Task) {
		for _, seconds := range []float64{100, 100, 0.01} {
			winners = append(winners, task.First(c.Rang.Into(&mine), other.Rang.Into(&theirs),
				godot.Emitted(variant.NewSignal(other, "full"), &untyped), godot.After(seconds)))
		}
	})
	other.Rang.Emit(5)
	other.Full.Emit(1, "b", true, nil, nil)
	gdtest.WaitUntil(t, task.Done)
	assert.Equal(t, []int{1, 2, 3}, winners)
	assert.Equal(t, []int{-1, 5}, []int{mine, theirs})
	assert.Equal(t, `[1, "b", true, <null>, []]`, untyped.String())
	assert.False(t, c.HasConnections("rang") || other.HasConnections("rang") || other.HasConnections("full"))
}

// The engine calls each handler that was connected as the emission began, even one that has been disconnected since.
func TestALoserDoesNotWakeTheNextWait(t *testing.T) {
	c, other := newClerk(t), newClerk(t)
	c.Rang.Connect(c, func(int) { other.Rang.Emit(0) }, godot.ObjectConnectOneShot)
	var got []int
	godot.Async(c, func(task *godot.Task) {
		got = append(got, task.First(c.Rang, other.Rang))
		got = append(got, c.Rang.Wait(task))
	})
	c.Rang.Emit(10)
	c.Rang.Emit(20)
	assert.Equal(t, []int{1, 20}, got)
}

func TestFirstOutlivesAFreedEmitter(t *testing.T) {
	c, doomed := newClerk(t), godot.New[godot.Timer]()
	winner := -1
	godot.Async(c, func(task *godot.Task) { winner = task.First(doomed.TimeoutSignal(), c.Rang) })
	doomed.Free()
	c.Rang.Emit(0)
	assert.Equal(t, 1, winner)
}

func TestJoinersGoOnInOrderWithTheCause(t *testing.T) {
	c := newClerk(t)
	finishes, cancelled := godot.Async(c, func(task *godot.Task) { c.Rang.Wait(task) }), godot.Async(c, forever)
	var got []any
	for i, other := range []*godot.Task{finishes, cancelled, finishes, nil} {
		godot.Async(c, func(task *godot.Task) { err := task.Join(other); got = append(got, i, err) })
	}
	c.Rang.Emit(0)
	cancelled.Cancel()
	godot.Async(c, func(task *godot.Task) { got = append(got, task.Join(cancelled)) })
	assert.Equal(t, []any{3, nil, 0, nil, 2, nil, 1, godot.ErrCanceled, godot.ErrCanceled}, got)
}

func TestBackgroundRunsOffTheMainThread(t *testing.T) {
	c := newClerk(t)
	var inside, after bool
	task := godot.Async(c, func(task *godot.Task) {
		inside = godot.Background(task, func() bool { return !godot.IsMainThread() })
		after = godot.IsMainThread()
	})
	gdtest.WaitUntil(t, task.Done)
	assert.True(t, inside && after)
}

func TestBackgroundWorkHearsOfTheTasksEnd(t *testing.T) {
	cause := make(chan error, 1)
	task := godot.Async(newClerk(t), func(task *godot.Task) {
		godot.Background(task, func() int { <-task.Context().Done(); cause <- context.Cause(task.Context()); return 0 })
		t.Error("the task went on")
	})
	task.Cancel()
	assert.ErrorIs(t, <-cause, godot.ErrCanceled)
	gdtest.Frames(t, 3)
}

func TestASignalFromAnotherThreadResumesOnTheMainOne(t *testing.T) {
	job := godot.New[Job]()
	onMainThread := false
	task := godot.Async(job, func(task *godot.Task) { job.Finished.Wait(task); onMainThread = godot.IsMainThread() })
	gdtest.Instantiate(t, `extends RefCounted
func _init(job: Job) -> void:
	var thread := Thread.new()
	thread.start(func() -> void: job.finished.emit())
	thread.wait_to_finish()`, job)
	gdtest.WaitUntil(t, task.Done)
	assert.True(t, onMainThread)
}

func TestAWaitKeepsItsEmitterButNotAKilledTween(t *testing.T) {
	c := newClerk(t)
	var weak ref.Weak[Job]
	waiting := godot.Async(c, func(task *godot.Task) {
		job := godot.New[Job]()
		weak = ref.MakeWeak(job)
		job.Finished.Wait(task)
	})
	killed := godot.Async(c, func(task *godot.Task) {
		tween := c.CreateTween()
		tween.TweenInterval(100)
		tween.Kill()
		tween.FinishedSignal().Wait(task)
	})
	gdtest.Frames(t, 2)
	ref.Collect()
	assert.ErrorIs(t, killed.Err(), wrapped.ErrFreed)
	require.NotNil(t, weak.Get())
	weak.Get().Finished.Emit()
	assert.True(t, waiting.Done())
	assert.NoError(t, waiting.Err())
}

// With iter.Pull alone, each of these is a fatal error.
func TestATaskResumesAtAnyDepthOfLocking(t *testing.T) {
	c, relay := newClerk(t), newClerk(t)
	var heard []int
	godot.Async(c, func(task *godot.Task) {
		runtime.LockOSThread()
		for {
			heard = append(heard, c.Rang.Wait(task))
		}
	})
	relay.Rang.Connect(relay, func(n int) {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		if c.Rang.Emit(n); n > 0 {
			relay.Rang.Emit(n - 1)
		}
	})
	relay.Rang.Emit(3)
	assert.Equal(t, []int{3, 2, 1, 0}, heard)
}

func TestTheReportListsWaitingTasks(t *testing.T) {
	c := newClerk(t)
	godot.Async(c, forever)
	godot.Async(c, forever)
	gdtest.Call[variant.Variant](t, c, "save")
	var report strings.Builder
	require.NoError(t, ref.WriteReport(&report))
	assert.Contains(t, report.String(), "3 tasks are waiting.\n"+
		"1 × Clerk.save, owned by a Clerk, waiting for the signal Clerk.rang\n"+
		"2 × tasks.forever, owned by a Clerk, waiting for a frame\n")
}
