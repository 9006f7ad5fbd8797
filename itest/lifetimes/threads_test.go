package lifetimes

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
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

// duringFrames runs fn on a goroutine while the main thread runs frames, as in a game.
func duringFrames(t *testing.T, fn func()) {
	t.Helper()
	var done atomic.Bool
	k, started := gdtest.Add(t, godot.New[Keeper]()), false
	k.process = func() {
		if !started {
			started = true
			go func() { defer done.Store(true); fn() }()
		}
	}
	gdtest.WaitUntil(t, func() bool { gdtest.Frames(t, 10); return done.Load() })
}

// besideMain runs fn on a goroutine while the main thread is inside a frame.
func besideMain(t *testing.T, fn func()) {
	k := gdtest.Add(t, godot.New[Keeper]())
	k.process = func() {
		k.process = nil
		done := make(chan bool)
		go func() { defer close(done); fn() }()
		<-done
	}
	gdtest.Frames(t, 1)
}

func TestASignalFromAGoroutineArrivesOnTheMainThread(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	var heard []int64
	k.Rang.Connect(k, func(n int64) {
		assert.True(t, godot.IsMainThread())
		heard = append(heard, n)
	})
	besideMain(t, func() { k.Rang.Emit(1); k.Rang.Emit(2) })
	gdtest.Frames(t, 1)
	assert.Equal(t, []int64{1, 2}, heard)

	gdtest.ExpectErrors(t, 2, "the object was freed", func() {
		besideMain(t, func() {
			assert.NoError(t, godot.OnMainAsync(k.Free))
			k.Rang.Emit(3)
		})
		besideMain(t, func() { k.Rang.Emit(4) })
	})
	assert.Equal(t, []int64{1, 2}, heard)
}

func TestAQueuedEmissionKeepsItsEmitterAlive(t *testing.T) {
	k, heard := gdtest.Add(t, godot.New[Keeper]()), 0
	k.process = func() {
		k.process = nil
		knots, done := make(chan *Knot), make(chan bool)
		go func() { defer close(done); (<-knots).Pulled.Emit() }()
		knot := godot.New[Knot]()
		knot.Pulled.Connect(k, func() { heard++ })
		knots <- knot
		<-done
		ref.Collect()
	}
	gdtest.Frames(t, 1)
	assert.Equal(t, 1, heard)
}

func TestTheSceneTreeRefusesOtherThreads(t *testing.T) {
	node, tree := gdtest.Add(t, godot.New[godot.Node2D]()), gdtest.Tree(t)
	besideMain(t, func() {
		for _, misuse := range []func(){
			func() { node.SetPosition(variant.Vector2{X: 1}) },
			func() { _ = node.Set("position", variant.Vector2{X: 1}) },
			func() { _, _ = node.Call("hide") },
			func() { tree.GetRoot() },
			node.Free,
		} {
			err := panicOf(misuse)
			assert.ErrorIs(t, err, wrapped.ErrWrongThread)
			assert.ErrorContains(t, err, "godot.OnMain")
		}
		assert.NoError(t, node.CallDeferred("set_rotation", 1))

		loose := godot.New[godot.Node2D]()
		loose.SetPosition(variant.Vector2{X: 2})
		assert.EqualValues(t, 2, loose.GetPosition().X)
		loose.Free()
	})
	gdtest.Frames(t, 1)
	assert.Zero(t, node.GetPosition())
	assert.EqualValues(t, 1, node.GetRotation())
}

func TestAProcessThreadGroupMayUseItsNodes(t *testing.T) {
	k := godot.New[Keeper]()
	k.SetProcessThreadGroup(godot.NodeProcessThreadGroupSubThread)
	var calls atomic.Int64
	k.process = func() { calls.Add(1 + k.GetChildCount()) }
	gdtest.Add(t, k)
	gdtest.Frames(t, 3)
	assert.EqualValues(t, 3, calls.Load())
}

func TestOnMainRunsInOrderAndNests(t *testing.T) {
	var order []int
	duringFrames(t, func() {
		assert.NoError(t, godot.OnMainAsync(func() { order = append(order, 1) }))
		assert.NoError(t, godot.OnMain(func() {
			assert.True(t, godot.IsMainThread())
			assert.NoError(t, godot.OnMain(func() { order = append(order, 2) }))
			order = append(order, 3)
		}))
		assert.Equal(t, []int{1, 2, 3}, order)
	})
}

