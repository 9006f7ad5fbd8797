// Calls made off the main thread. Three things stand between such a call and the engine:
//
//  - The gate of gate.c, which shuts at exit and while the collector reads objects.
//  - Forwarding. While a test has parked the main thread, a goroutine's calls run there, as a game's would.
//  - The thread guard, which refuses calls to the scene tree. A release engine has no such check, and would race.
#include "callbacks.h"

_Thread_local int gdb_callback_depth, gdb_node_callback_depth;

// How long a guarded call waits for a parked main thread that is busy.
enum { LONGEST_WAIT_MS = 5000 };

static _Thread_local bool checks_disabled;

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

bool gdb_is_serving(void) {
	return gdb_load(&serving);
}

void gdb_set_thread_checks(bool enabled) {
	checks_disabled = !enabled;
}

uint32_t gdb_return_depth;

void gdb_want_return_event(void) {
	if (gdb_on_main() && gdb_return_depth < gdb_main_depth) {
		gdb_return_depth = gdb_main_depth;
	}
}

void gdb_send_return_event(void) {
	gdb_return_depth = 0;
	GDB_GO(GDB_ON_LIFECYCLE, GDB_RETURNED, 0);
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
	gdb_note_visitor(true); // Or quiet.c would take this wait for a script's.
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
	uint64_t deadline = gdb_now_microseconds() + wait_ms * 1000ULL;
	gdb_lock(&mutex);
	while (serving && current && gdb_now_microseconds() < deadline) {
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
	if (!job->slot || !(job->flags & GDB_GUARDED) || !(gdb_load(&job->slot->flags) & GDB_SLOT_TREE) || gdb_node_callback_depth > 0) {
		return GDB_DONE;
	}
	if (checks_disabled || (!from_go && gdb_group_allows(job))) {
		return GDB_DONE;
	}
	return gdb_check_tree_access(job->slot, job->handle);
}

static uint32_t run_admitted(gdb_job *job, bool from_go) {
	uint32_t status;
	bool forwarded = from_go && (job->flags & GDB_FORWARDED);
	if (forwarded && !gdb_holds_mutex() && forward(job, 0, &status)) {
		return status;
	}
	status = check(job, from_go);
	if (status == GDB_DONE) {
		gdb_run_unless_held(job);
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
	if (!gdb_enter_gate(job)) {
		return GDB_CLOSED;
	}
	uint32_t status = run_admitted(job, true);
	gdb_leave_gate();
	return status;
}

static void run_posted(gdb_job *job) {
	(void)job;
	GDB_GO(GDB_ON_LIFECYCLE, GDB_POSTED, 0);
}

void gdb_run_posted(void) {
	gdb_note_visitor(true); // As in gdb_wait_serving.
	uint32_t status;
	forward(&(gdb_job){.run = run_posted}, INT32_MAX, &status);
}
