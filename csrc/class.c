// Registration of Go classes, and the engine's calls to them.
#include "activity.h"
#include "callbacks.h"

// The engine's userdata and instance pointers are numbers that Go chose, never addresses of Go memory.
#define ID(pointer) ((uintptr_t)(pointer))

enum { PREDELETE = 1, EXTENSION_RELOADED = 2, PREDELETE_CLEANUP = 3, POST_ENTER_TREE = 27 };

// A debug library looks at the values that a file gives a new object. This is how many more sets it will look at,
// so that a game's other sets do not enter Go twice. Threads may overwrite each other's counts, which does no harm.
static int32_t early_sets;
enum { SETS_AFTER_CREATION = 1024 };

static void *recreate(void *class, void *object) {
	uint64_t instance = 0;
	GDB_CALLBACK(instance = GDB_GO(GDB_ON_RECREATE, class, object));
	return (void *)instance;
}

static void free_instance(void *class, void *instance) {
	(void)class;
	GDB_CALLBACK(GDB_GO(GDB_ON_FREE, instance));
}

// The engine runs a node's callbacks off the main thread only where that thread may use the node.
#define NODE_CALLBACK(statement) \
	do { \
		if (gdb_on_main()) { \
			GDB_MAIN_CALLBACK(statement); \
		} else { \
			gdb_node_callback_depth++; \
			GDB_CALLBACK(statement); \
			gdb_node_callback_depth--; \
		} \
	} while (0)

// Runs the statement as a callback of the instance, or the other one if that would nest callbacks too deeply.
#define CALLING_OR(instance, function, statement, otherwise) \
	do { \
		gdb_activity **head = gdb_activities(), call; \
		if (gdb_begin_callback(head, &call, ID(instance) & ~GDB_SCRIPT_SIDE, function)) { \
			statement; \
		} else { \
			otherwise; \
		} \
		gdb_end_callback(head, &call); \
	} while (0)

// For a hook, which the C function's name tells from the others.
#define CALLING(instance, statement) CALLING_OR(instance, ID(__func__), statement, (void)0)

// For a method, whose caller reads a result even if it is skipped.
#define CALLING_METHOD(instance, method, boxed, ret, statement) \
	CALLING_OR(instance, ID(method), statement, GDB_CALLBACK(GDB_GO(GDB_ON_SKIP, method, boxed, ret)))

static void *create(void *class, GDExtensionBool post_initialize) {
	__atomic_store_n(&early_sets, SETS_AFTER_CREATION, __ATOMIC_RELAXED);
	uintptr_t object = 0;
	CALLING_OR(0, ID(__func__) ^ ID(class) << 48, GDB_CALLBACK(object = GDB_GO(GDB_ON_CREATE, class, post_initialize)), (void)0);
	return (void *)object;
}

static void notify(void *instance, int32_t what, GDExtensionBool reversed) {
	CALLING_OR(instance, ID(__func__) ^ ID(what) << 48, NODE_CALLBACK(GDB_GO(GDB_ON_NOTIFICATION, instance, what, reversed)), (void)0);
}

static void notify_lifecycle(void *instance, int32_t what, GDExtensionBool reversed) {
	if (what == PREDELETE || what == EXTENSION_RELOADED || what == POST_ENTER_TREE) {
		notify(instance, what, reversed);
	}
}

static bool predelete_wanted; // Atomic.

void gdb_want_predelete(void) {
	gdb_store(&predelete_wanted, true);
}

// For a node with no hook. Its tasks end before it does, which a game with no tasks need not pay for.
static void notify_task_owner(void *instance, int32_t what, GDExtensionBool reversed) {
	if (what == PREDELETE && gdb_load(&predelete_wanted)) {
		notify(instance, what, reversed);
	}
}

static void to_string(void *instance, GDExtensionBool *valid, void *out) {
	*valid = false;
	CALLING(instance, GDB_CALLBACK(*valid = GDB_GO(GDB_ON_TO_STRING, instance, out)));
}

static void method_ptrcall(void *method, void *instance, const void *const *args, void *ret) {
	CALLING_METHOD(instance, method, false, ret, GDB_CALLBACK(GDB_GO(GDB_ON_PTRCALL, method, instance, args, ret)));
}

static void method_call(void *method, void *instance, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	error->error = GDEXTENSION_CALL_OK;
	CALLING_METHOD(instance, method, true, ret, GDB_CALLBACK(GDB_GO(GDB_ON_CALL, method, instance, args, count, ret, error)));
}

// The engine asks once for each object whether a virtual is overridden, and keeps the answer. During a leaf call Go
// cannot be asked, and a wrong "no" would stick. So the answer is then "yes", with this bit set and the class and hash
// in the other bits, and resolve asks Go when the virtual is called.
#define UNRESOLVED ((uintptr_t)1 << 63)

static void *find_virtual(void *class, const void *name, uint32_t hash) {
	uintptr_t method = UNRESOLVED | ID(class) << 32 | hash;
	GDB_CALLBACK(method = GDB_GO(GDB_ON_FIND_VIRTUAL, class, name, hash));
	return (void *)method;
}

static inline uintptr_t resolve(uintptr_t method, const void *name) {
	if (method & UNRESOLVED) {
		method = ID(find_virtual((void *)((method & ~UNRESOLVED) >> 32), name, method));
	}
	return method & UNRESOLVED ? 0 : method;
}

