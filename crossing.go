package gdbridge

// Go's half of csrc/resident.c.

// #include "bridge.h"
import "C"

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/leaf"
)

var (
	turns         = (*abi.Turns)(abi.Pointer(uintptr(C.gdb_find_turns())))
	crossFunction = C.gdb_cross
	site          leaf.Site
	// While a CPU profile runs, requests go through cgo, which lets it charge the engine's time to the Go caller.
	profiling atomic.Bool
)

func init() {
	site = leaf.Site{Turns: turns, MainThread: shims{}.LeafSite().MainThread, Serve: serveTurn}
}

// cross performs r, which stays on the stack, and meanwhile serves the engine's callbacks.
func cross(r *abi.Request) abi.Status {
	if leaf.Enabled && !profiling.Load() {
		if status := leaf.Cross(&site, r); status != leaf.Declined {
			keepPreemptible()
			return status
		}
	}
	return crossByCgo(r)
}

// keepPreemptible follows each wait on the main thread, during which Go may have missed its own signal.
func keepPreemptible() {
	if leaf.Enabled && turns.Signalled {
		repeatPreemption()
	}
}

//go:noinline
func repeatPreemption() { C.gdb_repeat_preemption() }

func crossByCgo(r *abi.Request) (status abi.Status) {
	if leaf.Enabled {
		status = leaf.Cgo(crossFunction, r)
	} else {
		status = abi.Status(C.gdb_cross(onStack(unsafe.Pointer(r))))
	}
	for status == abi.CalledBack {
		serveTurn()
		status = abi.Status(C.gdb_resume())
	}
	return status
}

// ask performs q, and returns its result, which must be read before the next crossing.
func ask(q *abi.Query) *abi.Result {
	if cross(&q.Request)&abi.ResultInTurns != 0 {
		return turns.Result
	}
	return &q.Result
}

// copyResult goes word by word, since the compiler would copy the whole through a temporary.
func copyResult(to, from *abi.Result) {
	t, f := &to.Words, &from.Words
	t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], to.Status = f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], from.Status
}

func askWord(q *abi.Query) (uintptr, abi.Status) {
	result := ask(q)
	return uintptr(result.Words[0]), result.Status
}

// serveTurn serves the innermost message, and reports false if that tells Go to leave.
func serveTurn() bool {
	keepPreemptible()
	m := turns.Message
	switch m.Kind {
	case C.GDB_ON_PTRCALL: // The commonest, which spares it a call.
		abi.Callbacks.Class.Ptrcall(uintptr(m.Args[0]), m.Args[1], pointer(m.Args[2]), pointer(m.Args[3]))
	case C.GDB_ON_CALL: // All of a script's methods come this way.
		a := &m.Args
		abi.Callbacks.Class.Call(uintptr(a[0]), a[1], variants(a[2], a[3]), variant(a[4]), (*abi.CallError)(pointer(a[5])))
	case C.GDB_ON_CRASH:
		printCrashSite()
	case C.GDB_ON_LEAVE:
		return false
	case C.GDB_ON_LIFECYCLE:
		profiling.Store(bool(C.gdb_follow_profiler())) // At least once a frame.
		fallthrough
	default:
		serve(m)
	}
	if turns.Message != m {
		outOfOrder()
	}
	return true
}

// outOfOrder cannot carry on: the engine's frames lie on one stack, and must end innermost first.
func outOfOrder() {
	const message = "gdbridge: a coroutine yielded from inside a call from the engine, and was not resumed before an earlier call ended: " +
		"in an iterator given to iter.Pull, call yield from the iterator itself, not from a signal handler or a Callable"
	fmt.Fprintf(os.Stderr, "ERROR: %s\n%s", message, debug.Stack())
	os.Exit(2)
}

// printCrashSite runs inside a signal handler, as the process is about to die.
func printCrashSite() {
	fmt.Fprintf(os.Stderr, "gdbridge: the engine crashed inside a call from Go:\n%s", debug.Stack())
}

//export gdbGoReside
func gdbGoReside() {
	if calledFromGo() {
		return
	}
	for serveTurn() {
		if leaf.Enabled {
			leaf.Cross(&site, nil)
			return
		}
		C.gdb_resume()
	}
}

// calledFromGo reports whether this callback is inside a call from Go, which could never return if Go stayed here.
func calledFromGo() bool {
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); frame.Function == "runtime.cgocall" {
			return true
		}
	}
	return false
}
