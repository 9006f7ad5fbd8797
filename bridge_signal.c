// Lets several Go libraries in one process share the signal that preempts goroutines.
//
// Each Go runtime takes SIGURG for itself as its library loads, and never passes it on. An earlier runtime could
// then no longer stop a busy goroutine, and its next collection would hang. A runtime ignores the signal on
// a thread that it has not asked to preempt, so it is safe to give every one of them every signal.
#ifdef __linux__

#include <signal.h>
#include <stddef.h>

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
