// Lets Go share signals with the engine and with other Go libraries.
#ifdef __linux__

#include <signal.h>
#include <stddef.h>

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
	ours.sa_sigaction(number, info, context);
	// A tail call, so that a long chain of reloaded libraries fits on the signal stack.
	earlier.sa_sigaction(number, info, context);
}

// The priority puts this before the constructor that starts Go.
__attribute__((constructor(101))) static void remember_earlier_handler(void) {
	sigaction(SIGURG, NULL, &earlier);
}

// Go's object is linked first, so its constructor has installed its handler by now.
__attribute__((constructor)) static void chain_handlers(void) {
	sigaction(SIGURG, NULL, &ours);
	if (!(earlier.sa_flags & SA_SIGINFO) || earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN || earlier.sa_sigaction == ours.sa_sigaction) {
		return;
	}
	struct sigaction both = ours;
	both.sa_sigaction = preempt_all;
	sigaction(SIGURG, &both, NULL);
}

#endif
