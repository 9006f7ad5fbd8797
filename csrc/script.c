// Script instances: the engine's calls to an object's Go script. The hooks are those of class.c.
//
// The engine asks a script first about every method, property and notification of its object, and most are not the
// script's. So each script has a table of its names here, and only a match enters Go.
#include <stdlib.h>

#include "activity.h"
#include "callbacks.h"

// A table is filled before its first instance exists, and then never changes or ends.
typedef struct {
	uint32_t features, mask;
	gdb_member members[]; // A hash table that is at most half full.
} script_table;

// Any call into Go may remove the script, which frees this. So nothing reads it after such a call.
typedef struct {
	const script_table *table;
	uint64_t handle; // With GDB_SCRIPT_SIDE.
	void *engines; // The engine's half.
	void *owner, *script, *language; // It holds a count of the script.
	bool dying; // With its object.
	bool leaving; // An object that lives on.
} script_instance;

// Equal StringNames are one pointer, so their text is never read. For an unknown name, this is an empty place.
static inline const gdb_member *member_named(const script_table *table, const void *name) {
	uint64_t key = *(const uint64_t *)name;
	for (uint32_t i = key * 0x9e3779b97f4a7c15u >> 32;; i++) {
		const gdb_member *member = &table->members[i & table->mask];
		if (member->name == key || !member->name) {
			return member;
		}
	}
}

uintptr_t gdb_new_script_table(uint32_t features, const char *members, uint32_t count) {
	uint32_t size = 4;
	while (size < 2 * count) {
		size *= 2;
	}
	script_table *table = calloc(1, sizeof *table + size * sizeof *table->members);
	if (table) {
		table->features = features;
		table->mask = size - 1;
		for (const gdb_member *member = (const gdb_member *)members; count > 0; member++, count--) {
			*(gdb_member *)member_named(table, &member->name) = *member;
		}
	}
	return (uintptr_t)table;
}

// The engine would delete the instance a second time.
static bool refuses_change(const script_instance *self, const gdb_member *member) {
	if (!self->leaving || !(member->flags & GDB_MEMBER_CHANGES_SCRIPT)) {
		return false;
	}
	gdb_print(false, "an object's script cannot change while its Go script is being removed: use set_deferred", "set_script", "", 0);
	return true;
}

static void script_call(void *data, const void *name, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	const script_instance *self = data;
	const gdb_member *member = member_named(self->table, name);
	uint64_t handle = self->handle, object = handle & ~GDB_SCRIPT_SIDE;
	uintptr_t method = member->method & ~(GDB_VIRTUAL_STEP | GDB_VIRTUAL_PHYSICS);
	*error = (GDExtensionCallError){GDEXTENSION_CALL_OK, 0, 0};
	if (member->method & GDB_VIRTUAL_STEP) {
		if (gdb_on_main()) {
			gdb_prefetch_after_script(object, member->method & GDB_VIRTUAL_PHYSICS, self, self->engines);
		}
	} else if (member->flags & GDB_MEMBER_FINDS_NODES) {
		CALLING(handle, NODE_CALLBACK(GDB_GO(GDB_ON_SCRIPT_READY, handle)));
	} else if (!method && refuses_change(self, member)) {
		return;
	}
	if (!method) {
		error->error = GDEXTENSION_CALL_ERROR_INVALID_METHOD;
	} else if (member->flags & GDB_MEMBER_NODE_VIRTUAL) {
		CALLING_METHOD(object, method, true, ret, NODE_CALLBACK(GDB_GO(GDB_ON_CALL, method, object, args, count, ret, error)));
	} else {
		method_call((void *)method, (void *)object, args, count, ret, error);
	}
}

static GDExtensionBool script_set(void *data, const void *name, const void *value) {
	const script_instance *self = data;
	const gdb_member *member = member_named(self->table, name);
	uint64_t handle = self->handle;
	uint32_t features = self->table->features;
	if (refuses_change(self, member)) {
		return true;
	}
	if (!member->setter) {
		return features & GDB_HAS_SET ? set((void *)handle, name, value) : (features & GDB_HAS_EARLY_SETS) && set_if_early((void *)handle, name, value);
	}
	if ((member->flags & GDB_MEMBER_OFFERED) && set((void *)handle, name, value)) {
		return true;
	}
	GDExtensionCallError error;
	method_call((void *)member->setter, (void *)(handle & ~GDB_SCRIPT_SIDE), &value, 1, NULL, &error);
	return error.error == GDEXTENSION_CALL_OK;
}

static GDExtensionBool script_get(void *data, const void *name, void *ret) {
	const script_instance *self = data;
	const gdb_member *member = member_named(self->table, name);
	uint64_t handle = self->handle;
	if (member->getter) {
		GDExtensionCallError error;
		method_call((void *)member->getter, (void *)(handle & ~GDB_SCRIPT_SIDE), NULL, 0, ret, &error);
		return true;
	}
	if (member->flags & GDB_MEMBER_READABLE) {
		CALLING(handle, GDB_CALLBACK(GDB_GO(GDB_ON_SCRIPT_MEMBER, handle, name, ret)));
		return true;
	}
	return (self->table->features & GDB_HAS_GET) && get((void *)handle, name, ret);
}

static void script_notify(void *data, int32_t what, GDExtensionBool reversed) {
	script_instance *self = data;
	uint32_t features = self->table->features;
	if (what == PREDELETE_CLEANUP) { // Unlike the predelete, it comes only if nothing has cancelled the free.
		self->dying = true;
	}
	if ((features & GDB_HAS_NOTIFICATIONS) || (what == PREDELETE && (features & GDB_HAS_LIFECYCLE_NOTIFICATIONS))) {
		notify((void *)self->handle, what, reversed);
	} else if (features & GDB_IS_NODE) {
		notify_task_owner((void *)self->handle, what, reversed);
	}
}

