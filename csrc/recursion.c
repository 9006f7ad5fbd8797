// Stops a recursion through the engine before it overflows the thread's C stack.
//
// Skipping only the call that is too deep would not do: a function that calls itself twice would then reach the limit
// 2^1020 times. So the functions that recursed are skipped until the outermost call of one returns. If others run away
// meanwhile, or one callback leads to several such recursions, every callback is.
#include "activity.h"
#include "callbacks.h"

gdb_activity *gdb_main_activity;
_Thread_local gdb_activity *gdb_other_activity;

enum {
	// Just under GDScript's 1024, so that a recursion through both languages meets this limit first.
	MAX_DEPTH = 1020,
	// A function with this many calls under way is part of the recursion.
	REPEATS = 4,
	// Handlers that call each other can reach the limit by countless paths, on each of which only one of them repeats.
	MAX_OVERFLOWS = 8,
	// The stack that is kept for the work between two callbacks, and for logging.
	STACK_RESERVE = 192 << 10,
};

// The parts of an activity's depth.
enum {
	DEPTH_MASK = 0xffff,
	SKIP_RUNAWAYS = 1 << 16,
	SKIP_ALL = 1 << 17,
	REPORTING = 1 << 18, // The error is being logged, and a Go Logger has to hear it.
};

// Asking the system takes a microsecond or more, so a callback takes the answer from the one before it.
static uintptr_t find_stack_end(gdb_activity *callback) {
	for (gdb_activity *a = callback->outer; a && (a->depth & DEPTH_MASK) >= GDB_SHALLOW; a = a->outer) {
		if (a->function) {
			return a->stack_end;
		}
	}
	return gdb_on_main() ? gdb_main_stack_end : gdb_stack_end();
}

static bool is_runaway(gdb_activity *callback) {
	gdb_activity *a = callback->outer;
	while (a && a->function != callback->function) {
		a = a->outer;
	}
	return a && a->runaway;
}

// Marks the calls of each function that recurs, and returns the outermost that was not marked before, or null.
static gdb_activity *mark_runaways(gdb_activity *innermost) {
	gdb_activity *outermost = NULL;
	for (gdb_activity *a = innermost; a; a = a->outer) {
		if (!a->function || a->runaway) {
			continue;
		}
		int calls = 0;
		for (gdb_activity *b = innermost; b && calls < REPEATS; b = b->outer) {
			calls += b->function == a->function;
		}
		if (calls == REPEATS) {
			a->runaway = true;
			outermost = a;
		}
	}
	return outermost;
}

// The flags end by themselves, when the calls that carry them return.
static void unwind(gdb_activity *callback) {
	gdb_activity *start = mark_runaways(callback);
	if (callback->depth & SKIP_RUNAWAYS) {
		for (gdb_activity *a = callback; start && a && (a->depth & SKIP_RUNAWAYS); a = a->outer) {
			a->depth |= SKIP_ALL;
		}
		return;
	}
	gdb_activity *outermost = callback;
	for (gdb_activity *a = callback; a; a = a->outer) {
		outermost = a->function ? a : outermost;
	}
	if (++outermost->overflows == MAX_OVERFLOWS) {
		start = NULL;
	}
	// With no function to blame, the whole nest of calls ends.
	gdb_activity *last = start ? start : outermost;
	for (gdb_activity *a = callback; a; a = a == last ? NULL : a->outer) {
		a->depth |= start ? SKIP_RUNAWAYS : SKIP_ALL;
	}
}

bool gdb_may_go_deeper(gdb_activity *callback) {
	uint32_t depth = callback->depth & DEPTH_MASK;
	callback->stack_end = find_stack_end(callback);
	// On a stack that is not the thread's own, this is huge.
	uintptr_t room = (uintptr_t)callback - callback->stack_end;
	if (gdb_on_main() && gdb_side_room() < room) {
		room = gdb_side_room();
	}
	if (callback->depth & REPORTING) {
		return depth <= MAX_DEPTH + GDB_SHALLOW && room > STACK_RESERVE / 4;
	}
	if ((callback->depth & SKIP_ALL) || ((callback->depth & SKIP_RUNAWAYS) && is_runaway(callback))) {
		return false;
	}
	if (depth <= MAX_DEPTH && (room > STACK_RESERVE || depth < GDB_SHALLOW)) {
		return true;
	}
	if (!(callback->depth & SKIP_RUNAWAYS)) {
		callback->depth |= REPORTING;
		GDB_CALLBACK(GDB_GO(GDB_ON_TOO_DEEP, depth - 1, depth <= MAX_DEPTH));
		callback->depth &= ~REPORTING;
	}
	unwind(callback);
	return false;
}
