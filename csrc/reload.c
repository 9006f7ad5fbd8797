// Hot reload. A Go library cannot be unloaded, so the engine, which reopens the
// same path, gets the first library again. Its entry point passes the call on
// to its successor: a newer build, loaded under another file name.
#include "private.h"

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
