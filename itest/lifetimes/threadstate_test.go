package lifetimes

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

// thinkerSource replaces its variables and metadata with values of every kind that the engine counts.
const thinkerSource = `extends RefCounted
var a
var b
var stop := false
var thread := Thread.new()
func think(n):
	for i in n:
		a = [i]
		b = RefCounted.new()
		a = {i: str(i)}
		set_meta("m%d" % (i % 4), b if i % 3 else null)
func think_on():
	while not stop: think(50)
func start(): thread.start(think_on)
func join(): thread.wait_to_finish()
`

// together runs fn on several goroutines while the main thread is inside a frame.
func together(t *testing.T, n int, fn func(i int)) {
	besideMain(t, func() {
		var group sync.WaitGroup
		for i := range n {
			group.Go(func() { fn(i) })
		}
		group.Wait()
	})
}

func TestTheCollectorLeavesOtherThreadsObjectsAlone(t *testing.T) {
	// Each starts a thread on the object, and returns what waits for its end.
	for name, start := range map[string]func(*godot.Object) func(){
		"a goroutine": func(o *godot.Object) func() {
			var group sync.WaitGroup
			group.Go(func() { _, _ = o.Call("think_on") })
			return group.Wait
		},
		"a script's Thread": func(o *godot.Object) func() {
			_, _ = o.Call("start")
			return func() { _, _ = o.Call("join") }
		},
		"a worker": func(o *godot.Object) func() {
			task := godot.WorkerThreadPool().AddTask(variant.NewMethodCallable(o, "think_on"))
			return func() { assert.NoError(t, godot.WorkerThreadPool().WaitForTaskCompletion(task)) }
		},
	} {
		t.Run(name, func(t *testing.T) {
			thinker, keeper := gdtest.Instantiate(t, thinkerSource), gdtest.Add(t, godot.New[Keeper]())
			var cycle int64
			keeper.process = func() {
				keeper.process = nil
				knot := godot.New[Knot]()
				knot.next[0], cycle = knot, knot.GetInstanceID()
				wait := start(thinker)
				for passes := 0; passes < 40; {
					if ref.Step() {
						passes++
					}
				}
				assert.False(t, exists(cycle), "a cycle through Go's fields is still collected")
				set(t, thinker, "stop", true)
				wait()
			}
			gdtest.Frames(t, 1)
		})
	}
}

// A thread that has never waited in Go looks like one of the engine's, while it waits for the main thread to collect.
func TestCollectFromAFreshThreadReadsScripts(t *testing.T) {
	script := gdtest.Compile(t, holderSource)
	for range 40 {
		var id int64
		onMain(t, func() {
			knot, s := godot.New[Knot](), newScripted(script)
			knot.other, id = s.AsObject(), knot.GetInstanceID()
			set(t, s, "a", knot)
		})
		done := make(chan bool)
		go func() {
			runtime.LockOSThread() // The thread ends with the goroutine, so the idle ones run out.
			defer close(done)
			ref.Collect()
		}()
		<-done
		require.False(t, exists(id))
	}
}

func TestAnImageMayChangeOnAGoroutineWhileFramesEnd(t *testing.T) {
	duringFrames(t, func() {
		for range 30 {
			image := godot.ImageCreateEmpty(512, 512, false, godot.ImageFormatRgba8)
			for size := range int64(6) {
				image.Crop(512-size, 512)
			}
			assert.EqualValues(t, 507, image.GetWidth())
		}
	})
}

func TestThreadsMayConnectToWhatGoMade(t *testing.T) {
	script := gdtest.Instantiate(t, `extends RefCounted
func churn(shared: Resource) -> int:
	WorkerThreadPool.wait_for_group_task_completion(WorkerThreadPool.add_group_task(func(_i):
		var listener := RefCounted.new()
		for n in 10000:
			shared.changed.connect(listener.get_class)
			shared.changed.disconnect(listener.get_class), 4, 4, true))
	return shared.changed.get_connections().size()
func new_item(): return Item.new()
`)
	for _, shared := range []any{godot.New[godot.Resource](), godot.New[Item](), gdtest.Call[*Item](t, script, "new_item")} {
		assert.Zero(t, gdtest.Call[int](t, script, "churn", shared))
	}
}

