// What the shims need to know of the scene tree: whether a thread is running a process thread group, and when the tree is gone.
#include "private.h"

// Found at start-up, and only read afterwards.
static GDExtensionMethodBindPtr get_caller_group_id, call_thread_safe, create_timer;
static void *worker_pool;

void gdb_tree_setup(void) {
	static const char pool[] = "WorkerThreadPool";
	get_caller_group_id = gdb_find_method(GDB_METHOD_WorkerThreadPool_get_caller_group_id);
	call_thread_safe = gdb_find_method(GDB_METHOD_Node_call_thread_safe);
	create_timer = gdb_find_method(GDB_METHOD_SceneTree_create_timer);
	uint64_t name = gdb_make_text(GDB_STRING_NAME, (gdb_text){pool, sizeof pool - 1});
	worker_pool = gdb_api.global_get_singleton(&name);
	gdb_drop_text(GDB_STRING_NAME, name);
}

static _Thread_local bool marker_freed;

static void marker_call(void *data, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	(void)data, (void)args, (void)count, (void)ret;
	error->error = GDEXTENSION_CALL_OK;
}

static void marker_free(void *data) {
	(void)data;
	marker_freed = true;
}

// Whether the engine lets this thread change the node, which is inside the tree. Its one way of telling is
// call_thread_safe, which makes a call at once if so and otherwise queues it. So this sends a harmless call with a
// Callable of its own as an argument, and sees whether the queue has kept a copy.
static bool engine_allows(void *node) {
	static const char method[] = "is_connected", signal[] = "ready";
	gdb_variant result, args[] = {
		{GDEXTENSION_VARIANT_TYPE_STRING_NAME, 0, {gdb_make_text(GDB_STRING_NAME, (gdb_text){method, sizeof method - 1})}},
		{GDEXTENSION_VARIANT_TYPE_STRING_NAME, 0, {gdb_make_text(GDB_STRING_NAME, (gdb_text){signal, sizeof signal - 1})}},
		{GDEXTENSION_VARIANT_TYPE_CALLABLE, 0, {0}},
	};
	GDExtensionCallError error;
	gdb_api.callable_custom_create2(args[2].data, &(GDExtensionCallableCustomInfo2){.token = gdb_library, .call_func = marker_call, .free_func = marker_free});
	gdb_api.object_method_bind_call(call_thread_safe, node, (const void *[]){&args[0], &args[1], &args[2]}, 3, &result, &error);
	marker_freed = false;
	for (int i = 0; i < 3; i++) {
		gdb_api.variant_destroy(&args[i]);
	}
	return marker_freed;
}

// The engine runs process thread groups as one group task of its worker pool, while the main thread waits. There a node
// may change its own group, and read any other. A script can start a group task too, and that may change no node.
bool gdb_group_allows(const gdb_job *job) {
	static _Thread_local int64_t known_process_task = -1;
	int64_t task = -1;
	if (worker_pool) {
		gdb_api.object_method_bind_ptrcall(get_caller_group_id, worker_pool, NULL, &task);
	}
	if (task < 0 || gdb_load(&job->slot->handle) != job->handle) {
		return false;
	}
	if (task == known_process_task || (job->flags & GDB_READS) || (gdb_load(&job->slot->flags) & GDB_SLOT_SCENE_TREE)) {
		return true;
	}
	if (gdb_is_inside_tree(job->slot->object) && engine_allows(job->slot->object)) {
		known_process_task = task;
		return true;
	}
	return false;
}

static void *watch_create(void *token, void *object) {
	(void)object;
	return token;
}

static void watch_free(void *token, void *object, void *binding) {
	(void)token, (void)object, (void)binding;
	if (gdb_on_main()) {
		gdbGoLifecycle(GDB_TREE_GONE, 0);
	}
}

// The engine has no callback between deleting the nodes and shutting down the script languages. But the tree drops its
// timers just then, while it is itself still whole. So this leaves it one that never fires, and watches for its end.
void gdb_watch_tree(uintptr_t tree) {
	static char token;
	static const GDExtensionInstanceBindingCallbacks callbacks = {watch_create, watch_free, NULL};
	double seconds = 1e300;
	uint8_t no = false;
	void *timer = NULL;
	gdb_api.object_method_bind_ptrcall(create_timer, (void *)tree, (const void *[]){&seconds, &no, &no, &no}, &timer);
	if (timer) {
		gdb_api.object_get_instance_binding(timer, &token, &callbacks);
		gdb_object_ref((uintptr_t)timer, GDB_REF_RELEASE);
	}
}
