// Whether any of the engine's own threads may be running a script. The engine has no lock for a script's variables, and
// no way to ask what its threads are doing, so the collector asks the system before it reads them. Main thread only.
//
// A thread that waits for a futex with no time limit is idle, or waits for a Mutex or Semaphore. Only another thread can
// wake it. So once every thread is waiting like that, all stay so until the main thread or a goroutine calls the engine.
#include "private.h"

#ifdef __linux__

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

typedef enum { THREAD_WAITING, THREAD_RUNNING, THREAD_BUSY, THREAD_UNREADABLE } thread_state;

typedef struct {
	int id;
	// It is Go's, whose calls gate.c holds, or a driver's that was there before any script.
	bool ignored;
	uintptr_t engine_code; // Where it last waited, if that is known not to be in Go.
	uint64_t cpu_time;
} known_thread;

enum { MAX_THREADS = 4096 };

// In the order of the system's list, which is that of their creation.
static known_thread known_threads[MAX_THREADS];
static int known_count;

static bool read_thread_file(int id, const char *name, char *text, size_t size) {
	char path[64];
	snprintf(path, sizeof path, "/proc/self/task/%d/%s", id, name);
	int file = open(path, O_RDONLY | O_CLOEXEC);
	if (file < 0) {
		return false;
	}
	ssize_t length = read(file, text, size - 1);
	close(file);
	text[length > 0 ? length : 0] = 0;
	return length > 0;
}

static uint64_t cpu_time_of(int id) {
	struct timespec used = {0};
	clock_gettime((clockid_t)(~(unsigned)id << 3 | 6), &used); // Linux's number for a thread's scheduler clock.
	return used.tv_sec * 1000000000ULL + used.tv_nsec;
}

// Go makes its system calls itself, where all other code goes through libc. Any Go library exports this function.
static bool is_go_code(uintptr_t address) {
	Dl_info info;
	void *library = dladdr((void *)address, &info) ? dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
	if (!library) {
		return false;
	}
	bool found = dlsym(library, "_cgo_topofstack") != NULL;
	dlclose(library);
	return found;
}

static gdb_visitor *visitor_for(int id) {
	gdb_visitor *v = gdb_first_visitor();
	while (v && gdb_load(&v->thread) != id) {
		v = v->next;
	}
	return v;
}

static bool is_engine_visitor(int id) {
	gdb_visitor *v = visitor_for(id);
	return v && !v->is_go;
}

// Reads the thread's state, and notes if it turns out to be one of Go's.
static thread_state examine(known_thread *t) {
	char text[256];
	long call;
	unsigned long operation, timeout, code;
	// A thread of Go's can be anywhere, even in libc: it waits there for a parked main thread.
	gdb_visitor *visitor = visitor_for(t->id);
	if (visitor && visitor->is_go) {
		t->ignored = true;
		return THREAD_WAITING;
	}
	t->cpu_time = cpu_time_of(t->id);
	if (!read_thread_file(t->id, "syscall", text, sizeof text)) {
		return t->cpu_time ? THREAD_UNREADABLE : THREAD_WAITING; // With no clock, it has ended.
	}
	bool blocked = gdb_sscanf(text, "%ld %*x %lx %*x %lx %*x %*x %*x %lx", &call, &operation, &timeout, &code) == 4;
	bool in_go = blocked && code != t->engine_code && is_go_code(code);
	if (!blocked || in_go) {
		// One of the engine's threads can also wait in Go, inside a callback.
		t->ignored = in_go && !is_engine_visitor(t->id);
		return t->ignored ? THREAD_WAITING : blocked ? THREAD_BUSY : THREAD_RUNNING;
	}
	t->engine_code = code;
	operation &= FUTEX_CMD_MASK;
	return call == SYS_futex && (operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET) && !timeout ? THREAD_WAITING : THREAD_BUSY;
}

// Brings known_threads up to date, and leaves out the calling thread.
static bool list_threads(void) {
	DIR *folder = opendir("/proc/self/task");
	if (!folder) {
		return false;
	}
	int self = syscall(SYS_gettid), count = 0, old = 0;
	for (struct dirent *entry; count < MAX_THREADS && (entry = readdir(folder));) {
		int id = atoi(entry->d_name);
		if (id == 0 || id == self) {
			continue;
		}
		while (old < known_count && known_threads[old].id != id) {
			old++;
		}
		known_threads[count++] = old < known_count ? known_threads[old++] : (known_thread){.id = id};
	}
	closedir(folder);
	known_count = count;
	return count < MAX_THREADS;
}

void gdb_note_driver_threads(void) {
	static const char worker[] = "WorkerThread";
	list_threads();
	for (known_thread *t = known_threads; t < known_threads + known_count; t++) {
		char name[32] = {0};
		read_thread_file(t->id, "comm", name, sizeof name);
		if (strncmp(name, worker, sizeof worker - 1) != 0 && examine(t) != THREAD_WAITING) {
			t->ignored = true;
		}
	}
}

static thread_state examine_all(void) {
	if (!list_threads()) {
		return THREAD_UNREADABLE;
	}
	int listed = known_count;
	for (int i = 0; i < listed; i++) {
		thread_state state = known_threads[i].ignored ? THREAD_WAITING : examine(&known_threads[i]);
		if (state != THREAD_WAITING) {
			return state;
		}
	}
	// A thread that was examined late may first have woken one that was examined early.
	for (int i = 0; i < listed; i++) {
		if (!known_threads[i].ignored && cpu_time_of(known_threads[i].id) != known_threads[i].cpu_time) {
			return THREAD_RUNNING;
		}
	}
	return THREAD_WAITING;
}

int32_t gdb_script_threads(int64_t wait_microseconds) {
	uint64_t deadline = gdb_now_microseconds() + wait_microseconds;
	thread_state state;
	// A running thread may be about to go idle, or be a new one of Go's that has yet to show it.
	while ((state = examine_all()) == THREAD_RUNNING && gdb_now_microseconds() + 1000 < deadline) {
		gdb_sleep_millisecond();
	}
	return state == THREAD_WAITING ? GDB_THREADS_QUIET : state == THREAD_UNREADABLE ? GDB_THREADS_UNKNOWN : GDB_THREADS_BUSY;
}

#else

void gdb_note_driver_threads(void) {}

int32_t gdb_script_threads(int64_t wait_microseconds) {
	(void)wait_microseconds;
	return GDB_THREADS_UNKNOWN;
}

#endif
