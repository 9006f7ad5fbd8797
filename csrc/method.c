// The one way in which the shims find the engine methods that they call themselves.
#include "private.h"

uint64_t gdb_make_name(const char *text) {
	return gdb_make_text(GDB_STRING_NAME, (gdb_text){text, strlen(text)});
}

GDExtensionMethodBindPtr gdb_find_method(const char *class, const char *name, int64_t hash) {
	uint64_t names[] = {gdb_make_name(class), gdb_make_name(name)};
	GDExtensionMethodBindPtr method = gdb_api.classdb_get_method_bind(&names[0], &names[1], hash);
	gdb_drop_text(GDB_STRING_NAME, names[0]);
	gdb_drop_text(GDB_STRING_NAME, names[1]);
	return method;
}

GDExtensionPtrBuiltInMethod gdb_find_builtin(GDExtensionVariantType type, const char *class, const char *name, int64_t hash) {
	(void)class;
	uint64_t engine_name = gdb_make_name(name);
	GDExtensionPtrBuiltInMethod method = gdb_api.variant_get_ptr_builtin_method(type, &engine_name, hash);
	gdb_drop_text(GDB_STRING_NAME, engine_name);
	return method;
}
