// Callables that stand for Go functions. The userdata of each is its own copy of a gdb_closure, which never changes.
#include <stdlib.h>

#include "activity.h"
#include "callbacks.h"

static bool target_exists(gdb_target target) {
	return __atomic_load_n(&target.slot->handle, __ATOMIC_ACQUIRE) == target.handle;
}

// The engine may keep a Callable for longer than its runtime serves, across a reload.
// It then reads as invalid, so that signals pass it over, and it never enters Go again.
static bool runtime_serves(void) {
	return __atomic_load_n(&gdb_main_thread, __ATOMIC_RELAXED) != 0;
}

static GDExtensionBool callable_valid(void *data) {
	const gdb_closure *c = data;
	return runtime_serves() && (!c->owner.slot || target_exists(c->owner)) &&
		(!c->script_turn || (gdb_load(&c->owner.slot->flags) & GDB_SLOT_SCRIPT_TURNS) == c->script_turn);
}

static void callable_call(void *data, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	const gdb_closure *c = data;
	if (!callable_valid(data)) {
		*error = (GDExtensionCallError){GDEXTENSION_CALL_ERROR_INSTANCE_IS_NULL, 0, 0};
		return;
	}
	error->error = GDEXTENSION_CALL_OK;
	gdb_activity **head = gdb_activities(), call;
	if (gdb_begin_callback(head, &call, 0, c->code)) {
		// A deferred connection's handler runs after the emission, and may free the emitter.
		if (c->emitter.slot && target_exists(c->emitter) && gdb_is_emitting(c->emitter.slot->object)) {
			call.handle = c->emitter.handle;
			call.emitters[call.emitter_count++] = c->emitter.slot->id;
		}
		GDB_CALLBACK(GDB_GO(GDB_ON_CALLABLE_CALL, c->id, args, count, ret, error));
	}
	gdb_end_callback(head, &call);
}

static void callable_free(void *data) {
	uint64_t id = ((gdb_closure *)data)->id;
	free(data);
	if (runtime_serves()) {
		GDB_CALLBACK(GDB_GO(GDB_ON_CALLABLE_FREE, id));
	}
}

static uint32_t callable_hash(void *data) {
	return ((gdb_closure *)data)->id * 0x9e3779b97f4a7c15u >> 32;
}

static GDExtensionBool callable_equal(void *a, void *b) {
	return ((gdb_closure *)a)->id == ((gdb_closure *)b)->id;
}

static GDExtensionBool callable_less(void *a, void *b) {
	return ((gdb_closure *)a)->id < ((gdb_closure *)b)->id;
}

static GDExtensionInt callable_argument_count(void *data, GDExtensionBool *valid) {
	*valid = true;
	return ((gdb_closure *)data)->argument_count;
}

static void callable_to_string(void *data, GDExtensionBool *valid, void *out) {
	static const char nameless[] = "<Go func>";
	uint64_t string = 0;
	if (runtime_serves()) {
		GDB_CALLBACK(string = GDB_GO(GDB_ON_CALLABLE_TEXT, ((gdb_closure *)data)->code));
	}
	gdb_drop_text(GDB_STRING, *(uint64_t *)out);
	*(uint64_t *)out = string ? string : gdb_make_text(GDB_STRING, (gdb_text){nameless, sizeof nameless - 1});
	*valid = true;
}

// UndoRedo passes over a Callable that has no object. A script's lambda names its script, and a Go function with no
// owner names the Engine singleton, which outlives the library.
static uint64_t stand_in_owner(void) {
	static uint64_t id; // Atomic.
	if (!gdb_load(&id)) {
		uint64_t name = gdb_make_name("Engine");
		gdb_store(&id, gdb_api.object_get_instance_id(gdb_api.global_get_singleton(&name)));
		gdb_drop_text(GDB_STRING_NAME, name);
	}
	return gdb_load(&id);
}

typedef struct {
	gdb_job job;
	gdb_closure closure;
	gdb_result result;
} callable_job;

static void run_callable_new(gdb_job *job) {
	callable_job *j = (callable_job *)job;
	gdb_closure *c = malloc(sizeof *c);
	if (!c) {
		abort(); // As the engine does when it has no memory for the Callable itself.
	}
	*c = j->closure;
	GDExtensionCallableCustomInfo2 info = {
		.callable_userdata = c,
		.token = gdb_library,
		.object_id = c->owner_id ? c->owner_id : stand_in_owner(),
		.call_func = callable_call,
		.is_valid_func = callable_valid,
		.free_func = callable_free,
		.hash_func = callable_hash,
		.equal_func = callable_equal,
		.less_than_func = callable_less,
		.to_string_func = callable_to_string,
		.get_argument_count_func = callable_argument_count,
	};
	gdb_api.callable_custom_create2(j->result.words, &info);
}

gdb_result gdb_callable_new(const char *closure) {
	callable_job j = {.job.run = run_callable_new};
	memcpy(&j.closure, closure, sizeof j.closure);
	j.result.status = gdb_run(&j.job);
	return j.result;
}

// Found at the scene level, before which the engine may have no queue of deferred calls. Atomic.
static GDExtensionPtrBuiltInMethod call_deferred;

void gdb_callable_setup(GDExtensionInitializationLevel level) {
	if (level == GDEXTENSION_INITIALIZATION_SCENE) {
		gdb_store(&call_deferred, gdb_find_builtin(GDEXTENSION_VARIANT_TYPE_CALLABLE, GDB_METHOD_Callable_call_deferred));
	}
}

void gdb_defer(GDExtensionCallableCustomCall function) {
	if (!gdb_load(&call_deferred)) {
		return;
	}
	gdb_variant callable = {GDEXTENSION_VARIANT_TYPE_CALLABLE, 0, {0}};
	gdb_api.callable_custom_create2(callable.data, &(GDExtensionCallableCustomInfo2){.token = gdb_library, .call_func = function});
	call_deferred(callable.data, NULL, NULL, 0);
	gdb_api.variant_destroy(&callable);
}
