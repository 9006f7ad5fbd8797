// Where a thread's stack ends, which each operating system tells in its own way.
#include "private.h"

uintptr_t gdb_main_stack_end;

uintptr_t gdb_stack_end(void) {
#if defined(_WIN32)
	MEMORY_BASIC_INFORMATION region = {0};
	return VirtualQuery(&region, &region, sizeof region) ? (uintptr_t)region.AllocationBase : 0;
#elif defined(__APPLE__)
	return (uintptr_t)pthread_get_stackaddr_np(pthread_self()) - pthread_get_stacksize_np(pthread_self());
#else
	pthread_attr_t attributes;
	void *end = NULL;
	size_t size;
	if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
		pthread_attr_getstack(&attributes, &end, &size);
		pthread_attr_destroy(&attributes);
	}
	return (uintptr_t)end;
#endif
}
