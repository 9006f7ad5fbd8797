// Keeps the engine's busy threads attached to Go on Windows. Only resident.c includes it.
//
// Elsewhere Go keeps a thread from its first callback to its end. On Windows it attaches and detaches the thread for
// each outermost callback, which takes several system calls. So a thread that calls often makes one callback that
// never returns, on a fiber, and all its later ones are nested in that.
//
// Nothing undoes this when the thread ends: the system says so only under locks that a new thread of Go's would need.
// Go then keeps a few kilobytes and handles, and so only a limited number of threads may stay.
#include "stacks.h"

enum {
	CALLS_BEFORE_STAYING = 256,
	MOST_STAYING_THREADS = 256,
	STAYING_STACK_BYTES = 256 << 10,
};

// In workers_windows.go.
extern int gdbGoIsNested(void);
extern void gdbGoStay(void);

static int staying_threads; // Atomic.

// It is negative once the thread stays or has been refused.
static _Thread_local int calls_so_far;
static _Thread_local void *home_fiber;

void gdb_wait_for_good(void) {
	SwitchToFiber(home_fiber);
}

static void WINAPI stay(void *unused) {
	(void)unused;
	gdbGoStay();
}

static __attribute__((noinline)) void try_to_stay(void) {
	calls_so_far = -1; // The two calls into Go are callbacks too.
	// A call from Go that is under way could not return past the one that stays. Go's own threads always have one.
	if (gdbGoIsNested()) {
		calls_so_far = 0;
		return;
	}
	if (__atomic_fetch_add(&staying_threads, 1, __ATOMIC_RELAXED) >= MOST_STAYING_THREADS) {
		return;
	}
	bool was_fiber = IsThreadAFiber();
	if (!was_fiber && !ConvertThreadToFiberEx(NULL, FIBER_FLAG_FLOAT_SWITCH)) {
		return;
	}
	home_fiber = current_fiber();
	void *fiber = CreateFiberEx(0, STAYING_STACK_BYTES, FIBER_FLAG_FLOAT_SWITCH, stay, NULL);
	if (fiber) {
		SwitchToFiber(fiber);
	}
	if (!was_fiber) {
		ConvertFiberToThread();
	}
}

// Comes before each cgo callback off the main thread.
static inline void count_worker_call(void) {
	int *calls = &calls_so_far;
	if (*calls >= 0 && ++*calls == CALLS_BEFORE_STAYING) {
		try_to_stay();
	}
}
