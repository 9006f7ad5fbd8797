package speed

import (
	"bytes"
	"compress/gzip"
	"io"
	"runtime"
	"runtime/pprof"
	"runtime/trace"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/itest/internal/foreign"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// nested runs fn inside so many calls from the engine.
func nested(depth int, fn func()) {
	if depth == 0 {
		fn()
	} else if _, err := variant.NewCallable(func() { nested(depth-1, fn) }).Call(); err != nil {
		panic(err)
	}
}

// moveStack makes the goroutine's stack grow, and then lets a collection shrink it.
func moveStack() {
	var grow func(n int) byte
	grow = func(n int) byte {
		var pad [1024]byte
		if pad[n] = 1; n == 0 {
			return 0
		}
		return grow(n-1) + pad[n]
	}
	grow(500)
	runtime.GC()
}

// fromEveryKindOfCall has the engine call fn from inside each shim that can run the game's code, on the main thread.
func fromEveryKindOfCall(t *testing.T, fn func()) {
	calls := 0
	kinds := callsThatCallBack(t, func() { calls++; fn() })
	gdtest.ExpectWarnings(t, 1, "on purpose", func() {
		require.NoError(t, godot.OnMain(func() {
			for name, call := range kinds {
				before := calls
				call()
				assert.Greater(t, calls, before, name)
			}
		}))
	})
}

func callsThatCallBack(t *testing.T, fn func()) map[string]func() {
	root, script := gdtest.Root(t), gdtest.Instantiate(t, "extends RefCounted\nfunc run(f): f.call()")
	moving := func(use func(*Single)) func() {
		return func() {
			node := godot.New[Single]()
			root.AddChild(node)
			node.SetNotifyLocalTransform(true)
			node.moved = fn
			use(node)
			node.Free()
		}
	}
	return map[string]func(){
		"a setter": moving(func(n *Single) { n.SetPosition(variant.Vector2{X: 1}) }),
		"a bulk setter": moving(func(n *Single) {
			assert.NoError(t, godot.SetEach([]*godot.Node2D{n.AsNode2D()}, (*godot.Node2D).SetRotation, []float64{1}))
		}),
		"a property":       moving(func(n *Single) { assert.NoError(t, n.Set("rotation", 2.0)) }),
		"a built-in value": func() { nested(1, fn) },
		"a call by name": func() {
			_, err := script.Call("run", variant.NewCallable(fn))
			assert.NoError(t, err)
		},
		"an emission": func() {
			witness := godot.New[Witness]()
			witness.Seen.Connect(witness, fn)
			witness.Seen.Emit()
		},
		"Free": func() {
			node := godot.New[godot.Node]()
			root.AddChild(node)
			node.TreeExitingSignal().Connect(script, fn)
			node.Free()
		},
		"a release": func() {
			witness := godot.New[Witness]()
			witness.ending = fn
			ref.Take(witness).Release()
		},
		"the log": func() {
			listener := godot.New[Listener]()
			listener.heard = fn
			godot.OS().AddLogger(listener)
			defer godot.OS().RemoveLogger(listener)
			fault.Warning("on purpose")
		},
	}
}

func TestCallbacksMayMoveTheCallersStack(t *testing.T) {
	script := gdtest.Instantiate(t, "extends RefCounted\nfunc run(f): return f.call()")
	answer := variant.NewCallable(func() variant.Vector3 { moveStack(); return variant.Vector3{X: 1, Y: 2, Z: 3} })
	fromEveryKindOfCall(t, moveStack)
	require.NoError(t, godot.OnMain(func() {
		for range 5 {
			got, err := script.Call("run", answer)
			assert.NoError(t, err)
			assert.Equal(t, variant.Vector3{X: 1, Y: 2, Z: 3}, got.Interface())
		}
	}))
}

func TestAProgramsOwnCgoCallbackMayCallTheEngine(t *testing.T) {
	var order []string
	require.NoError(t, godot.OnMain(func() {
		foreign.CallBack(func() {
			nested(2, func() {
				foreign.CallBack(func() { moveStack(); order = append(order, "inner") })
			})
			order = append(order, "outer")
		})
	}))
	assert.Equal(t, []string{"inner", "outer"}, order)
}

func TestTheEngineMayCallAnotherBindingWhileGoWaits(t *testing.T) {
	for name, free := range map[string]func(*godot.Node){"inside a call": (*godot.Node).Free, "between callbacks": (*godot.Node).QueueFree} {
		t.Run(name, func(t *testing.T) {
			var order []string
			trigger, victim := godot.New[godot.Node](), godot.New[godot.Node]()
			gdtest.Root(t).AddChild(victim)
			victim.TreeExitingSignal().Connect(gdtest.Root(t), func() { moveStack(); order = append(order, "through its own call") })
			foreign.OnFree(trigger, func() {
				foreign.Destroy(victim)
				nested(2, func() { moveStack(); order = append(order, "through ours") })
			})

			free(trigger)
			gdtest.Frames(t, 2)

			assert.Equal(t, []string{"through its own call", "through ours"}, order)
		})
	}
}

//go:noinline
func spinForTheProfiler() {
	for start := time.Now(); time.Since(start) < 5*time.Millisecond; {
	}
}

func TestProfilesSeeTheMainThread(t *testing.T) {
	node := gdtest.Add(t, godot.New[Single]())
	node.process = spinForTheProfiler
	// A busy machine may give a short profile no sample.
	for range 20 {
		var packed bytes.Buffer
		require.NoError(t, pprof.StartCPUProfile(&packed))
		gdtest.Frames(t, 30)
		pprof.StopCPUProfile()
		reader, err := gzip.NewReader(&packed)
		require.NoError(t, err)
		profile, err := io.ReadAll(reader)
		require.NoError(t, err)
		if bytes.Contains(profile, []byte("spinForTheProfiler")) {
			return
		}
	}
	t.Error("no CPU profile names the function that the main thread ran")
}

func TestTheRuntimeCanTraceAWaitingMainThread(t *testing.T) {
	node := gdtest.Add(t, godot.New[Single]())
	frames := 0
	node.process = func() { frames++ }
	var recorded, stacks bytes.Buffer
	require.NoError(t, trace.Start(&recorded))
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for running := true; running; {
			runtime.GC()
			assert.NoError(t, pprof.Lookup("goroutine").WriteTo(&stacks, 2))
			assert.NoError(t, pprof.Lookup("goroutine").WriteTo(io.Discard, 0))
			select {
			case <-stop:
				running = false
			default:
			}
		}
	}()

	gdtest.Frames(t, 200)

	close(stop)
	<-stopped
	trace.Stop()
	assert.GreaterOrEqual(t, frames, 200)
	assert.Contains(t, stacks.String(), "locked to thread")
	assert.NotZero(t, recorded.Len())
}

func TestAnInheritedMethodIsNamedByAClass(t *testing.T) {
	assert.Regexp(t, `^<Go func \w+\.\(\*(Node|Single)\)\.QueueFree>$`, variant.NewCallable((*Single).QueueFree).String())
}

func TestARecursionThroughTheProgramsOwnCIsStopped(t *testing.T) {
	var recurse func()
	recurse = func() { foreign.CallBackOnALargeFrame(func() { nested(1, recurse) }) }
	gdtest.ExpectError(t, "stack overflow", func() { require.NoError(t, godot.OnMain(recurse)) })
}
