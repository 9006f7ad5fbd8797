// Calls made off the main thread. Three things stand between such a call and the engine:
//
//  - The gate, which shuts at exit. A goroutine's call is counted while it runs, so that exit can wait for it.
//  - Forwarding. While a test has parked the main thread, a goroutine's calls run there, as a game's would.
//  - The thread guard, which refuses calls to the scene tree. A release engine has no such check, and would race.
#include "private.h"

_Thread_local int gdb_callback_depth, gdb_node_callback_depth;

// How long exit waits for a goroutine's call, and a guarded call for a busy parked thread.
enum { LONGEST_WAIT_MS = 5000 };

// All atomic.
static bool gate_open, guard_all;
static int in_flight; // Goroutines' calls under way.

// The mutex guards serving, stop_requested, current and a request's done. Those that are also polled without it are atomic.
static gdb_mutex mutex = GDB_MUTEX_INIT;
static gdb_cond changed = GDB_COND_INIT;
static bool serving, stop_requested;

// A forwarded job. It lies on its caller's stack, and the caller waits until it is done.
typedef struct {
	gdb_job *job;
	uint32_t status;
	bool done;
} request;

static request *current;

int32_t gdb_thread_kind(void) {
	return gdb_on_main() ? GDB_THREAD_MAIN : gdb_callback_depth > 0 ? GDB_THREAD_ENGINE : GDB_THREAD_GO;
}

void gdb_open_gate(void) {
	gdb_store(&gate_open, true);
}

// From shutdown on, a node that is out of the tree may be one that is being deleted.
void gdb_guard_all_nodes(void) {
	gdb_store(&guard_all, true);
}

void gdb_close_gate(void) {
	gdb_store(&gate_open, false);
	uint64_t deadline = gdb_now_milliseconds() + LONGEST_WAIT_MS;
	gdb_lock(&mutex);
	while (gdb_load(&in_flight) > 0 && gdb_now_milliseconds() < deadline) {
		gdb_wait(&changed, &mutex, 1);
	}
	gdb_unlock(&mutex);
}

// A hand-over is usually answered in a microsecond, far sooner than a sleeping thread wakes.
#define SPIN_UNTIL(condition) \
	for (int spins = 0; spins < 4000 && !(condition); spins++) { \
	}

void gdb_serve(void) {
	gdb_lock(&mutex);
	gdb_store(&serving, true);
	gdb_broadcast(&changed);
	while (current || !stop_requested) {
		request *r = current;
		if (!r) {
			gdb_wait(&changed, &mutex, 1000);
			continue;
		}
		gdb_unlock(&mutex);
		if (r->job->slot && gdb_load(&r->job->slot->handle) != r->job->handle) {
			r->status = GDB_STALE;
		} else {
			r->job->run(r->job);
		}
		gdb_lock(&mutex);
		gdb_store(&current, NULL);
		gdb_store(&r->done, true);
		gdb_broadcast(&changed);
		gdb_unlock(&mutex);
		SPIN_UNTIL(gdb_load(&current));
		gdb_lock(&mutex);
	}
	stop_requested = false;
	gdb_store(&serving, false);
	gdb_broadcast(&changed);
	gdb_unlock(&mutex);
}

void gdb_stop_serving(void) {
	gdb_lock(&mutex);
	stop_requested = true;
	gdb_broadcast(&changed);
	gdb_unlock(&mutex);
}

void gdb_wait_serving(void) {
	gdb_lock(&mutex);
	while (!serving || stop_requested) {
		gdb_wait(&changed, &mutex, 1000);
	}
	gdb_unlock(&mutex);
}

// Runs the job on the parked main thread, unless that stays busy for longer than wait_ms.
static bool forward(gdb_job *job, int wait_ms, uint32_t *status) {
	if (!gdb_load(&serving)) {
		return false;
	}
	request r = {job, GDB_DONE, false};
	uint64_t deadline = gdb_now_milliseconds() + wait_ms;
	gdb_lock(&mutex);
	while (serving && current && gdb_now_milliseconds() < deadline) {
		gdb_wait(&changed, &mutex, 10);
	}
	bool accepted = serving && !stop_requested && !current;
	if (accepted) {
		gdb_store(&current, &r);
		gdb_broadcast(&changed);
	}
	gdb_unlock(&mutex);
	if (!accepted) {
		return false;
	}
	SPIN_UNTIL(gdb_load(&r.done));
	gdb_lock(&mutex);
	while (!r.done) {
		gdb_wait(&changed, &mutex, 1000);
	}
	gdb_unlock(&mutex);
	*status = r.status;
	return true;
}

static uint32_t check(gdb_job *job, bool from_go) {
	if (from_go && (job->flags & GDB_MAIN_ONLY)) {
		return GDB_WRONG_THREAD;
	}
	// A node's callback on a worker means that the engine is running a process thread group there.
	if (!job->slot || !(job->flags & GDB_GUARDED) || gdb_node_callback_depth > 0) {
		return GDB_DONE;
	}
	return gdb_check_tree_access(job->slot, job->handle, from_go && gdb_load(&guard_all));
}

static uint32_t run_admitted(gdb_job *job, bool from_go) {
	uint32_t status;
	bool forwarded = from_go && (job->flags & GDB_FORWARDED);
	if (forwarded && forward(job, 0, &status)) {
		return status;
	}
	status = check(job, from_go);
	if (status == GDB_DONE) {
		job->run(job);
	} else if (status == GDB_WRONG_THREAD && forwarded) {
		forward(job, LONGEST_WAIT_MS, &status);
	}
	return status;
}

uint32_t gdb_run_off_main(gdb_job *job) {
	// The engine's own threads keep it alive while they are in a callback.
	if (gdb_callback_depth > 0) {
		return gdb_load(&gdb_main_thread) ? run_admitted(job, false) : GDB_CLOSED;
	}
	// Count first and then look at the gate; gdb_close_gate does the reverse. So one of the two always sees the other.
	__atomic_add_fetch(&in_flight, 1, __ATOMIC_SEQ_CST);
	uint32_t status = gdb_load(&gate_open) ? run_admitted(job, true) : GDB_CLOSED;
	__atomic_sub_fetch(&in_flight, 1, __ATOMIC_SEQ_CST);
	return status;
}

static void run_posted(gdb_job *job) {
	(void)job;
	gdbGoLifecycle(GDB_POSTED, 0);
}

void gdb_run_posted(void) {
	uint32_t status;
	forward(&(gdb_job){.run = run_posted}, INT32_MAX, &status);
}
