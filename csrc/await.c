// Gets a goroutine's Await connected as early as that is safe.
//
// The goroutine cannot connect: the main thread may be freeing the object, and a debug engine refuses it for a node.
// So the main thread does, when it next passes from Go to the engine or runs deferred calls, whichever comes first.
#include "activity.h"
#include "callbacks.h"

bool gdb_awaits_pending;

void gdb_connect_awaits(void) {
	if (gdb_on_main() && gdb_leaf_state == GDB_LEAF_NONE && __atomic_exchange_n(&gdb_awaits_pending, false, __ATOMIC_SEQ_CST)) {
		GDB_GO(GDB_ON_CONNECT_AWAITS);
	}
}

static void connect_deferred(void *data, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	(void)data, (void)args, (void)count, (void)ret;
	error->error = GDEXTENSION_CALL_OK;
	gdb_connect_awaits();
}

static void run_request(gdb_job *job) {
	(void)job;
	gdb_defer(connect_deferred);
}

void gdb_request_connect_awaits(void) {
	if (!__atomic_exchange_n(&gdb_awaits_pending, true, __ATOMIC_SEQ_CST)) {
		gdb_run(&(gdb_job){.run = run_request}); // If the engine is gone, the wait ends by itself.
	}
}
