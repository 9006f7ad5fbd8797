// The gate through which other threads' calls reach the engine. The main thread shuts it for good at exit, and for a
// moment whenever the collector reads objects that those threads may be using.
#include <stdlib.h>

#include "private.h"

#ifdef __linux__
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

enum {
	LONGEST_EXIT_WAIT_MS = 5000, // For the calls that are under way.
	LONGEST_UNLOCK_MS = 1000, // Then for goroutines to unlock their mutexes.
	QUIET_MS = 20, // Then until no goroutine has made a call for this long,
	LONGEST_FINISH_MS = 200, // or at most for this long.
	LONGEST_HOLD_MS = 5000, // In case the collector is itself waiting for the thread that it holds up.
};

// While the gate is closing, a goroutine can start nothing new, but can finish: take a result, or destroy an argument.
// One that holds a Mutex may also work on until it has unlocked that, or whoever locks it next would wait for ever.
enum { GATE_CLOSED, GATE_CLOSING, GATE_OPEN };

// All atomic. Each side changes its own variable and then reads the other's, so one of the two always sees the other.
static int gate, goroutine_calls; // The second counts those under way.
static bool held;
static int working_calls; // Those under way on any other thread, less those that only wait.
static bool called_lately; // Set by each goroutine's call.
static int mutex_holders; // The goroutines whose own_mutexes is not 0.

static _Thread_local int own_mutexes;

// The threads that have been in Go. Records are added without a lock, and never removed.
static gdb_visitor *visitors;
static _Thread_local gdb_visitor *this_visitor;
static _Thread_local int own_working_calls;

gdb_visitor *gdb_first_visitor(void) {
	return gdb_load(&visitors);
}

#ifdef __linux__
// The system gives an ended thread's number to a later one, which must not inherit the record.
static pthread_key_t departure;

static void depart(void *visitor) {
	gdb_store(&((gdb_visitor *)visitor)->thread, 0);
}

static void watch_departures(void) {
	pthread_key_create(&departure, depart);
}
#endif

gdb_visitor *gdb_note_visitor(bool is_go) {
	static gdb_visitor unlisted; // For when memory has run out.
	if (this_visitor) {
		return this_visitor;
	}
	gdb_visitor *v = calloc(1, sizeof *v);
	if (!v) {
		return &unlisted;
	}
#ifdef __linux__
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	pthread_once(&once, watch_departures);
	pthread_setspecific(departure, v);
	v->thread = syscall(SYS_gettid);
#endif
	v->is_go = is_go;
	v->next = gdb_load(&visitors);
	while (!__atomic_compare_exchange_n(&visitors, &v->next, v, true, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)) {
	}
	return this_visitor = v;
}

void gdb_open_gate(void) {
	gdb_store(&gate, GATE_OPEN);
}

int32_t gdb_count_mutexes(int32_t change) {
	bool held_before = gdb_holds_mutex();
	own_mutexes = own_mutexes + change > 0 ? own_mutexes + change : 0;
	if (gdb_holds_mutex() != held_before) {
		__atomic_add_fetch(&mutex_holders, held_before ? -1 : 1, __ATOMIC_SEQ_CST);
	}
	return own_mutexes;
}

bool gdb_holds_mutex(void) {
	return own_mutexes > 0;
}

static bool allowed_while_closing(const gdb_job *job) {
	bool finishes = !(job->flags & (GDB_GUARDED | GDB_FORWARDED)) || (job->flags & GDB_FINISHES);
	return !(job->flags & GDB_WAITS) && (finishes || gdb_holds_mutex());
}

bool gdb_enter_gate(const gdb_job *job) {
	__atomic_add_fetch(&goroutine_calls, 1, __ATOMIC_SEQ_CST);
	int state = gdb_load(&gate);
	if (state == GATE_CLOSED || (state == GATE_CLOSING && !allowed_while_closing(job))) {
		__atomic_sub_fetch(&goroutine_calls, 1, __ATOMIC_SEQ_CST);
		return false;
	}
	gdb_visitor *v = gdb_note_visitor(true);
	__atomic_store_n(&v->receiver, job->slot, __ATOMIC_RELAXED);
	__atomic_store_n(&v->calling, true, __ATOMIC_RELEASE);
	return true;
}

