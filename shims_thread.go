package gdbridge

// #include "bridge.h"
import "C"

import (
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// The shims that deal with threads. bridge.h says more of each.

func (shims) OnMainThread() bool { return C.gdb_thread_kind() == C.GDB_THREAD_MAIN }

// OnGoThread reports whether the caller is a goroutine that the engine did not call.
func (shims) OnGoThread() bool { return C.gdb_thread_kind() == C.GDB_THREAD_GO }

// MainDepth returns how many of the engine's calls to Go are under way on the main thread, which alone may ask.
func (shims) MainDepth() uint32 { return *mainDepth }

var mainDepth = (*uint32)(abi.Pointer(uintptr(C.gdb_find_main_depth())))

// TakesTurns reports whether Go stays on the main thread between callbacks. It is for that thread.
func (shims) TakesTurns() bool { return turns.Turn == abi.GoRuns }

// WantPredelete makes every node of a Go class report its predelete from now on.
func (shims) WantPredelete() { C.gdb_want_predelete() }

// CountMutexes and SetThreadChecks are for a goroutine that is locked to its thread.
func (shims) CountMutexes(change int) int { return int(C.gdb_count_mutexes(C.int32_t(change))) }

func (shims) SetThreadChecks(enabled bool) { C.gdb_set_thread_checks(C.bool(enabled)) }

func (shims) WantReturnEvent() { C.gdb_want_return_event() }

func (shims) GuardIfInTree(slot *abi.Slot, handle uint64) {
	C.gdb_guard_if_in_tree(address(slot), C.uint64_t(handle))
}

func (shims) WatchTree(tree uintptr) { C.gdb_watch_tree(C.uintptr_t(tree)) }

func (shims) StartClosingGate() { C.gdb_start_closing_gate() }

// CloseGate refuses all further calls from goroutines, waits for those under way, and returns how many are stuck.
func (shims) CloseGate() int { return int(C.gdb_close_gate()) }

func (shims) HoldCalls(wait time.Duration) bool {
	return bool(C.gdb_hold_calls(C.int64_t(wait.Microseconds())))
}

func (shims) ResumeCalls() { C.gdb_resume_calls() }

func (shims) ScriptThreads(wait time.Duration) abi.Threads {
	return abi.Threads(C.gdb_script_threads(C.int64_t(wait.Microseconds())))
}

// Serve parks the main thread and runs goroutines' engine calls on it, until StopServing.
func (shims) Serve() { cross(&abi.Request{Op: C.GDB_OP_SERVE}) }

// StopServing ends the current Serve, or else the next one.
func (shims) StopServing() { C.gdb_stop_serving() }

// WaitServing blocks until the main thread is parked with no stop pending.
func (shims) WaitServing() { C.gdb_wait_serving() }

func (shims) IsServing() bool { return bool(C.gdb_is_serving()) }

// RunPosted sends EventPosted on the main thread and waits, if that thread is parked.
func (shims) RunPosted() { C.gdb_run_posted() }
