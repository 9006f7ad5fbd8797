// An entry point that makes the real engine look like one that cannot be had here, as DISGUISE says.
#include <stdlib.h>
#include <string.h>

#include "../../csrc/interface.gen.h"

GDExtensionBool gdbridge_init(GDExtensionInterfaceGetProcAddress, GDExtensionClassLibraryPtr, GDExtensionInitialization *);

static GDExtensionInterfaceGetProcAddress real;

static void old_version(GDExtensionGodotVersion *version) {
	*version = (GDExtensionGodotVersion){4, 5, 1, "Godot Engine v4.5.1"};
}

static void double_vector(void *place, const void *const *args) {
	double xy[] = {*(const double *)args[0], *(const double *)args[1]};
	memcpy(place, xy, sizeof xy);
}

static GDExtensionPtrConstructor double_constructor(GDExtensionVariantType type, int32_t index) {
	(void)type, (void)index;
	return double_vector;
}

static GDExtensionInterfaceFunctionPtr lookup(const char *name) {
	const char *disguise = getenv("DISGUISE");
	if (!strcmp(disguise, "old") && !strcmp(name, "get_godot_version")) {
		return (GDExtensionInterfaceFunctionPtr)old_version;
	}
	if (!strcmp(disguise, "double") && !strcmp(name, "variant_get_ptr_constructor")) {
		return (GDExtensionInterfaceFunctionPtr)double_constructor;
	}
	return strcmp(disguise, name) ? real(name) : NULL;
}

GDExtensionBool disguise_init(GDExtensionInterfaceGetProcAddress get_proc, GDExtensionClassLibraryPtr library, GDExtensionInitialization *init) {
	real = get_proc;
	return gdbridge_init(lookup, library, init);
}
