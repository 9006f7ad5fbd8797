// The one way in which the shims find the engine methods that they call themselves.
#include "private.h"

static uint64_t name_of(const char *text) {
	return gdb_make_text(GDB_STRING_NAME, (gdb_text){text, strlen(text)});
}

GDExtensionMethodBindPtr gdb_find_method(const char *class, const char *name, int64_t hash) {
	uint64_t names[] = {name_of(class), name_of(name)};
	GDExtensionMethodBindPtr method = gdb_api.classdb_get_method_bind(&names[0], &names[1], hash);
	gdb_drop_text(GDB_STRING_NAME, names[0]);
	gdb_drop_text(GDB_STRING_NAME, names[1]);
	return method;
}

GDExtensionPtrBuiltInMethod gdb_find_builtin(GDExtensionVariantType type, const char *class, const char *name, int64_t hash) {
	(void)class;
	uint64_t engine_name = name_of(name);
	GDExtensionPtrBuiltInMethod method = gdb_api.variant_get_ptr_builtin_method(type, &engine_name, hash);
	gdb_drop_text(GDB_STRING_NAME, engine_name);
	return method;
}

void gdb_defer(GDExtensionCallableCustomCall function) {
	static GDExtensionPtrBuiltInMethod call_deferred;
	if (!call_deferred) {
		call_deferred = gdb_find_builtin(GDEXTENSION_VARIANT_TYPE_CALLABLE, GDB_METHOD_Callable_call_deferred);
	}
	gdb_variant callable = {GDEXTENSION_VARIANT_TYPE_CALLABLE, 0, {0}};
	gdb_api.callable_custom_create2(callable.data, &(GDExtensionCallableCustomInfo2){.token = gdb_library, .call_func = function});
	call_deferred(callable.data, NULL, NULL, 0);
	gdb_api.variant_destroy(&callable);
}
