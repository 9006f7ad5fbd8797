// Leaf calls: the main thread runs a getter on a spare stack without telling
// Go's scheduler. Go cannot be entered meanwhile, so a callback is ignored and
// noted, and Go then makes the call again in the usual way.
#include "bridge_private.h"

gdb_leaf *gdb_current_leaf;

// A getter needs a few bytes; the rest is for the engine's logging, should one ever fail. Untouched pages cost nothing.
static _Alignas(16) char stack[1 << 20];

uintptr_t gdb_leaf_stack_top(void) {
	return (uintptr_t)(stack + sizeof stack);
}

uintptr_t gdb_main_thread_address(void) {
	return (uintptr_t)&gdb_main_thread;
}

void gdb_leaf_get(gdb_leaf *call) {
	call->outcome = GDB_LEAF_DONE;
	gdb_current_leaf = call;
	gdb_api.object_method_bind_ptrcall(call->bind, call->object, NULL, call->result);
	gdb_current_leaf = NULL;
}

void gdb_leaf_processing(gdb_leaf *call) {
	// By a batch's turn the node has left the cache. Fetching it whole overlaps the misses that its callback would take one by one.
	for (int offset = 0; offset < 1280; offset += 64) {
		__builtin_prefetch((char *)call->object + offset);
	}
	call->outcome = GDB_LEAF_DONE;
	gdb_current_leaf = call;
	*(bool *)call->result = gdb_is_processing(call->object, call->bind != NULL);
	gdb_current_leaf = NULL;
}

bool gdb_node_processing(uintptr_t node, bool physics) {
	return gdb_is_processing((void *)node, physics);
}
