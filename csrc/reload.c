// Hot reload. A Go library cannot be unloaded, so the engine, which reopens the
// same path, gets the first library again. Its entry point passes the call on
// to its successor: a newer build, loaded under another file name.
#include "private.h"

static GDExtensionInitializationFunction successor;

#ifdef _WIN32

#include <stdio.h>

// A Go runtime finds its goroutine through one of the first 64 thread-local slots. With none free it takes a
// word that every such runtime would share. The C runtime in the same library may take a few slots first.
static bool has_low_slots(void) {
	DWORD slots[4];
	bool low = true;
	for (size_t i = 0; i < ARRAYSIZE(slots); i++) {
		slots[i] = TlsAlloc();
		low = low && slots[i] < TLS_MINIMUM_AVAILABLE;
	}
	for (size_t i = 0; i < ARRAYSIZE(slots); i++) {
		TlsFree(slots[i]);
	}
	return low;
}

const char *gdb_load_successor(const char *path) {
	static char reason[64];
	static wchar_t wide[1 << 15];
	if (!has_low_slots()) {
		return "Windows has no thread-local slot left for another Go runtime";
	}
	HMODULE library = MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, ARRAYSIZE(wide)) ? LoadLibraryW(wide) : NULL;
	FARPROC entry = library ? GetProcAddress(library, "gdbridge_init") : NULL;
	if (!entry) {
		snprintf(reason, sizeof reason, "Windows error %lu", GetLastError());
		return reason;
	}
	memcpy(&successor, &entry, sizeof entry);
	return NULL;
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
