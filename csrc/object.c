// Object life cycle: construction, instance bindings, counts and destruction.
#include <stdlib.h>

#include "callbacks.h"

// Its address tells our bindings from those of any other library or binding.
static char token;

// Found at start-up, and only read afterwards.
static GDExtensionMethodBindPtr notification, init_ref, unreference, get_reference_count;
static GDExtensionMethodBindPtr is_inside_tree, can_process, is_processing[2];

void gdb_object_setup(GDExtensionInitializationLevel level) {
	if (level == GDEXTENSION_INITIALIZATION_CORE) {
		notification = gdb_find_method(GDB_METHOD_Object_notification);
		init_ref = gdb_find_method(GDB_METHOD_RefCounted_init_ref);
		unreference = gdb_find_method(GDB_METHOD_RefCounted_unreference);
		get_reference_count = gdb_find_method(GDB_METHOD_RefCounted_get_reference_count);
	} else if (level == GDEXTENSION_INITIALIZATION_SCENE) {
		is_inside_tree = gdb_find_method(GDB_METHOD_Node_is_inside_tree);
		can_process = gdb_find_method(GDB_METHOD_Node_can_process);
		is_processing[false] = gdb_find_method(GDB_METHOD_Node_is_processing);
		is_processing[true] = gdb_find_method(GDB_METHOD_Node_is_physics_processing);
	}
}

// Calls a method that has no argument and returns a bool or an int.
static uint64_t ask(GDExtensionMethodBindPtr bind, void *object) {
	uint64_t answer = 0;
	gdb_api.object_method_bind_ptrcall(bind, object, NULL, &answer);
	return answer;
}

bool gdb_is_inside_tree(void *node) {
	return ask(is_inside_tree, node);
}

bool gdb_is_processing(void *node, bool physics) {
	return ask(is_inside_tree, node) && ask(is_processing[physics], node) && ask(can_process, node);
}

// The lock guards the events, and keeps a node's memory from going while the thread guard reads it.
// Every free takes it and nobody holds it long, so it spins: a mutex would cost a second atomic operation to unlock.
// Nothing that can enter Go or take another lock runs under it.
static bool locked;

static inline void lock(void) {
	while (__atomic_test_and_set(&locked, __ATOMIC_ACQUIRE)) {
		gdb_yield();
	}
}

static inline void unlock(void) {
	__atomic_clear(&locked, __ATOMIC_RELEASE);
}

// What the engine has done to slots, for Go to catch up with later: entering Go for each free would cost too much.
static uint32_t *events;
static size_t events_taken, events_count, events_capacity;

static void queue_locked(uint32_t event) {
	if (events_count == events_capacity) {
		size_t capacity = events_capacity ? events_capacity * 2 : 1024;
		uint32_t *grown = realloc(events, capacity * sizeof *events);
		if (!grown) {
			return; // The slot is never reused, which is safe.
		}
		events = grown;
		events_capacity = capacity;
	}
	events[events_count++] = event;
}

int32_t gdb_take_events(uint32_t *into, int32_t capacity) {
	int32_t n = 0;
	lock();
	while (n < capacity && events_taken < events_count) {
		into[n++] = events[events_taken++];
	}
	if (events_taken == events_count) {
		events_taken = events_count = 0;
	}
	unlock();
	return n;
}

uint32_t gdb_check_tree_access(gdb_slot *slot, uint64_t handle) {
	uint32_t flags = gdb_load(&slot->flags), status = GDB_DONE;
	if (!(flags & GDB_SLOT_TREE)) {
		return status;
	}
	lock();
	if (gdb_load(&slot->handle) != handle) {
		status = GDB_STALE;
	} else if ((flags & (GDB_SLOT_REFUSED | GDB_SLOT_SCENE_TREE)) || ask(is_inside_tree, slot->object)) {
		// A caller that retries must not slip in as the node leaves the tree to be deleted.
		__atomic_fetch_or(&slot->flags, GDB_SLOT_REFUSED, __ATOMIC_SEQ_CST);
		status = GDB_WRONG_THREAD;
	}
	unlock();
	return status;
}

void gdb_guard_if_in_tree(uintptr_t slot, uint64_t handle) {
	gdb_check_tree_access((gdb_slot *)slot, handle);
}

// The engine's create callback has no argument of ours, so bind_slot leaves the slot here.
static _Thread_local gdb_slot *offered_elsewhere;
static gdb_slot *offered_on_main; // A thread-local variable costs a call.

static inline gdb_slot **offered(void) {
	return gdb_on_main() ? &offered_on_main : &offered_elsewhere;
}

static void *binding_create(void *t, void *object) {
	(void)t, (void)object;
	return *offered();
}

// The engine calls this last of all, on the thread that frees the object.
static void binding_free(void *t, void *object, void *binding) {
	(void)t, (void)object;
	gdb_slot *slot = binding;
	if (gdb_load(&slot->flags) & GDB_SLOT_CALLS_ON_FREE) {
		gdb_store(&slot->handle, 0);
		GDB_CALLBACK(GDB_GO(GDB_ON_OBJECT_FREED, slot->index));
	}
	lock();
	__atomic_store_n(&slot->handle, 0, __ATOMIC_RELEASE);
	queue_locked(slot->index | GDB_EVENT_FREED);
	unlock();
}

