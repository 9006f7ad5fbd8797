// Leaf calls: the main thread runs a getter on a spare stack without telling
// Go's scheduler. Go cannot be entered meanwhile, so a callback is ignored and
// noted, and Go then makes the call again in the usual way.
#include "private.h"

uint32_t gdb_leaf_state;

// A getter needs a few bytes; the rest is for the engine's logging, should one ever fail. Untouched pages cost nothing.
static _Alignas(16) char stack[1 << 20];

gdb_leaf_site gdb_find_leaf_site(void) {
	return (gdb_leaf_site){(uintptr_t)&gdb_main_thread, (uintptr_t)&gdb_leaf_state, (uintptr_t)(stack + sizeof stack)};
}

void gdb_leaf_processing(void *node, uintptr_t physics, uint64_t upcoming, bool *result) {
	// When a batch runs, its nodes are no longer in the processor's cache. So start to fetch a later node now: it
	// arrives while this one's callback runs.
	if (upcoming) {
		gdb_prefetch_instance(upcoming);
	}
	*result = gdb_is_processing(node, physics);
}

bool gdb_node_processing(uintptr_t node, bool physics) {
	return gdb_is_processing((void *)node, physics);
}
