#include <signal.h>
#include <stddef.h>
#include <stdint.h>

void foreignRun(uintptr_t handle);

void foreign_call_back(uintptr_t handle) {
	foreignRun(handle);
}

void foreign_call_back_large(uintptr_t handle) {
	volatile char room[32 << 10];
	room[0] = 0;
	foreignRun(handle);
	room[1] = room[0];
}

// The token and the binding are both the handle.
static void *create(void *token, void *object) {
	(void)object;
	return token;
}

static void freed(void *token, void *object, void *binding) {
	(void)object, (void)binding;
	foreignRun((uintptr_t)token);
}

void foreign_on_free(uintptr_t get_binding, uintptr_t object, uintptr_t handle) {
	static void *const callbacks[] = {create, freed, NULL};
	((void *(*)(uintptr_t, uintptr_t, const void *))get_binding)(object, handle, callbacks);
}

static void send_signal(void *token, void *object, void *binding) {
	(void)object, (void)binding;
	raise((uintptr_t)token);
}

void foreign_signal_on_free(uintptr_t get_binding, uintptr_t object, int number) {
	static void *const callbacks[] = {create, send_signal, NULL};
	((void *(*)(uintptr_t, uintptr_t, const void *))get_binding)(object, number, callbacks);
}

void foreign_destroy(uintptr_t destroy, uintptr_t object) {
	((void (*)(uintptr_t))destroy)(object);
}
