// Fetches a node into the processor's cache before its turn comes.
//
// With thousands of nodes, each process callback starts by waiting for memory. The atomic operations of a crossing stop
// the processor from running ahead to the next node, as it does in C. But the order is much the same in every frame, so
// each node remembers which one came soon after it. A prefetch of an address that has since been freed does nothing.
#include <stdlib.h>

#include "private.h"

enum {
	NODE_BYTES = 1280, // About the size of a Node2D.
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

void gdb_prefetch_node(const char *node) {
#pragma GCC unroll 20
	for (int offset = 0; offset < NODE_BYTES; offset += 64) {
		__builtin_prefetch(node + offset);
	}
}

// The order of one of the two steps. Only the main thread uses it.
typedef struct {
	const char **later[KNOWN_CHUNKS]; // For each slot, the node that last came LOOKAHEAD turns after it.
	const char **waiting[LOOKAHEAD]; // The places of the latest nodes, which the next ones fill.
	uint32_t calls, last_calls; // In this frame, and in the last that had any.
} step_order;

static step_order orders[2];

void gdb_prefetch_after(uint64_t instance, bool physics) {
	step_order *order = &orders[physics];
	uint32_t turn = order->calls++ % LOOKAHEAD, chunk = (uint32_t)instance / GDB_SLOTS_PER_CHUNK, index = instance % GDB_SLOTS_PER_CHUNK;
	if (order->last_calls <= FEW_NODES || chunk >= KNOWN_CHUNKS) {
		return;
	}
	if (!order->later[chunk] && !(order->later[chunk] = calloc(GDB_SLOTS_PER_CHUNK, sizeof **order->later))) {
		return;
	}
	const char **later = &order->later[chunk][index];
	if (*later) {
		gdb_prefetch_node(*later);
	}
	if (order->waiting[turn]) {
		*order->waiting[turn] = gdb_load(&chunks[chunk])[index].object;
	}
	order->waiting[turn] = later;
}

// What bulk calls have visited. Only the main thread uses it.
static struct {
	const gdb_slot *first; // Of the latest call.
	int64_t objects, last_objects; // In this frame, and in the last that had any.
} bulk;

bool gdb_prefetch_pays(const gdb_target *targets, int64_t count) {
	// A setter usually follows a getter of the same objects.
	if (count == 0 || (count <= FEW_NODES && bulk.first == targets->slot)) {
		return false;
	}
	bulk.first = targets->slot;
	bulk.objects += count;
	return bulk.last_objects > FEW_NODES;
}

void gdb_prefetch_slot(const gdb_slot *slot) {
	if (slot && (__atomic_load_n(&slot->flags, __ATOMIC_RELAXED) & GDB_SLOT_TREE)) {
		gdb_prefetch_node(slot->object);
	}
}

void gdb_prefetch_end_frame(void) {
	bulk.last_objects = bulk.objects ? bulk.objects : bulk.last_objects;
	bulk.objects = 0;
	for (step_order *order = orders; order < orders + 2; order++) {
		order->last_calls = order->calls ? order->calls : order->last_calls;
		order->calls = 0;
	}
}