// The engine calls this when a count goes from 1 to 2, 2 to 1 or 1 to 0, on the thread that changed it. It holds the
// object's binding mutex, so Go must not call back on this object. Returning false would keep the object from dying.
static GDExtensionBool binding_reference(void *t, void *binding, GDExtensionBool increment) {
	(void)t;
	gdb_slot *slot = binding;
	uint32_t flags = gdb_load(&slot->flags);
	if (increment && (flags & GDB_SLOT_SUSPECTED)) {
		GDB_CALLBACK(GDB_GO(GDB_ON_OBJECT_REVIVED, slot->index));
	}
	if (!increment && (flags & GDB_SLOT_WATCHED)) {
		__atomic_fetch_and(&slot->flags, ~GDB_SLOT_WATCHED, __ATOMIC_SEQ_CST);
		lock();
		queue_locked(slot->index);
		unlock();
	}
	return true;
}

static const GDExtensionInstanceBindingCallbacks callbacks = {binding_create, binding_free, binding_reference};

gdb_slot *gdb_find_slot(void *object) {
	return object ? gdb_api.object_get_instance_binding(object, &token, NULL) : NULL;
}

// Returns the object's slot, which is another one if some thread bound it first.
static gdb_slot *bind_slot(void *object, gdb_slot *slot) {
	slot->object = object;
	// Last, since Go takes an ID to mean that the slot has its object.
	__atomic_store_n(&slot->id, gdb_api.object_get_instance_id(object), __ATOMIC_RELEASE);
	*offered() = slot;
	return gdb_api.object_get_instance_binding(object, &token, &callbacks);
}

static void post_initialize(void *object) {
	int64_t what = 0;
	uint8_t reversed = false;
	gdb_api.object_method_bind_ptrcall(notification, object, (const void *[]){&what, &reversed}, NULL);
}

typedef struct {
	gdb_job job;
	uint64_t subject; // An object, or the name of the class to construct.
	gdb_slot *slot;
	uint32_t option;
	uint64_t value; // The result.
} object_job;

static inline gdb_word run_object_job(void (*step)(gdb_job *), uint32_t flags, uint64_t subject, uintptr_t slot, uint32_t option) {
	object_job j = {{step, flags, NULL, 0}, subject, (gdb_slot *)slot, option, 0};
	uint32_t status = gdb_run(&j.job);
	return (gdb_word){j.value, status};
}

GDExtensionObjectPtr (*gdb_construct_whole)(GDExtensionConstStringNamePtr class_name);

static void run_construct(gdb_job *job) {
	object_job *j = (object_job *)job;
	// A Go class's object then gets that notification a second time, for its own sake. Of the engine's classes only nodes mind.
	bool whole = (j->option & GDB_STEP_LOCK_SIGNALS) && gdb_construct_whole;
	void *object = whole ? gdb_construct_whole(&j->subject) : gdb_api.classdb_construct_object2(&j->subject);
	if (!object) {
		return;
	}
	// Claim the first count before anything can put the object in a temporary Variant.
	if (j->option & GDB_STEP_ACQUIRE) {
		ask(init_ref, object);
	}
	j->value = (uintptr_t)bind_slot(object, j->slot);
	if ((j->option & GDB_STEP_POST_INITIALIZE) && !whole) {
		post_initialize(object);
	}
}

gdb_word gdb_object_construct(uint64_t class_name, uintptr_t slot, uint32_t steps) {
	return run_object_job(run_construct, GDB_FORWARDED, class_name, slot, steps);
}

static void run_bind(gdb_job *job) {
	object_job *j = (object_job *)job;
	j->value = (uintptr_t)(j->slot ? bind_slot((void *)j->subject, j->slot) : gdb_find_slot((void *)j->subject));
}

gdb_word gdb_object_bind(uintptr_t object, uintptr_t slot) {
	return run_object_job(run_bind, 0, object, slot, 0);
}

static void run_ref(gdb_job *job) {
	object_job *j = (object_job *)job;
	void *object = (void *)j->subject;
	if (j->option != GDB_REF_DESTROY) {
		j->value = ask(j->option == GDB_REF_ACQUIRE ? init_ref : j->option == GDB_REF_COUNT ? get_reference_count : unreference, object);
	}
	if (j->option == GDB_REF_DESTROY || (j->option == GDB_REF_RELEASE && j->value)) {
		gdb_api.object_destroy(object);
	}
}

gdb_word gdb_object_ref(uintptr_t object, int32_t op) {
	return run_object_job(run_ref, op == GDB_REF_RELEASE ? GDB_FORWARDED | GDB_FINISHES : 0, object, 0, op);
}

void gdb_release(void *object) {
	if (ask(unreference, object)) {
		gdb_api.object_destroy(object);
	}
}

static void run_post_initialize(gdb_job *job) {
	post_initialize((void *)((object_job *)job)->subject);
}

uint32_t gdb_object_post_initialize(uintptr_t object) {
	return run_object_job(run_post_initialize, GDB_FORWARDED | GDB_FINISHES, object, 0, 0).status;
}

static void run_object_destroy(gdb_job *job) {
	((object_job *)job)->value = gdb_is_busy(job->slot, job->handle);
	if (!((object_job *)job)->value) {
		gdb_api.object_destroy(job->slot->object);
	}
}

uint32_t gdb_object_destroy(uintptr_t slot, uint64_t handle) {
	object_job j = {.job = {run_object_destroy, GDB_GUARDED | GDB_FORWARDED | GDB_FINISHES, (gdb_slot *)slot, handle}};
	uint32_t status = gdb_run(&j.job);
	return j.value ? GDB_BUSY : status;
}

void gdb_object_unbind(uintptr_t object) {
	gdb_api.object_free_instance_binding((void *)object, &token);
}
