// Package host runs a package's tests inside the engine, for `gdbridge test`.
//
// The tests run on goroutines while the main thread is parked at the end of a frame, where it makes their
// engine calls for them. It leaves only when a test asks for frames, and when the tests are over.
package host

import (
	"fmt"
	"os"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	_ "unsafe" // For go:linkname.

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/wire"
)

// exitPatience is how long the engine may take to shut down.
const exitPatience = 25 * time.Second

var (
	job     wire.Job
	running atomic.Bool
	// stdout is the real one, which an example replaces while it runs.
	stdout = os.Stdout

	stepping   sync.Mutex
	framesLeft atomic.Int64
	quitting   atomic.Bool
)

// Running reports whether this process is an engine that runs tests.
func Running() bool { return running.Load() }

// Install arranges for main, the test binary's own, to run after the first frame. atExit adds a function
// that os.Exit calls, last added first, on success and optionally on failure.
//
// The hook that package testrun adds calls Install by a linker name. The tool may be of an older or a newer release
// than this module, so that name and the signature never change.
//
//go:linkname Install github.com/gdbridge/gdbridge/internal/testhost.Install
func Install(main func(), tests *[]testing.InternalTest, benchmarks *[]testing.InternalBenchmark, atExit func(run func(), onFailure bool)) {
	if !wire.InEngine() {
		return
	}
	var err error
	job, err = wire.ReceiveJob()
	must(err)
	os.Args = job.Args
	// Standard error is now the engine's log. The go command merges the two streams anyway.
	os.Stderr = os.Stdout

	start := sync.OnceFunc(func() {
		go func() {
			shim.C.WaitServing()
			must(os.Chdir(job.Dir))
			must(engineLog.open())
			running.Store(true)
			keptCounter()
			guardTests(*tests)
			guardBenchmarks(*benchmarks)
			passed := false
			atExit(func() { finish(passed) }, true)
			atExit(func() { passed = true }, false)
			main()
		}()
	})
	life.On(life.RunTests, func() {
		start()
		switch {
		case quitting.Load():
		case framesLeft.Add(-1) <= 0:
			shim.C.Serve()
			if quitting.Load() {
				Tree().Quit()
			}
		}
	})
}

// Tree returns the scene tree, or nil if the project has another kind of main loop.
func Tree() *godot.SceneTree {
	tree, _ := godot.Cast[godot.SceneTree](godot.Engine().GetMainLoop())
	return tree
}

// OnMainThread reports whether the caller is on the main thread, where it must not wait for a frame.
func OnMainThread() bool { return godot.IsMainThread() }

// Step lets the engine run n frames, and returns when the main thread is parked again.
func Step(n int) {
	if n <= 0 {
		return
	}
	stepping.Lock()
	defer stepping.Unlock()
	framesLeft.Store(int64(n))
	shim.C.StopServing()
	shim.C.WaitServing()
}

// finish takes the place of os.Exit: it lets the engine shut down and end the process.
func finish(passed bool) {
	CheckErrors(outside{})
	must(engineLog.finish(passed && !failedOutside.Load()))
	if OnMainThread() {
		return // The engine is in the middle of a call, and cannot shut down.
	}
	quitting.Store(true)
	shim.C.StopServing()
	time.Sleep(exitPatience)
	debug.SetTraceback("all")
	go func() {
		panic(fmt.Sprintf("test timed out: the engine has not shut down %v after the last test", exitPatience))
	}()
	select {}
}

// must is for faults of the runner's own files, after which no result could be trusted.
func must(err error) {
	if err != nil {
		panic(fmt.Errorf("gdbridge test: %w", err))
	}
}
