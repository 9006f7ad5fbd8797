// Fetches a node into the processor's cache before its turn comes.
//
// With thousands of nodes, each process callback starts by waiting for memory. The atomic operations of a crossing stop
// the processor from running ahead to the next node, as it does in C. But the order is much the same in every frame, so
// each node remembers which one came soon after it. A prefetch of an address that has since been freed does nothing.
#include <stdlib.h>

#include "private.h"

enum {
	NODE_BYTES = 1152, // About the size of a Node2D.
	SMALL_BLOCK = 40, // As much of either half of a script's instance as a call reads.
	LOOKAHEAD = 2, // How many nodes early one is fetched.
	FEW_NODES = 2000, // So many stay in the cache anyway.
	KNOWN_CHUNKS = 1024, // Objects beyond these are not fetched.
};

// Atomic. Go adds a chunk before it uses any slot in it.
static gdb_slot *chunks[KNOWN_CHUNKS];

gdb_slot *gdb_new_slots(uint32_t chunk) {
	gdb_slot *slots = calloc(GDB_SLOTS_PER_CHUNK, sizeof *slots);
	if (chunk < KNOWN_CHUNKS) {
		gdb_store(&chunks[chunk], slots);
	}
	return slots;
}

static inline void prefetch_node(const char *node) {
#pragma GCC unroll 18
	for (int offset = 0; offset < NODE_BYTES; offset += 64) {
		__builtin_prefetch(node + offset);
	}
}

// Returns the address of a Go class's object, perhaps a freed one, or null.
static inline const char *object_of(uint64_t instance) {
	uint32_t chunk = (uint32_t)instance / GDB_SLOTS_PER_CHUNK;
	return chunk < KNOWN_CHUNKS ? gdb_load(&chunks[chunk])[instance % GDB_SLOTS_PER_CHUNK].object : NULL;
}

void gdb_prefetch_instance(uint64_t instance) {
	prefetch_node(object_of(instance));
}

// The order of one of the two steps, among classes or among scripts. Only the main thread uses it.
typedef struct {
	const char **later[KNOWN_CHUNKS]; // For each slot, the addresses of the node that last came LOOKAHEAD turns after it.
	const char **waiting[LOOKAHEAD]; // The places of the latest nodes, which the next ones fill.
	uint32_t calls, last_calls; // In this frame, and in the last that had any.
} step_order;

static step_order orders[4];

// Each node has count addresses: its own, and then the extras, which are small blocks.
static inline void prefetch_in_order(step_order *order, uint64_t instance, int count, const char *const *extras) {
	uint32_t turn = order->calls++ % LOOKAHEAD, chunk = (uint32_t)instance / GDB_SLOTS_PER_CHUNK, index = instance % GDB_SLOTS_PER_CHUNK;
	if (order->last_calls <= FEW_NODES || chunk >= KNOWN_CHUNKS) {
		return;
	}
	if (!order->later[chunk] && !(order->later[chunk] = calloc(GDB_SLOTS_PER_CHUNK * count, sizeof **order->later))) {
		return;
	}
	const char **later = &order->later[chunk][index * count], **earlier = order->waiting[turn];
	if (*later) {
		prefetch_node(*later);
		for (int i = 1; i < count; i++) {
			__builtin_prefetch(later[i]);
			__builtin_prefetch(later[i] + SMALL_BLOCK - 1);
		}
	}
	if (earlier) {
		*earlier = object_of(instance);
		for (int i = 1; i < count; i++) {
			earlier[i] = extras[i - 1];
		}
	}
	order->waiting[turn] = later;
}

void gdb_prefetch_after(uint64_t instance, bool physics) {
	prefetch_in_order(&orders[physics], instance, 1, NULL);
}

void gdb_prefetch_after_script(uint64_t instance, bool physics, const void *ours, const void *engines) {
	prefetch_in_order(&orders[2 + physics], instance, 3, (const char *[]){ours, engines});
}

void gdb_prefetch_end_frame(void) {
	for (step_order *order = orders; order < orders + sizeof orders / sizeof *orders; order++) {
		order->last_calls = order->calls ? order->calls : order->last_calls;
		order->calls = 0;
	}
}
