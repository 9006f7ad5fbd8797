// Many objects in one crossing: batch classes from the engine, and bulk access from Go.
#include <stdlib.h>

#include "activity.h"
#include "callbacks.h"

// The engine still decides which nodes process, and in what order. Their calls
// wait here for a deferred call, which it makes as soon as that pass is over.
typedef struct {
	gdb_batched *calls;
	int64_t count, capacity;
} queue;

// Only the main thread uses it.
static queue waiting;

static void flush(void *data, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	(void)data, (void)args, (void)count, (void)ret;
	error->error = GDEXTENSION_CALL_OK;
	// A callback may run a nested frame, which needs a queue of its own.
	queue taken = waiting;
	waiting = (queue){0};
	if (gdb_on_main()) {
		GDB_MAIN_CALLBACK(GDB_GO(GDB_ON_BATCH, taken.calls, taken.count));
	}
	if (waiting.calls) {
		free(taken.calls);
	} else {
		waiting = (queue){taken.calls, 0, taken.capacity};
	}
}

bool gdb_batch_add(uintptr_t method, uint64_t instance, double delta) {
	if (!gdb_on_main()) {
		return false;
	}
	if (waiting.count == waiting.capacity) {
		int64_t capacity = waiting.capacity ? 2 * waiting.capacity : 256;
		gdb_batched *grown = realloc(waiting.calls, capacity * sizeof *grown);
		if (!grown) {
			return false;
		}
		waiting.calls = grown;
		waiting.capacity = capacity;
	}
	if (waiting.count == 0) {
		gdb_defer(flush);
	}
	waiting.calls[waiting.count++] = (gdb_batched){method, instance, delta};
	return true;
}

typedef struct {
	gdb_job job;
	const gdb_method *method;
	gdb_target *targets;
	char *values;
	int64_t count, stride, skipped;
} each_job;

// Each handle is checked just before its call, since an earlier setter may have freed the object.
static void run_each(gdb_job *job) {
	each_job *j = (each_job *)job;
	bool sets = j->method->count > 0;
	// One entry serves all the calls. The loop waits for memory, and the less it does, the more of those waits overlap.
	gdb_activity **head = gdb_activities(), call;
	gdb_begin_call(head, &call, NULL, 0);
	for (int64_t i = 0; i < j->count; i++) {
		gdb_target *target = &j->targets[i];
		if (!target->slot || __atomic_load_n(&target->slot->handle, __ATOMIC_ACQUIRE) != target->handle) {
			target->handle = 0;
			j->skipped++;
			continue;
		}
		void *value = j->values + i * j->stride;
		call.handle = target->handle;
		// A setter may emit, and so hide that its object was already emitting.
		if (sets && __builtin_expect(gdb_is_emitting(target->slot->object), 0)) {
			gdb_note_emitter(call.outer, target->slot->id);
		}
		gdb_api.object_method_bind_ptrcall(j->method->target, target->slot->object, (const void *[]){value}, sets ? NULL : value);
	}
	gdb_end_call(head, &call);
}

gdb_word gdb_each(uintptr_t method, uintptr_t targets, int64_t count, uintptr_t values, int64_t stride) {
	each_job j = {{run_each, GDB_MAIN_ONLY | GDB_FORWARDED, NULL, 0}, (const gdb_method *)method, (gdb_target *)targets, (char *)values, count, stride, 0};
	uint32_t status = gdb_thread_kind() == GDB_THREAD_ENGINE && gdb_node_callback_depth == 0 ? GDB_WRONG_THREAD : gdb_run(&j.job);
	return (gdb_word){j.skipped, status};
}
