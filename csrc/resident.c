// How the main thread passes between the engine and Go without cgo's callbacks.
//
// Go is entered once, on the side stack, and stays. It waits inside an ordinary call to C, and each callback arrives as
// that call's return. Go's own calls switch to the engine's stack and run there, so their callbacks arrive the same way.
// Go's lock on the thread then keeps one depth, which iter.Pull needs, and Windows keeps the thread attached.
//
// A cgo callback is still right in every state, and is what other threads and platforms use.
#include "cross.h"

gdb_turn_state gdb_turns;
uint32_t gdb_main_depth;

static void enter_by_cgo(gdb_message *message) {
	gdbGoServe((uintptr_t)message);
}

uintptr_t gdb_find_turns(void) {
	return (uintptr_t)&gdb_turns;
}

void gdb_call_back(void) {
	enter_by_cgo(&(gdb_message){.kind = GDB_ON_NOTHING});
}

// The request may be on the goroutine's stack, which a cgo callback can move. This is how cgo's own wrappers find it again.
extern char *_cgo_topofstack(void);

static inline void deliver(gdb_request *request, char *earlier_top, const gdb_result *result) {
	((gdb_query *)((char *)request + (_cgo_topofstack() - earlier_top)))->result = *result;
}

static __attribute__((noinline)) uint32_t perform_here(gdb_request *request) {
	if (!gdb_has_result(request)) {
		return gdb_perform(request);
	}
	char *top = _cgo_topofstack();
	gdb_result result;
	gdb_perform_query(request, &result);
	deliver(request, top, &result);
	return result.status;
}

#ifndef GDB_RESIDENT

void gdb_start_resident(void) {}

void gdb_end_resident(void) {}

void gdb_enter_on_main(gdb_message *message) {
	gdb_main_depth++;
	enter_by_cgo(message);
	gdb_main_depth--;
}

uint32_t gdb_cross(char *request) {
	return perform_here((gdb_request *)request);
}

uint32_t gdb_resume(char *request) {
	(void)request;
	return GDB_CLOSED; // Nothing has called back.
}

#else

#include "stacks.h"

// Whose turn it is. This and the variables below are only for the main thread.
static enum {
	NO_TURNS, // Go is not resident, or runs in a cgo callback on the engine's stack. Both directions use cgo.
	GO_RUNS, // On the side stack. Its requests switch stacks, and whatever else calls back uses cgo.
	ENGINE_RUNS, // Go waits, and callbacks switch stacks.
} turn;

// The two stacks take turns, so one of each is enough. The request is null when Go has finished a callback instead.
static gdb_request *request_to_engine;
static gdb_result result_to_go;
static uint32_t status_to_go;

// Has Go serve the message, and meanwhile performs its requests.
static inline __attribute__((always_inline)) void host(gdb_message *message) {
	gdb_message *outer = gdb_turns.message;
	gdb_turns.message = message;
	status_to_go = GDB_CALLED_BACK;
	for (;;) {
		request_to_engine = NULL;
		turn = GO_RUNS;
		switch_to_side();
		turn = ENGINE_RUNS;
		gdb_request *request = request_to_engine;
		if (!request) {
			break;
		}
		if (gdb_has_result(request)) {
			gdb_result result; // Not straight into the shared one, which the requests of inner callbacks use.
			gdb_perform_query(request, &result);
			result_to_go = result;
			status_to_go = result.status;
		} else {
			status_to_go = gdb_perform(request);
		}
	}
	gdb_turns.message = outer;
}

__attribute__((noinline)) void gdb_enter_on_main(gdb_message *message) {
	gdb_main_depth++;
	if (__builtin_expect(turn == ENGINE_RUNS, 1)) {
		host(message);
	} else {
		enter_by_cgo(message);
	}
	gdb_main_depth--;
}

// Lets the engine run until it has performed the request, or calls back.
static inline __attribute__((always_inline)) uint32_t wait_for_engine(gdb_request *request) {
	if (!gdb_has_result(request)) {
		switch_to_engine();
		return status_to_go;
	}
	char *top = _cgo_topofstack();
	switch_to_engine();
	if (status_to_go != GDB_CALLED_BACK) {
		deliver(request, top, &result_to_go);
	}
	return status_to_go;
}

// Go is calling though it should be waiting. So it was entered in a way that __wrap_crosscall2 does not see.
static __attribute__((noinline)) uint32_t perform_without_turns(gdb_request *request) {
	turn = NO_TURNS;
	uint32_t status = perform_here(request);
	turn = ENGINE_RUNS;
	return status;
}

uint32_t gdb_cross(char *address) {
	gdb_request *request = (gdb_request *)address;
	if (__builtin_expect(!gdb_on_main() || turn != GO_RUNS, 0)) {
		return gdb_on_main() && turn == ENGINE_RUNS ? perform_without_turns(request) : perform_here(request);
	}
	request_to_engine = request;
	return wait_for_engine(request);
}

uint32_t gdb_resume(char *request) {
	return wait_for_engine((gdb_request *)request);
}

void __real_crosscall2(void (*function)(void *), void *frame, int size, size_t context);

// The linker sends every cgo callback of this library here, those of other packages too. One that arrives while Go waits
// puts frames on top of the waiting call, which therefore must not return.
#ifndef _WIN32
__attribute__((visibility("hidden")))
#endif
void __wrap_crosscall2(void (*function)(void *), void *frame, int size, size_t context) {
	if (!gdb_on_main() || turn != ENGINE_RUNS) {
		__real_crosscall2(function, frame, size, context);
		return;
	}
	turn = NO_TURNS;
	__real_crosscall2(function, frame, size, context);
	turn = ENGINE_RUNS;
}

static bool resident;

static void run_side(void) {
	gdbGoReside();
	resident = false;
	switch_to_engine(); // For good.
	__builtin_unreachable();
}

// Go has finished with the side stack if it declined to stay, or was told to leave.
static void tidy_up(void) {
	if (!resident) {
		turn = NO_TURNS;
		free_side_stack();
	}
}

void gdb_start_resident(void) {
	if (resident || gdb_main_depth > 0 || !make_side_stack(run_side)) {
		return;
	}
	resident = true;
	turn = ENGINE_RUNS;
	gdb_enter_on_main(&(gdb_message){.kind = GDB_ON_NOTHING});
	tidy_up();
}

void gdb_end_resident(void) {
	if (turn == ENGINE_RUNS && gdb_main_depth == 0) {
		gdb_enter_on_main(&(gdb_message){.kind = GDB_ON_LEAVE});
		tidy_up();
	}
}

#endif