void gdb_leave_gate(void) {
	__atomic_store_n(&gdb_note_visitor(true)->calling, false, __ATOMIC_RELEASE);
	__atomic_store_n(&called_lately, true, __ATOMIC_RELAXED);
	__atomic_sub_fetch(&goroutine_calls, 1, __ATOMIC_SEQ_CST);
}

// A signal makes a wait for the network return with an error. Go has a handler for this one, which ignores it.
static void interrupt_goroutines(void) {
#ifdef __linux__
	for (gdb_visitor *v = gdb_first_visitor(); v; v = v->next) {
		if (gdb_load(&v->calling)) {
			syscall(SYS_tgkill, getpid(), v->thread, SIGURG);
		}
	}
#endif
}

static bool wait_for_goroutines(uint64_t deadline) {
	for (int waited = 1; gdb_load(&goroutine_calls) > 0; waited++) {
		if (gdb_now_microseconds() > deadline) {
			return false;
		}
		if (waited % 50 == 0) {
			interrupt_goroutines();
		}
		gdb_sleep_millisecond();
	}
	return true;
}

void gdb_start_closing_gate(void) {
	if (gdb_load(&gate) == GATE_OPEN) {
		gdb_store(&gate, GATE_CLOSING);
	}
}

int32_t gdb_close_gate(void) {
	if (gdb_load(&gate) == GATE_CLOSED) {
		return 0;
	}
	gdb_start_closing_gate();
	uint64_t deadline = gdb_now_microseconds() + LONGEST_EXIT_WAIT_MS * 1000;
	wait_for_goroutines(deadline);
	for (int waited = 0; waited < LONGEST_UNLOCK_MS && gdb_load(&mutex_holders) > 0; waited++) {
		gdb_sleep_millisecond();
	}
	for (int waited = 0; waited < LONGEST_FINISH_MS && __atomic_exchange_n(&called_lately, false, __ATOMIC_SEQ_CST); waited += QUIET_MS) {
		for (int i = 0; i < QUIET_MS; i++) {
			gdb_sleep_millisecond();
		}
	}
	gdb_store(&gate, GATE_CLOSED);
	if (wait_for_goroutines(deadline + LONGEST_FINISH_MS * 2000)) {
		return 0;
	}
	// The object that a stuck call is using must outlive Go's count. Only a RefCounted has a negative ID.
	for (gdb_visitor *v = gdb_first_visitor(); v; v = v->next) {
		// In this order, since setting `calling` is what publishes the receiver.
		gdb_slot *slot = gdb_load(&v->calling) ? gdb_load(&v->receiver) : NULL;
		if (slot && gdb_load(&slot->handle) && (int64_t)slot->id < 0) {
			gdb_object_ref((uintptr_t)slot->object, GDB_REF_ACQUIRE);
		}
	}
	return gdb_load(&goroutine_calls);
}

void gdb_run_unless_held(gdb_job *job) {
	if (job->flags & GDB_WAITS) {
		job->run(job);
		return;
	}
	__atomic_add_fetch(&working_calls, 1, __ATOMIC_SEQ_CST);
	// A nested call goes ahead, since the collector is waiting for the outer one to end.
	for (uint64_t deadline = 0; own_working_calls == 0 && gdb_load(&held);) {
		if (!deadline) {
			deadline = gdb_now_microseconds() + LONGEST_HOLD_MS * 1000;
		} else if (gdb_now_microseconds() > deadline) {
			break;
		}
		__atomic_sub_fetch(&working_calls, 1, __ATOMIC_SEQ_CST);
		for (int spins = 0; gdb_load(&held) && gdb_now_microseconds() <= deadline; spins++) {
			spins < 1000 ? (void)gdb_yield() : gdb_sleep_millisecond();
		}
		__atomic_add_fetch(&working_calls, 1, __ATOMIC_SEQ_CST);
	}
	own_working_calls++;
	job->run(job);
	own_working_calls--;
	__atomic_sub_fetch(&working_calls, 1, __ATOMIC_SEQ_CST);
}

bool gdb_hold_calls(int64_t wait_microseconds) {
	gdb_store(&held, true);
	for (uint64_t deadline = gdb_now_microseconds() + wait_microseconds; gdb_load(&working_calls) > 0; gdb_yield()) {
		if (gdb_now_microseconds() >= deadline) {
			gdb_resume_calls();
			return false;
		}
	}
	return true;
}

void gdb_resume_calls(void) {
	gdb_store(&held, false);
}
