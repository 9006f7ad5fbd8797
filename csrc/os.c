// What differs between operating systems.
#include "private.h"

#ifdef _WIN32

#define PSAPI_VERSION 2
#include <psapi.h>

void gdb_wait(gdb_cond *cond, gdb_mutex *mutex, int milliseconds) {
	SleepConditionVariableSRW(cond, mutex, milliseconds, 0);
}

uint64_t gdb_now_microseconds(void) {
	LARGE_INTEGER ticks, rate;
	QueryPerformanceCounter(&ticks);
	QueryPerformanceFrequency(&rate);
	return ticks.QuadPart / rate.QuadPart * 1000000 + ticks.QuadPart % rate.QuadPart * 1000000 / rate.QuadPart;
}

void gdb_sleep_millisecond(void) {
	Sleep(1);
}

void gdb_pin_library(void) {
	HMODULE self;
	GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, (LPCSTR)&gdb_api, &self);
}

uint64_t gdb_resident_bytes(void) {
	PROCESS_MEMORY_COUNTERS counters;
	return GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters) ? counters.WorkingSetSize : 0;
}

void gdb_trim_heap(void) {}

#else

#include <time.h>

void gdb_wait(gdb_cond *cond, gdb_mutex *mutex, int milliseconds) {
	struct timespec until;
	clock_gettime(CLOCK_REALTIME, &until);
	int64_t nanoseconds = until.tv_nsec + milliseconds * 1000000LL;
	until.tv_sec += nanoseconds / 1000000000;
	until.tv_nsec = nanoseconds % 1000000000;
	pthread_cond_timedwait(cond, mutex, &until);
}

uint64_t gdb_now_microseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

void gdb_sleep_millisecond(void) {
	nanosleep(&(struct timespec){0, 1000000}, NULL);
}

#ifdef __APPLE__

#include <dlfcn.h>
#include <mach/mach.h>
#include <malloc/malloc.h>

void gdb_pin_library(void) {
	Dl_info self;
	if (dladdr(&gdb_api, &self)) {
		dlopen(self.dli_fname, RTLD_NOW | RTLD_NODELETE);
	}
}

uint64_t gdb_resident_bytes(void) {
	mach_task_basic_info_data_t info;
	mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
	return task_info(mach_task_self(), MACH_TASK_BASIC_INFO, (task_info_t)&info, &count) == KERN_SUCCESS ? info.resident_size : 0;
}

void gdb_trim_heap(void) {
	malloc_zone_pressure_relief(NULL, 0);
}

#else

#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

// Go's linker already marks an ELF library as never to be unloaded.
void gdb_pin_library(void) {}

#ifdef __GLIBC__
// Built with glibc 2.38 or later, plain sscanf would need that glibc.
int gdb_sscanf(const char *text, const char *format, ...) __asm__("__isoc99_sscanf") __attribute__((format(scanf, 2, 3)));
#else
#define gdb_sscanf sscanf
#endif

uint64_t gdb_resident_bytes(void) {
	char text[128] = {0};
	unsigned long pages = 0;
	int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
	if (file < 0) {
		return 0;
	}
	if (read(file, text, sizeof text - 1) > 0) {
		gdb_sscanf(text, "%*s %lu", &pages);
	}
	close(file);
	return (uint64_t)pages * sysconf(_SC_PAGESIZE);
}

void gdb_trim_heap(void) {
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

#endif
#endif
