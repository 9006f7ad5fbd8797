// Switches the main thread between two stacks: the engine's, which is the thread's own, and the side stack.
// Only resident.c includes it.
#pragma once

#include "private.h"

// As large as a main thread's usual stack, since a program's own C code runs there. Untouched pages cost nothing.
enum { SIDE_STACK_BYTES = 8 << 20 };

#ifdef _WIN32

// Fibers keep the system's record of the stack right, which exceptions and guard pages need.
static void *engine_fiber, *side_fiber;

// GetCurrentFiber, without the false warning that gcc gives for mingw's.
static inline void *current_fiber(void) {
	void *fiber;
	__asm__ volatile("mov %%gs:0x20, %0" : "=r"(fiber));
	return fiber;
}

static void WINAPI start_fiber(void *start) {
	((void (*)(void))start)();
}

static bool make_side_stack(void (*start)(void)) {
	if (!IsThreadAFiber() && !ConvertThreadToFiberEx(NULL, FIBER_FLAG_FLOAT_SWITCH)) {
		return false;
	}
	side_fiber = CreateFiberEx(0, SIDE_STACK_BYTES, FIBER_FLAG_FLOAT_SWITCH, start_fiber, (void *)start);
	return side_fiber != NULL;
}

static void free_side_stack(void) {
	DeleteFiber(side_fiber);
}

static inline void switch_to_side(void) {
	engine_fiber = current_fiber(); // It may be another library's side fiber.
	SwitchToFiber(side_fiber);
}

static inline void switch_to_engine(void) {
	SwitchToFiber(engine_fiber);
}

#else

#include <sys/mman.h>

enum { GUARD_BYTES = 64 << 10 };

// Its lowest address, or null. Only the main thread changes it.
static char *side_stack;

static bool make_side_stack(void (*start)(void)) {
	char *block = mmap(NULL, GUARD_BYTES + SIDE_STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0);
	if (block == MAP_FAILED) {
		return false;
	}
	mprotect(block, GUARD_BYTES, PROT_NONE);
	side_stack = block + GUARD_BYTES;
	// The stack is as after a call. The return address is 0, at which a backtrace ends.
	uintptr_t top = (uintptr_t)side_stack + SIDE_STACK_BYTES;
#ifdef __x86_64__
	top -= sizeof(void *);
#endif
	gdb_turns.side = (gdb_context){top, (uintptr_t)start, 0};
	return true;
}

static void free_side_stack(void) {
	munmap(side_stack - GUARD_BYTES, GUARD_BYTES + SIDE_STACK_BYTES);
	side_stack = NULL;
}

// This jumps, since a call on one stack and a return on the other would each be mispredicted. The compiler saves the
// registers that it needs. internal/core/leaf has a copy for amd64.
static inline __attribute__((always_inline)) void switch_context(gdb_context *from, const gdb_context *to) {
#ifdef __x86_64__
	__asm__ volatile(
		"lea 1f(%%rip), %%rax\n"
		"mov %%rsp, (%0)\n"
		"mov %%rax, 8(%0)\n"
		"mov %%rbp, 16(%0)\n"
		"mov (%1), %%rsp\n"
		"mov 16(%1), %%rbp\n"
		"jmp *8(%1)\n"
		"1:"
		: "+D"(from), "+S"(to)
		:
		: "rax", "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
		"xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15", "cc", "memory");
#else
	register gdb_context *saved __asm__("x0") = from;
	register const gdb_context *loaded __asm__("x1") = to;
	__asm__ volatile(
		"mov x2, sp\n"
		"adr x16, 1f\n"
		"stp x2, x16, [%0]\n"
		"str x29, [%0, 16]\n"
		"ldp x2, x16, [%1]\n"
		"ldr x29, [%1, 16]\n"
		"mov sp, x2\n"
		"mov x30, xzr\n"
		"br x16\n"
		"1: hint 36" // bti j, for a system that checks where branches land.
		: "+r"(saved), "+r"(loaded)
		:
		: "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13", "x14", "x15", "x16", "x17", "x18", "x19", "x20", "x21",
		"x22", "x23", "x24", "x25", "x26", "x27", "x28", "x30", "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v8", "v9", "v10", "v11", "v12",
		"v13", "v14", "v15", "v16", "v17", "v18", "v19", "v20", "v21", "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31",
		"cc", "memory");
#endif
}

#define switch_to_side() switch_context(&gdb_turns.engine, &gdb_turns.side)
#define switch_to_engine() switch_context(&gdb_turns.side, &gdb_turns.engine)

int __real_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);

// Go's runtime asks where the thread's stack is for each cgo callback on a stack that it does not know. The linker
// sends this library's questions here, since glibc knows nothing of the side stack, and reads a file for its answer.
__attribute__((visibility("hidden"))) int __wrap_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
	static void *own_stack;
	static size_t own_bytes;
	if (!gdb_on_main() || !pthread_equal(thread, pthread_self())) {
		return __real_pthread_getattr_np(thread, attributes);
	}
	bool on_side = side_stack && GDB_STACK_ADDRESS() - (uintptr_t)side_stack < SIDE_STACK_BYTES;
	if (!on_side && !own_stack) {
		int failure = __real_pthread_getattr_np(thread, attributes);
		return failure ? failure : pthread_attr_getstack(attributes, &own_stack, &own_bytes);
	}
	pthread_attr_init(attributes);
	return on_side ? pthread_attr_setstack(attributes, side_stack, SIDE_STACK_BYTES) : pthread_attr_setstack(attributes, own_stack, own_bytes);
}

#endif