func TestAwait(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	k.process = func() { k.Rang.Emit(6) }
	duringFrames(t, func() {
		n, err := k.Rang.Await(t.Context())
		assert.NoError(t, err)
		assert.EqualValues(t, 6, n)
	})
	onMain(t, func() { assert.ErrorContains(t, k.RenamedSignal().Await(t.Context()), "would block the main thread") })

	renamed := k.RenamedSignal()
	ctx, cancel := context.WithCancel(t.Context())
	k.process = func() {
		if k.HasConnections("renamed") {
			cancel()
		}
	}
	duringFrames(t, func() { assert.ErrorIs(t, renamed.Await(ctx), context.Canceled) })
	gdtest.Frames(t, 1)
	assert.False(t, k.HasConnections("renamed"))

	k.process = func() {
		if k.HasConnections("renamed") {
			k.QueueFree()
		}
	}
	duringFrames(t, func() { assert.ErrorIs(t, renamed.Await(t.Context()), wrapped.ErrFreed) })
}

func TestAContextEndsWithItsNode(t *testing.T) {
	for _, node := range []*godot.Node{godot.New[godot.Node](), godot.New[Keeper]().AsNode()} {
		ctx := godot.Context(node)
		require.NoError(t, ctx.Err())
		node.Free()
		assert.ErrorIs(t, context.Cause(ctx), wrapped.ErrFreed)
		assert.ErrorIs(t, context.Cause(godot.Context(node)), wrapped.ErrFreed)
	}
}

func TestGoReportsAPanic(t *testing.T) {
	logged := gdtest.ExpectError(t, "in the background", func() {
		var panicking atomic.Bool
		godot.Go(func() { panicking.Store(true); panic("in the background") })
		// The goroutine ends only after its report.
		gdtest.WaitUntil(t, func() bool {
			stacks := make([]byte, 1<<20)
			return panicking.Load() && !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("godot.Go."))
		})
	})
	assert.Contains(t, logged, "threads_test.go")
}

func TestTheEngineLoadsGoClassesOnItsOwnThreads(t *testing.T) {
	path := func(i int) string { return fmt.Sprintf("user://threaded_%d.tscn", i) }
	for i := range 100 {
		k, scene := godot.New[Keeper](), godot.New[godot.PackedScene]()
		k.Item = godot.New[Item]()
		k.Item.Saved = int64(i)
		k.SetMeta("mortal", godot.New[Mortal]())
		require.NoError(t, scene.Pack(k))
		require.NoError(t, godot.ResourceSaver().SaveWith(scene, path(i), 0))
		k.Free()
	}
	var offMain atomic.Int64
	onInit(t, func(wrapped.Object) {
		if !godot.IsMainThread() {
			offMain.Add(1)
		}
	})
	constantGC(t)
	for i := range 100 {
		require.NoError(t, godot.ResourceLoader().LoadThreadedRequest(path(i)))
	}
	for i := range 100 {
		gdtest.WaitUntil(t, func() bool {
			return godot.ResourceLoader().LoadThreadedGetStatus(path(i)) == godot.ResourceLoaderThreadLoadLoaded
		})
	}
	// The engine leaks a load's token if the result is taken while its worker is still finishing, and says nothing of when that is.
	// See https://github.com/godotengine/godot/pull/121025.
	time.Sleep(500 * time.Millisecond)
	for i := range 100 {
		scene, _ := godot.Cast[godot.PackedScene](godot.ResourceLoader().LoadThreadedGet(path(i)))
		k, _ := godot.Cast[Keeper](scene.Instantiate())
		assert.EqualValues(t, i, k.Item.Saved)
		k.Free()
	}
	assert.EqualValues(t, 100, offMain.Load())
}

func TestTheAudioThreadCallsGo(t *testing.T) {
	player := gdtest.Add(t, godot.New[godot.AudioStreamPlayer]())
	player.SetStream(godot.New[Tone]())
	player.Play()
	playback, mixes := player.GetStreamPlayback().GetInstanceID(), mixesOffMain.Load()
	eventually(t, func() bool { return mixesOffMain.Load() > mixes+2 })
	player.Free()
	eventually(t, func() bool { return !exists(playback) })
}
