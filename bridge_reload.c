// Hot reload. A Go library cannot be unloaded, so the engine, which reopens the
// same path, gets the first library again. Its entry point passes the call on
// to its successor: a newer build, loaded under another file name.
#define _GNU_SOURCE
#include "bridge_private.h"

static GDExtensionInitializationFunction successor;

#ifdef _WIN32

const char *gdb_load_successor(const char *path) {
	(void)path;
	return "Windows cannot load a second build";
}

GDExtensionInitializationFunction gdb_hand_over(void) {
	return successor;
}

#else

#include <dlfcn.h>
#include <signal.h>

// Only the runtime that owns this signal's handler can preempt its goroutines,
// and this one still has collections to run before it hands over.
static struct sigaction successor_preemption;
static bool handed_over;

const char *gdb_load_successor(const char *path) {
	struct sigaction preemption;
	sigaction(SIGURG, NULL, &preemption);
	void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
	void *entry = library ? dlsym(library, "gdbridge_init") : NULL;
	sigaction(SIGURG, &preemption, &successor_preemption);
	if (!entry) {
		const char *reason = dlerror();
		return reason ? reason : "it has no entry point";
	}
	memcpy(&successor, &entry, sizeof entry);
	return NULL;
}

GDExtensionInitializationFunction gdb_hand_over(void) {
	if (successor && !handed_over) {
		handed_over = true;
		sigaction(SIGURG, &successor_preemption, NULL);
	}
	return successor;
}

#endif

// The engine may keep a Callable for longer than its runtime serves. It then
// reads as invalid, so that signals pass it over, and it never enters Go again.
static void (*create_callable)(GDExtensionUninitializedTypePtr, GDExtensionCallableCustomInfo2 *);
static GDExtensionCallableCustomCall call_go;
static GDExtensionCallableCustomFree free_go;

static GDExtensionBool in_service(void *id) {
	(void)id;
	return __atomic_load_n(&gdb_main_thread, __ATOMIC_RELAXED) != 0;
}

static void call_in_service(void *id, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	if (in_service(id)) {
		__atomic_load_n(&call_go, __ATOMIC_RELAXED)(id, args, count, ret, error);
	} else {
		error->error = GDEXTENSION_CALL_ERROR_INSTANCE_IS_NULL;
	}
}

static void free_in_service(void *id) {
	if (in_service(id)) {
		__atomic_load_n(&free_go, __ATOMIC_RELAXED)(id);
	}
}

// All of the bridge's Callables have the same two functions.
static void create_guarded_callable(GDExtensionUninitializedTypePtr place, GDExtensionCallableCustomInfo2 *info) {
	__atomic_store_n(&call_go, info->call_func, __ATOMIC_RELAXED);
	__atomic_store_n(&free_go, info->free_func, __ATOMIC_RELAXED);
	GDExtensionCallableCustomInfo2 guarded = *info;
	guarded.call_func = call_in_service;
	guarded.free_func = free_in_service;
	guarded.is_valid_func = in_service;
	create_callable(place, &guarded);
}

void gdb_guard_callables(void) {
	create_callable = gdb_api.callable_custom_create2;
	gdb_api.callable_custom_create2 = create_guarded_callable;
}