static GDExtensionBool script_has_method(void *data, const void *name) {
	return member_named(((script_instance *)data)->table, name)->method != 0;
}

static GDExtensionInt script_argument_count(void *data, const void *name, GDExtensionBool *valid) {
	const gdb_member *member = member_named(((script_instance *)data)->table, name);
	*valid = member->method != 0;
	return member->argument_count;
}

static GDExtensionVariantType script_property_type(void *data, const void *name, GDExtensionBool *valid) {
	const gdb_member *member = member_named(((script_instance *)data)->table, name);
	*valid = (member->flags & GDB_MEMBER_PROPERTY) != 0;
	return member->type;
}

static inline void *handle_of(void *data) {
	return (void *)((script_instance *)data)->handle;
}

static inline bool script_has(void *data, uint32_t feature) {
	return ((script_instance *)data)->table->features & feature;
}

static const GDExtensionPropertyInfo *script_property_list(void *data, uint32_t *count) {
	return property_list(handle_of(data), count);
}

static const GDExtensionMethodInfo *script_method_list(void *data, uint32_t *count) {
	uintptr_t list = 0;
	*count = 0;
	GDB_CALLBACK(list = GDB_GO(GDB_ON_METHOD_LIST, handle_of(data), count));
	return (const GDExtensionMethodInfo *)list;
}

static void script_free_method_list(void *data, const GDExtensionMethodInfo *list, uint32_t count) {
	(void)data;
	GDB_CALLBACK(GDB_GO(GDB_ON_FREE_METHOD_LIST, list, count));
}

// The list of properties has a heading for each script of the lineage, so the engine is to add none.
static GDExtensionBool script_no_category(void *data, GDExtensionPropertyInfo *category) {
	(void)data, (void)category;
	return false;
}

static GDExtensionBool script_can_revert(void *data, const void *name) {
	return script_has(data, GDB_HAS_REVERT) && can_revert(handle_of(data), name);
}

static GDExtensionBool script_get_revert(void *data, const void *name, void *ret) {
	return script_has(data, GDB_HAS_REVERT) && get_revert(handle_of(data), name, ret);
}

static GDExtensionBool script_validate(void *data, GDExtensionPropertyInfo *info) {
	return script_has(data, GDB_HAS_VALIDATE) && validate(handle_of(data), info);
}

static void script_to_string(void *data, GDExtensionBool *valid, void *out) {
	*valid = false;
	if (script_has(data, GDB_HAS_TO_STRING)) {
		to_string(handle_of(data), valid, out);
	}
}

static GDExtensionBool script_is_placeholder(void *data) {
	return script_has(data, GDB_IS_PLACEHOLDER);
}

// With no function here, the engine would keep every RefCounted that has a script.
static GDExtensionBool script_lets_die(void *data) {
	(void)data;
	return true;
}

// With no functions for these two, an editor build would read an answer that nothing has written.
static GDExtensionBool script_no_set_fallback(void *data, const void *name, const void *value) {
	(void)data, (void)name, (void)value;
	return false;
}

static GDExtensionBool script_no_get_fallback(void *data, const void *name, void *ret) {
	(void)data, (void)name, (void)ret;
	return false;
}

static void *script_owner(void *data) {
	return ((script_instance *)data)->owner;
}

static void *script_resource(void *data) {
	return ((script_instance *)data)->script;
}

static void *script_language(void *data) {
	return ((script_instance *)data)->language;
}

static void script_free(void *data) {
	script_instance *self = data;
	if (!self->dying) {
		self->leaving = true;
		// Go must hear of it at any depth, or it would go on handing the value out.
		gdb_activity **head = gdb_activities(), call;
		gdb_begin_callback(head, &call, self->handle & ~GDB_SCRIPT_SIDE, ID(__func__));
		GDB_CALLBACK(GDB_GO(GDB_ON_SCRIPT_END, self->handle));
		gdb_end_callback(head, &call);
	}
	gdb_release(self->script);
	free(self);
}

static const GDExtensionScriptInstanceInfo3 script_callbacks = {
	.set_func = script_set,
	.get_func = script_get,
	.get_property_list_func = script_property_list,
	.free_property_list_func = free_property_list,
	.get_class_category_func = script_no_category,
	.property_can_revert_func = script_can_revert,
	.property_get_revert_func = script_get_revert,
	.get_owner_func = script_owner,
	.get_method_list_func = script_method_list,
	.free_method_list_func = script_free_method_list,
	.get_property_type_func = script_property_type,
	.validate_property_func = script_validate,
	.has_method_func = script_has_method,
	.get_method_argument_count_func = script_argument_count,
	.call_func = script_call,
	.notification_func = script_notify,
	.to_string_func = script_to_string,
	.refcount_decremented_func = script_lets_die,
	.get_script_func = script_resource,
	.is_placeholder_func = script_is_placeholder,
	.set_fallback_func = script_no_set_fallback,
	.get_fallback_func = script_no_get_fallback,
	.get_language_func = script_language,
	.free_func = script_free,
};

uintptr_t gdb_new_script_instance(uintptr_t table, uint64_t handle, uintptr_t owner, uintptr_t script, uintptr_t language) {
	script_instance *self = malloc(sizeof *self);
	if (!self) {
		abort(); // As the engine does when it has no memory for its own half.
	}
	*self = (script_instance){(const script_table *)table, handle, NULL, (void *)owner, (void *)script, (void *)language, false, false};
	__atomic_store_n(&early_sets, SETS_AFTER_CREATION, __ATOMIC_RELAXED);
	self->engines = gdb_api.script_instance_create3(&script_callbacks, self);
	return (uintptr_t)self->engines;
}
