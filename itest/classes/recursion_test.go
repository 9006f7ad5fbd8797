package classes

import (
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

const depthLimit = 1020

// offMain runs fn on a goroutine, whose calls stay on its own thread because the main one is busy.
func offMain(t *testing.T, fn func()) {
	t.Helper()
	require.NoError(t, godot.OnMain(func() {
		var done sync.WaitGroup
		done.Go(fn)
		done.Wait()
	}))
}

func TestEndlessRecursionIsOneError(t *testing.T) {
	errand := godot.New[Errand]()
	defer errand.Free()
	script := gdtest.Instantiate(t, `extends RefCounted
func typed(errand: Errand): errand.lap()
func on_thread(errand: Errand):
	var thread := Thread.new()
	thread.start(errand.lap)
	thread.wait_to_finish()`)
	errand.lap = func() { errand.do() }
	errand.Done.Connect(nil, errand.lap)
	callable := variant.NewOwnedCallable(errand, errand.lap)
	for route, again := range map[string]func(){
		"signal":       errand.Done.Emit,
		"method":       func() { _, _ = errand.Call("run") },
		"setter":       func() { _ = errand.Set("level", 1) },
		"notification": func() { errand.Notification(errandNotification) },
		"Callable":     func() { _, _ = callable.Call() },
		"script":       func() { _, _ = script.Call("typed", errand) },
	} {
		for thread, start := range map[string]func(){
			"main":      again,
			"goroutine": func() { offMain(t, func() { _, _ = errand.Call("run") }) },
			"Thread":    func() { gdtest.Call[any](t, script, "on_thread", errand) },
		} {
			for _, branches := range []int{1, 3} {
				calls := 0
				errand.do = func() {
					calls++
					for range branches {
						again()
					}
				}
				logged := gdtest.ExpectError(t, "stack overflow", func() {
					// Unless the first step is the recursion's own, there is one for each branch.
					do := errand.do
					errand.do = func() { errand.do = do; calls++; again() }
					start()
				})
				assert.Contains(t, logged, "TestEndlessRecursionIsOneError", "%s on %s", route, thread)
				if route == "script" && runtime.GOOS == "windows" {
					// That engine is not optimized, so its scripts use up the stack first.
					assert.True(t, calls > 10 && calls <= depthLimit, "%d calls on %s with %d branches", calls, thread, branches)
					continue
				}
				assert.Equal(t, depthLimit, calls, "%s on %s with %d branches", route, thread, branches)
			}
		}
	}
}

func TestRecursionUpToTheLimitWorks(t *testing.T) {
	errand, calls := gdtest.Add(t, godot.New[Errand]()), 0
	errand.Done.Connect(nil, func() {
		if calls++; calls < depthLimit {
			errand.Done.Emit()
		}
	})
	errand.Done.Emit()
	assert.Equal(t, depthLimit, calls)
}

func TestSeveralRunawayHandlersEndQuickly(t *testing.T) {
	errand, calls := gdtest.Add(t, godot.New[Errand]()), 0
	again := func() { calls++; errand.Done.Emit() }
	handlers := []func(){func() { again() }, func() { again() }, func() { again() }, func() { again() }, func() { again() }}
	for _, handler := range handlers {
		errand.Done.Connect(nil, handler)
	}
	logged := gdtest.CaptureErrors(t, errand.Done.Emit)
	require.NotEmpty(t, logged)
	const overflowsPerCallback = 8
	assert.LessOrEqual(t, len(logged), overflowsPerCallback*len(handlers))
	assert.Less(t, calls, 2*depthLimit*len(logged))
}

func TestOtherCallsGoOnAroundARecursion(t *testing.T) {
	errand := gdtest.Add(t, godot.New[Errand]())
	laps, depth := 0, 0
	errand.lap = func() { laps++ }
	errand.Done.Connect(nil, func() {
		depth++
		errand.Done.Emit()
		_, _ = errand.Call("lap")
	})
	errand.do = func() {
		errand.Done.Emit()
		errand.Done.Emit()
	}
	gdtest.ExpectErrors(t, 2, "stack overflow", func() { assert.Equal(t, 1, gdtest.Call[int](t, errand, "run")) })
	assert.Equal(t, 2*(depthLimit-1), depth)
	assert.Equal(t, depth-2, laps, "all but those that were themselves too deep")
}

// The shim copies each call's arguments to the C stack, which so ends long before the limit.
func TestRecursionStopsAtTheEndOfTheStack(t *testing.T) {
	errand, args := godot.New[Errand](), make([]any, 2000)
	defer errand.Free()
	var innermost []variant.Variant
	errand.do = func() {
		result, _ := errand.Call("run", args...)
		innermost = append(innermost, result)
	}
	gdtest.ExpectError(t, "fills this thread's stack", func() { offMain(t, errand.do) })
	assert.Equal(t, int64(0), innermost[0].Interface(), "a skipped method gives its type's default")
	assert.Equal(t, int64(1), innermost[1].Interface())
}

// Cell and Spore run a test's function as they are made.
//
//gd:class
type Cell struct{ godot.RefCounted }

//gd:class
type Spore struct{ godot.RefCounted }

var onCell, onSpore = func() {}, func() {}

func (*Cell) OnInit()  { onCell() }
func (*Spore) OnInit() { onSpore() }

func TestAnOnInitThatCreatesItsClassEnds(t *testing.T) {
	defer func() { onCell, onSpore = func() {}, func() {} }()
	calls := 0
	makes := func(cells, spores int) func() {
		return func() {
			calls++
			for range cells {
				godot.New[Cell]()
			}
			for range spores {
				godot.New[Spore]()
			}
		}
	}
	for _, c := range []struct {
		name          string
		cell, spore   func()
		errors, calls int
	}{
		{"itself", makes(1, 0), nil, 1, depthLimit},
		{"branching", makes(3, 0), nil, 1, depthLimit},
		{"each other", makes(0, 2), makes(2, 0), 1, 0},
		{"one recursion inside another", makes(1, 1), makes(0, 2), 2, 0},
		{"beside another class", makes(1, 1), makes(0, 0), 1, 2 * depthLimit},
	} {
		onCell, onSpore, calls = c.cell, c.spore, 0
		gdtest.ExpectErrors(t, c.errors, "OnInit is nested 1020 deep", func() { offMain(t, func() { godot.New[Cell]() }) })
		if c.calls > 0 {
			assert.Equal(t, c.calls, calls, c.name)
		}
		assert.LessOrEqual(t, calls, 4*depthLimit, c.name)
	}
}

func TestManyGoroutinesInOnInitAreNoRecursion(t *testing.T) {
	defer func() { onCell = func() {} }()
	var inside, done sync.WaitGroup
	inside.Add(depthLimit + 10)
	onCell = func() { inside.Done(); inside.Wait() }
	for range depthLimit + 10 {
		done.Go(func() { godot.New[Cell]() })
	}
	done.Wait()
}
