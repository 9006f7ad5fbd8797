// What each thread is in the middle of: the engine's calls to Go, and Go's calls to objects.
// busy.c reads the list to refuse a free, and recursion.c to stop a recursion.
#pragma once

#include "private.h"

#ifndef _WIN32
#pragma GCC visibility push(hidden)
#endif

// How many emitting objects one callback remembers. To meet more, it must be inside as many emissions and use them all.
enum { GDB_MAX_EMITTERS = 8 };

// One call. The list lies on the thread's C stack, innermost first, and only that thread uses it.
typedef struct gdb_activity {
	struct gdb_activity *outer;
	uint64_t handle; // Of the object that the engine goes on to use afterwards, or 0.
	uintptr_t function; // Tells one callback from another. It is 0 for a call from Go.
	uint32_t depth; // The number of callbacks so far, and above it the flags of recursion.c. Inner calls inherit both.

	// The rest is only for callbacks.
	bool runaway; // Its function recursed without end.
	uint8_t overflows; // How many recursions were stopped inside it. Only the outermost callback counts.
	uint8_t emitter_count;
	uint64_t emitters[GDB_MAX_EMITTERS]; // The IDs of objects that are emitting a signal further out.
	uintptr_t stack_end; // Set from the depth GDB_SHALLOW on.
} gdb_activity;

// The main thread has a plain variable, since a thread-local one costs a call in a shared library. Each reload takes
// more of the system's scarce room for those, so the list's head is the only one.
extern gdb_activity *gdb_main_activity;
extern _Thread_local gdb_activity *gdb_other_activity;

static inline gdb_activity **gdb_activities(void) {
	return gdb_on_main() ? &gdb_main_activity : &gdb_other_activity;
}

// csrc/busy.c

// Where an object keeps the bit that is set while it calls a signal's handler. Found at start-up, and only read afterwards.
extern size_t gdb_emitting_offset;
extern uint8_t gdb_emitting_mask;

static inline bool gdb_is_emitting(const void *object) {
	return __atomic_load_n((const uint8_t *)object + gdb_emitting_offset, __ATOMIC_RELAXED) & gdb_emitting_mask;
}

void gdb_note_emitter(gdb_activity *callback, uint64_t id);

// csrc/recursion.c

// Callbacks that are nested less deeply need no check.
enum { GDB_SHALLOW = 8 };

bool gdb_may_go_deeper(gdb_activity *callback);

// csrc/await.c

extern bool gdb_awaits_pending; // Atomic.
void gdb_connect_awaits(void);

// Lets goroutines that have just begun to wait hear what the main thread does next. It may enter Go.
static inline void gdb_catch_up(void) {
	if (__builtin_expect(__atomic_load_n(&gdb_awaits_pending, __ATOMIC_RELAXED), 0)) {
		gdb_connect_awaits();
	}
}

static inline void gdb_push(gdb_activity **head, gdb_activity *a, uint64_t handle, uintptr_t function) {
	a->outer = *head;
	a->handle = handle;
	a->function = function;
	a->depth = a->outer ? a->outer->depth : 0;
	*head = a;
}

// Starts a call from Go that may run the game's code. slot is its receiver's, or null. It may enter Go, so the
// arguments must have been copied. gdb_end_call must follow.
static inline void gdb_begin_call(gdb_activity **head, gdb_activity *a, const gdb_slot *slot, uint64_t handle) {
	gdb_catch_up();
	gdb_push(head, a, handle, 0);
	if (slot && __builtin_expect(gdb_is_emitting(slot->object), 0)) {
		gdb_note_emitter(a->outer, slot->id);
	}
}

static inline void gdb_end_call(gdb_activity **head, gdb_activity *a) {
	*head = a->outer;
}

// Starts a callback, and returns false if it must be skipped. gdb_end_callback must follow either way.
static inline bool gdb_begin_callback(gdb_activity **head, gdb_activity *a, uint64_t handle, uintptr_t function) {
	gdb_push(head, a, handle, function);
	a->runaway = false;
	a->overflows = 0;
	a->emitter_count = 0;
	return __builtin_expect(++a->depth < GDB_SHALLOW, 1) || gdb_may_go_deeper(a);
}

static inline void gdb_end_callback(gdb_activity **head, gdb_activity *a) {
	*head = a->outer;
	gdb_catch_up();
}

#ifndef _WIN32
#pragma GCC visibility pop
#endif
