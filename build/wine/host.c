// Stands in for the engine on Windows. It loads a library, calls its entry point as an engine that is too old,
// enters Go, and checks that its own exceptions still reach its own handlers. Usage: host LIBRARY
#include <windows.h>

#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bridge.h"

#define CXX_EXCEPTION 0xE06D7363

static char refusal[512];

static void check(int holds, const char *what) {
	printf("%s: %s\n", holds ? "ok" : "FAILED", what);
	fflush(stdout);
	if (!holds) {
		exit(1);
	}
}

static void get_version(GDExtensionGodotVersion *version) {
	*version = (GDExtensionGodotVersion){4, 5, 1, "a test host"};
}

static void print_error(const char *message) {
	snprintf(refusal, sizeof refusal, "%s", message);
}

static GDExtensionInterfaceFunctionPtr get_proc_address(const char *name) {
	if (strcmp(name, "get_godot_version") == 0) {
		return (GDExtensionInterfaceFunctionPtr)get_version;
	}
	return strcmp(name, "print_error") == 0 ? (GDExtensionInterfaceFunctionPtr)print_error : NULL;
}

static jmp_buf catcher;
static volatile DWORD seen;

// A frame handler, as __except and catch use. It runs only if Go's vectored handlers let the exception pass.
EXCEPTION_DISPOSITION handler(EXCEPTION_RECORD *record, void *frame, CONTEXT *context, void *dispatcher) {
	(void)frame;
	(void)dispatcher;
	seen = record->ExceptionCode;
	if (seen == EXCEPTION_BREAKPOINT) {
		context->Rip = (DWORD64)record->ExceptionAddress + 1;
		return ExceptionContinueExecution;
	}
	longjmp(catcher, 1);
}

// Reports whether fault returned. mingw has no __try, so the handler is attached by hand.
__attribute__((noinline)) static int guarded(void (*volatile fault)(void)) {
	__asm__(".seh_handler handler, @except");
	fault();
	return 1;
}

static int catches(void (*fault)(void), DWORD code) {
	seen = 0;
	if (setjmp(catcher) == 0) {
		return !guarded(fault);
	}
	return seen == code;
}

static void throw_exception(void) {
	RaiseException(CXX_EXCEPTION, EXCEPTION_NONCONTINUABLE, 0, NULL);
}

static void write_null(void) {
	volatile int *volatile nowhere = NULL;
	*nowhere = 1;
}

static void hit_breakpoint(void) {
	__asm__ volatile("int3");
}

static void (*serve)(gdb_message *message);

// A message that means nothing crosses into Go and back, and so waits for Go's runtime and its handlers.
static void enter_go(void) {
	serve(&(gdb_message){.kind = GDB_ON_NOTHING});
}

static DWORD WINAPI check_exceptions(void *enter_go_first) {
	if (enter_go_first) {
		enter_go();
	}
	check(catches(throw_exception, CXX_EXCEPTION), "a raised exception reaches the host's handler");
	check(catches(write_null, EXCEPTION_ACCESS_VIOLATION), "an access violation reaches the host's handler");
	check(guarded(hit_breakpoint) && seen == EXCEPTION_BREAKPOINT, "the host resumes from a breakpoint");
	OutputDebugStringA("this is an exception too");
	return 0;
}

static void *symbol(HMODULE library, const char *name) {
	void *address = (void *)GetProcAddress(library, name);
	check(address != NULL, name);
	return address;
}

int main(int argc, char **argv) {
	HMODULE library = argc == 2 ? LoadLibraryA(argv[1]) : NULL;
	check(library != NULL, "the library loads");
	GDExtensionBool (*init)(GDExtensionInterfaceGetProcAddress, void *, GDExtensionInitialization *) = symbol(library, "gdbridge_init");
	serve = symbol(library, "gdbGoServe");

	GDExtensionInitialization initialization = {0};
	check(!init(get_proc_address, NULL, &initialization), "the entry point refuses an old engine");
	check(strstr(refusal, "4.5.1") && strstr(refusal, "4.6"), refusal);

	check_exceptions(library);
	// Again on a thread that Go has never seen, and on one that has called it.
	for (int enter = 0; enter < 2; enter++) {
		HANDLE thread = CreateThread(NULL, 0, check_exceptions, enter ? library : NULL, 0, NULL);
		check(thread && WaitForSingleObject(thread, 60000) == WAIT_OBJECT_0, "the same on another thread");
	}

	// The engine unloads a library that refuses it, while Go's threads still run its code.
	FreeLibrary(library);
	Sleep(200);
	enter_go();
	check(GetModuleHandleA(argv[1]) == library, "the library stays mapped after FreeLibrary");
	puts("finished");
	return 0;
}