func TestAnEngineMutexExcludesGoroutines(t *testing.T) {
	mutex := godot.New[godot.Mutex]()
	var inside, rounds atomic.Int64
	together(t, 8, func(i int) {
		for range 50 {
			switch i % 4 {
			case 0:
				mutex.Lock()
			case 1:
				for !mutex.TryLock() {
					time.Sleep(time.Microsecond)
				}
			case 2:
				_, _ = mutex.Call("lock")
			case 3:
				_, _ = variant.New(mutex).Call("lock")
			}
			mutex.Lock() // It is recursive.
			assert.EqualValues(t, 1, inside.Add(1))
			time.Sleep(20 * time.Microsecond)
			inside.Add(-1)
			mutex.Unlock()
			mutex.Unlock()
			rounds.Add(1)
		}
	})
	assert.EqualValues(t, 400, rounds.Load())
	assert.True(t, mutex.TryLock())
	mutex.Unlock()
}

func TestEachGoroutineHasItsOwnLastError(t *testing.T) {
	together(t, 8, func(i int) {
		file, folder, want := "res://project.godot", "res://", error(nil)
		if i%2 == 0 {
			file, folder, want = "user://missing", "user://missing", godot.ErrFileNotFound
		}
		for range 50 {
			godot.FileAccessOpen(file, godot.FileAccessRead)
			godot.DirAccessOpen(folder)
			time.Sleep(time.Microsecond)
			assert.Equal(t, want, godot.FileAccessGetOpenError())
			assert.Equal(t, want == nil, godot.DirAccessGetOpenError() == nil)
		}
	})
}

func TestEachGoroutineHasItsOwnThreadID(t *testing.T) {
	var ids sync.Map
	together(t, 8, func(int) {
		id := godot.OS().GetThreadCallerID()
		_, shared := ids.LoadOrStore(id, true)
		assert.False(t, shared)
		for range 20 {
			runtime.Gosched()
			time.Sleep(time.Microsecond)
			assert.Equal(t, id, godot.OS().GetThreadCallerID())
		}
	})
}

func TestOnlyTheGoroutineThatTurnsOffThreadChecksLosesThem(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node2D]())
	besideMain(t, func() {
		godot.ThreadSetThreadSafetyChecksEnabled(false)
		time.Sleep(time.Millisecond)
		node.SetRotation(1)
	})
	assert.EqualValues(t, 1, node.GetRotation())
	together(t, 8, func(int) { assert.ErrorIs(t, panicOf(func() { node.SetRotation(2) }), wrapped.ErrWrongThread) })
}

func TestAProcessThreadGroupMayDoWhatTheEngineAllows(t *testing.T) {
	outside, inside := gdtest.Add(t, godot.New[godot.Node2D]()), godot.New[godot.Node2D]()
	outside.SetName("Outside")
	group, _ := godot.Cast[godot.Node](gdtest.Instantiate(t, "extends Node\nvar work: Callable\nfunc _process(_d): work.call()\n"))
	group.SetProcessThreadGroup(godot.NodeProcessThreadGroupSubThread)
	group.AddChild(inside)
	var log []string
	inside.RenamedSignal().Connect(nil, func() { log = append(log, "signal") })
	set(t, group, "work", variant.NewCallable(func() {
		log = append(log, fmt.Sprint(godot.IsMainThread(), " ", outside.GetName()))
		inside.GetTree().GetFrame()
		inside.SetRotation(1)
		inside.RenamedSignal().Emit()
		log = append(log, "end")
	}))
	gdtest.Root(t).AddChild(group)
	gdtest.Frames(t, 1)
	assert.Equal(t, []string{"false Outside", "signal", "end"}, log)
	assert.EqualValues(t, 1, inside.GetRotation())
	group.QueueFree()
}

func TestAScriptsGroupTaskMayNotChangeTheTree(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node2D]())
	var err error
	task := godot.WorkerThreadPool().AddGroupTask(variant.NewCallable(func(int) { err = panicOf(func() { node.SetRotation(1) }) }), 1)
	godot.WorkerThreadPool().WaitForGroupTaskCompletion(task)
	require.ErrorIs(t, err, wrapped.ErrWrongThread)
	assert.Zero(t, node.GetRotation())
	gdtest.Frames(t, 1)
}