static void call_virtual(void *instance, const void *name, void *data, const void *const *args, void *ret) {
	uintptr_t method = resolve(ID(data), name);
	if (method == GDB_VIRTUAL_LANGUAGE_NAME) {
		gdb_api.string_new_with_utf8_chars_and_len2(ret, "Go", 2); // The engine's String is still empty.
	} else if (method && method != GDB_VIRTUAL_IGNORED) {
		CALLING_METHOD(instance, method, false, ret, GDB_CALLBACK(GDB_GO(GDB_ON_PTRCALL, method, instance, args, ret)));
	}
}

static void call_node_virtual(void *instance, const void *name, void *data, const void *const *args, void *ret) {
	uintptr_t method = resolve(ID(data), name);
	if (!method || ((method & GDB_VIRTUAL_BATCHED) && gdb_batch_add(method, ID(instance), *(const double *)args[0]))) {
		return;
	}
	if ((method & GDB_VIRTUAL_STEP) && gdb_on_main()) {
		gdb_prefetch_after(ID(instance), method & GDB_VIRTUAL_PHYSICS);
	}
	method &= ~(GDB_VIRTUAL_BATCHED | GDB_VIRTUAL_PHYSICS | GDB_VIRTUAL_STEP);
	CALLING_METHOD(instance, method, false, ret, NODE_CALLBACK(GDB_GO(GDB_ON_PTRCALL, method, instance, args, ret)));
}

static GDExtensionBool set(void *instance, const void *name, const void *value) {
	bool handled = false;
	CALLING(instance, GDB_CALLBACK(handled = GDB_GO(GDB_ON_SET, instance, name, value)));
	return handled;
}

static GDExtensionBool set_if_early(void *instance, const void *name, const void *value) {
	int32_t left = __atomic_load_n(&early_sets, __ATOMIC_RELAXED);
	if (left == 0) {
		return false;
	}
	__atomic_store_n(&early_sets, left - 1, __ATOMIC_RELAXED);
	return set(instance, name, value);
}

static GDExtensionBool get(void *instance, const void *name, void *ret) {
	bool handled = false;
	CALLING(instance, GDB_CALLBACK(handled = GDB_GO(GDB_ON_GET, instance, name, ret)));
	return handled;
}

static const GDExtensionPropertyInfo *property_list(void *instance, uint32_t *count) {
	uintptr_t list = 0;
	*count = 0;
	CALLING(instance, GDB_CALLBACK(list = GDB_GO(GDB_ON_PROPERTY_LIST, instance, count)));
	return (const GDExtensionPropertyInfo *)list;
}

static void free_property_list(void *instance, const GDExtensionPropertyInfo *list, uint32_t count) {
	(void)instance;
	GDB_CALLBACK(GDB_GO(GDB_ON_FREE_PROPERTY_LIST, list, count));
}

static GDExtensionBool can_revert(void *instance, const void *name) {
	bool can = false;
	CALLING(instance, GDB_CALLBACK(can = GDB_GO(GDB_ON_GET_REVERT, instance, name, NULL)));
	return can;
}

static GDExtensionBool get_revert(void *instance, const void *name, void *ret) {
	bool handled = false;
	CALLING(instance, GDB_CALLBACK(handled = GDB_GO(GDB_ON_GET_REVERT, instance, name, ret)));
	return handled;
}

static GDExtensionBool validate(void *instance, GDExtensionPropertyInfo *info) {
	bool handled = false;
	CALLING(instance, GDB_CALLBACK(handled = GDB_GO(GDB_ON_VALIDATE_PROPERTY, instance, info)));
	return handled;
}

void gdb_register_class(uint64_t name, uint64_t parent, uintptr_t partial, uint32_t features) {
	GDExtensionClassCreationInfo5 info = *(GDExtensionClassCreationInfo5 *)partial;
	info.create_instance_func = create;
	info.recreate_instance_func = recreate;
	info.free_instance_func = free_instance;
	info.get_virtual_call_data_func = find_virtual;
	info.call_virtual_with_data_func = features & GDB_IS_NODE ? call_node_virtual : call_virtual;
	info.set_func = features & GDB_HAS_SET ? set : features & GDB_HAS_EARLY_SETS ? set_if_early : NULL;
	info.get_func = features & GDB_HAS_GET ? get : NULL;
	info.validate_property_func = features & GDB_HAS_VALIDATE ? validate : NULL;
	info.to_string_func = features & GDB_HAS_TO_STRING ? to_string : NULL;
	if (features & GDB_HAS_PROPERTY_LIST) {
		info.get_property_list_func = property_list;
		info.free_property_list_func = free_property_list;
	}
	if (features & GDB_HAS_REVERT) {
		info.property_can_revert_func = can_revert;
		info.property_get_revert_func = get_revert;
	}
	if (features & (GDB_HAS_NOTIFICATIONS | GDB_HAS_LIFECYCLE_NOTIFICATIONS)) {
		info.notification_func = features & GDB_HAS_NOTIFICATIONS ? notify : notify_lifecycle;
	} else if (features & GDB_IS_NODE) {
		info.notification_func = notify_task_owner;
	}
	gdb_api.classdb_register_extension_class5(gdb_library, &name, &parent, &info);
}

void gdb_register_method(uint64_t class_name, uintptr_t partial) {
	GDExtensionClassMethodInfo info = *(GDExtensionClassMethodInfo *)partial;
	info.call_func = method_call;
	info.ptrcall_func = method_ptrcall;
	gdb_api.classdb_register_extension_class_method(gdb_library, &class_name, &info);
}
