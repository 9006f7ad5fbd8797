// Whether an object can be freed now, or the engine is in the middle of something after which it uses the object again.
//
// The engine has two records of that, and no function that reads either. Debug builds count the calls and emissions
// under way, and refuse a script's free by that count. All builds have a bit that is set while a signal's handler runs.
#include <stddef.h>

#include "activity.h"

size_t gdb_emitting_offset;
uint8_t gdb_emitting_mask; // 0 if the bit was not found.

// Found at start-up, and only read afterwards.
static size_t lock_offset; // Of the count, which is 1 at rest. 0 in a release build.
static GDExtensionMethodBindPtr count_children, child_at;

// In Object, the count comes just before the instance ID and the bit just after it.
typedef struct {
	uint32_t before[2];
	uint64_t id;
	uint8_t after[8];
} around_id;

typedef struct {
	const char *place;
	around_id emitting;
} probe;

static void probe_handler(void *data, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	(void)args, (void)count, (void)ret;
	probe *p = data;
	memcpy(&p->emitting, p->place, sizeof p->emitting);
	error->error = GDEXTENSION_CALL_OK;
}

static void emit_to_probe(void *object, probe *p) {
	uint64_t callable[2], signal = gdb_make_name("property_list_changed");
	int64_t flags = 0, outcome;
	gdb_api.callable_custom_create2(callable, &(GDExtensionCallableCustomInfo2){.callable_userdata = p, .token = gdb_library, .call_func = probe_handler});
	gdb_api.object_method_bind_ptrcall(gdb_find_method(GDB_METHOD_Object_connect), object, (const void *[]){&signal, callable, &flags}, &outcome);
	gdb_api.object_method_bind_ptrcall(gdb_find_method(GDB_METHOD_Object_notify_property_list_changed), object, NULL, NULL);
	gdb_api.variant_get_ptr_destructor(GDEXTENSION_VARIANT_TYPE_CALLABLE)(callable);
	gdb_drop_text(GDB_STRING_NAME, signal);
}

// Far more than any engine needs. Past it, both records count as not found.
enum { MAX_ID_OFFSET = 512 };

// Both places depend on the build and the compiler, so they are found by watching an object emit a signal.
static void find_records(void) {
	uint64_t class = gdb_make_name("Object");
	char *object = gdb_api.classdb_construct_object2(&class);
	gdb_drop_text(GDB_STRING_NAME, class);
	uint64_t id = gdb_api.object_get_instance_id(object);
	// Sound: the object holds its ID, and has more fields after it, so no read passes its end.
	size_t offset = 0;
	while (memcmp(object + offset + offsetof(around_id, id), &id, sizeof id) != 0) {
		offset += sizeof id;
		if (offset > MAX_ID_OFFSET) {
			gdb_api.object_destroy(object);
			return;
		}
	}
	probe p = {.place = object + offset};
	memcpy(&p.emitting, p.place, sizeof p.emitting);
	emit_to_probe(object, &p);
	around_id resting;
	memcpy(&resting, p.place, sizeof resting);
	gdb_api.object_destroy(object);

	for (int i = 0; i < 2; i++) {
		if (resting.before[i] == 1 && p.emitting.before[i] == 2) {
			lock_offset = offset + i * sizeof *resting.before;
		}
	}
	// If more than one bit differs, this is some other field, and to trust it would refuse frees at random.
	int changed = 0;
	for (int i = 0; i < 8; i++) {
		changed += __builtin_popcount(p.emitting.after[i] ^ resting.after[i]);
	}
	for (int i = 0; i < 8 && changed == 1 && !gdb_emitting_mask; i++) {
		gdb_emitting_offset = offset + offsetof(around_id, after) + i;
		gdb_emitting_mask = p.emitting.after[i] & ~resting.after[i];
	}
}

void gdb_busy_setup(GDExtensionInitializationLevel level) {
	if (level == GDEXTENSION_INITIALIZATION_CORE) {
		find_records();
	} else if (level == GDEXTENSION_INITIALIZATION_SCENE) {
		count_children = gdb_find_method(GDB_METHOD_Node_get_child_count);
		child_at = gdb_find_method(GDB_METHOD_Node_get_child);
	}
}

static bool remembers(const gdb_activity *a, uint64_t id) {
	for (int i = 0; a->function && i < a->emitter_count; i++) {
		if (a->emitters[i] == id) {
			return true;
		}
	}
	return false;
}

// An inner emission by the same object clears the engine's bit as it ends, though the outer one goes on. So before
// Go calls or passes an object that has the bit, the callback under way remembers it. Only the innermost callback is
// sure to end before the emission does.
void gdb_note_emitter(gdb_activity *callback, uint64_t id) {
	bool ref_counted = (int64_t)id < 0;
	if (callback && callback->function && !ref_counted && callback->emitter_count < GDB_MAX_EMITTERS && !remembers(callback, id)) {
		callback->emitters[callback->emitter_count++] = id;
	}
}

static bool emits(void *object) {
	for (gdb_activity *a = *gdb_activities(); a; a = a->outer) {
		if (a->function && a->emitter_count && remembers(a, gdb_api.object_get_instance_id(object))) {
			return true;
		}
	}
	return gdb_is_emitting(object);
}

static bool descendant_emits(void *node) {
	uint8_t internal = true;
	int64_t count = 0;
	gdb_api.object_method_bind_ptrcall(count_children, node, (const void *[]){&internal}, &count);
	for (int64_t i = 0; i < count; i++) {
		void *child = NULL;
		gdb_api.object_method_bind_ptrcall(child_at, node, (const void *[]){&i, &internal}, &child);
		if (child && (emits(child) || descendant_emits(child))) {
			return true;
		}
	}
	return false;
}

bool gdb_is_busy(gdb_slot *slot, uint64_t handle) {
	for (gdb_activity *a = *gdb_activities(); a; a = a->outer) {
		if (a->handle == handle) {
			return true;
		}
	}
	if (lock_offset && __atomic_load_n((uint32_t *)((char *)slot->object + lock_offset), __ATOMIC_RELAXED) > 1) {
		return true;
	}
	bool is_node = (gdb_load(&slot->flags) & (GDB_SLOT_TREE | GDB_SLOT_SCENE_TREE)) == GDB_SLOT_TREE;
	return emits(slot->object) || (is_node && descendant_emits(slot->object));
}
