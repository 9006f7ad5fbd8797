package gdbridge

// Go's half of csrc/resident.c.

// #include "bridge.h"
import "C"

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/leaf"
)

var (
	turns          = (*abi.Turns)(abi.Pointer(uintptr(C.gdb_find_turns())))
	crossFunction  = unsafe.Pointer(C.gdb_cross)
	resumeFunction = unsafe.Pointer(C.gdb_resume)
)

// cross performs r, which stays on the stack, and meanwhile serves the engine's callbacks.
func cross(r *abi.Request) (status abi.Status) {
	if leaf.Enabled {
		status = leaf.Cgo(crossFunction, r)
	} else {
		status = abi.Status(C.gdb_cross(onStack(unsafe.Pointer(r))))
	}
	if status == abi.CalledBack {
		return finish(r, status)
	}
	return status
}

func ask(q *abi.Query) (uintptr, abi.Status) {
	status := cross(&q.Request)
	return uintptr(q.Result.Words[0]), status
}

func finish(r *abi.Request, status abi.Status) abi.Status {
	for status == abi.CalledBack {
		serveTurn()
		status = resume(r)
	}
	return status
}

func resume(r *abi.Request) abi.Status {
	if leaf.Enabled {
		return leaf.Cgo(resumeFunction, r)
	}
	return abi.Status(C.gdb_resume(onStack(unsafe.Pointer(r))))
}

// CrossFunction returns the C function that performs a Request. Its status must go through Finish.
func (shims) CrossFunction() unsafe.Pointer { return crossFunction }

// Finish serves callbacks until r has an outcome, and returns that.
func (shims) Finish(r *abi.Request, status abi.Status) abi.Status { return finish(r, status) }

// serveTurn serves the innermost message, and reports false if that tells Go to leave.
func serveTurn() bool {
	m := turns.Message
	switch m.Kind {
	case C.GDB_ON_PTRCALL: // The commonest, which spares it a call.
		abi.Callbacks.Class.Ptrcall(uintptr(m.Args[0]), m.Args[1], pointer(m.Args[2]), pointer(m.Args[3]))
	case C.GDB_ON_LEAVE:
		return false
	case C.GDB_ON_LIFECYCLE:
		// Only a cgo callback makes the thread notice that a CPU profile has begun or ended. This is one a frame.
		C.gdb_call_back()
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

//export gdbGoReside
func gdbGoReside() {
	if calledFromGo() {
		return
	}
	if leaf.Enabled {
		leaf.Reside(turns, serveTurn)
		return
	}
	for serveTurn() {
		resume(&abi.Request{})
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
