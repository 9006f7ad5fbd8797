// Lets Go share signals with the engine and with other Go libraries.
#ifdef __linux__

#include <signal.h>
#include <stddef.h>

#include "callbacks.h"

// Go passes a crash on to the engine's handler, on the thread's signal stack. The one that Go would provide is
// too small for the engine to print its backtrace, but Go keeps one that is already there. Libraries load on the main thread.
__attribute__((constructor)) static void widen_signal_stack(void) {
	static char room[1 << 20];
	stack_t current;
	if (sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE)) {
		sigaltstack(&(stack_t){.ss_sp = room, .ss_size = sizeof room}, NULL);
	}
}

// Each Go runtime takes SIGURG for itself as its library loads, and never passes it on. An earlier runtime could
// then no longer stop a busy goroutine, and its next collection would hang. A runtime ignores the signal on
// a thread that it has not asked to preempt, so it is safe to give every one of them every signal.
static struct sigaction earlier, ours;

static void preempt_all(int number, siginfo_t *info, void *context) {
	if (gdb_on_main()) {
		__atomic_store_n(&gdb_turns.signalled, true, __ATOMIC_RELAXED);
	}
	ours.sa_sigaction(number, info, context);
	if (earlier.sa_sigaction) {
		// A tail call, so that a long chain of reloaded libraries fits on the signal stack.
		earlier.sa_sigaction(number, info, context);
	}
}

// Go drops a signal that finds the thread hidden by internal/core/leaf, and sends no other until it has seen one.
void gdb_repeat_preemption(void) {
	raise(SIGURG);
	__atomic_store_n(&gdb_turns.signalled, false, __ATOMIC_RELAXED);
}

// The priority puts this before the constructor that starts Go.
__attribute__((constructor(101))) static void remember_earlier_handler(void) {
	sigaction(SIGURG, NULL, &earlier);
}

// Go's object is linked first, so its constructor has installed its handler by now.
__attribute__((constructor)) static void chain_handlers(void) {
	sigaction(SIGURG, NULL, &ours);
	if (!(ours.sa_flags & SA_SIGINFO) || earlier.sa_sigaction == ours.sa_sigaction) {
		return; // This is a program, whose runtime has not started.
	}
	if (!(earlier.sa_flags & SA_SIGINFO) || earlier.sa_handler == SIG_IGN) {
		earlier.sa_sigaction = NULL;
	}
	struct sigaction both = ours;
	both.sa_sigaction = preempt_all;
	sigaction(SIGURG, &both, NULL);
}

// A release engine has no crash handler. Go's prints where Go called the engine, but only for some signals, and not after
// internal/core/leaf has hidden the thread from it. So this goes first, if nothing but Go's is behind it.
static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
static bool unhandled[NSIG];
static struct sigaction next_handlers[NSIG];

static void show_crash_site(int number, siginfo_t *info, void *context) {
	if (gdb_on_main() && gdb_turns.turn == GDB_ENGINE_RUNS && gdb_main_depth > 0) {
		GDB_GO(GDB_ON_CRASH);
	}
	if (next_handlers[number].sa_handler == SIG_DFL) {
		signal(number, SIG_DFL);
		raise(number); // It arrives as this handler returns.
	} else {
		next_handlers[number].sa_sigaction(number, info, context);
	}
}

__attribute__((constructor(101))) static void find_unhandled_crashes(void) {
	for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
		struct sigaction before;
		unhandled[crashes[i]] = sigaction(crashes[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL;
	}
}

__attribute__((constructor)) static void handle_crashes(void) {
	struct sigaction action;
	if (sigaction(SIGSEGV, NULL, &action) != 0 || !(action.sa_flags & SA_SIGINFO)) {
		return; // This is a program, whose runtime has not started.
	}
	action.sa_sigaction = show_crash_site;
	for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
		if (unhandled[crashes[i]]) {
			sigaction(crashes[i], &action, &next_handlers[crashes[i]]);
		}
	}
}

#else

void gdb_repeat_preemption(void) {}

#endif
