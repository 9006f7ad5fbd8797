// The C half of the bridge. internal/core/abi mirrors these types for Go.
#pragma once

#include <stdbool.h>

#include "csrc/interface.gen.h"

enum { GDB_DONE, GDB_CLOSED, GDB_WRONG_THREAD, GDB_STALE, GDB_BUSY };

enum {
	GDB_SLOT_TREE = 1,
	GDB_SLOT_REFUSED = 2,
	GDB_SLOT_WATCHED = 4,
	GDB_SLOT_ON_TRIAL = 8,
	GDB_SLOT_CALLS_ON_FREE = 16,
	GDB_SLOT_SCENE_TREE = 32,
};

enum { GDB_KIND_METHOD, GDB_KIND_BUILTIN, GDB_KIND_UTILITY };
enum { GDB_GUARDED = 1, GDB_FORWARDED = 2, GDB_MAIN_ONLY = 4 };
enum { GDB_STRING = 0xf0, GDB_STRING_NAME, GDB_NODE_PATH, GDB_OBJECT, GDB_ARRAY, GDB_DICTIONARY };
enum { GDB_REF_ACQUIRE, GDB_REF_RELEASE, GDB_REF_COUNT };
enum { GDB_LOADED, GDB_INIT, GDB_DEINIT, GDB_STARTUP, GDB_FRAME, GDB_SHUTDOWN, GDB_POSTED };

enum {
	GDB_HAS_SET = 1,
	GDB_HAS_GET = 2,
	GDB_HAS_PROPERTY_LIST = 4,
	GDB_HAS_REVERT = 8,
	GDB_HAS_VALIDATE = 16,
	GDB_HAS_TO_STRING = 32,
	GDB_HAS_NOTIFICATIONS = 64,
	GDB_HAS_LIFECYCLE_NOTIFICATIONS = 128,
	GDB_IS_NODE = 256,
};

#define GDB_MAX_ARGS 20
#define GDB_EVENT_FREED 0x80000000u
#define GDB_TEXT_READY (-1)

typedef struct {
	int32_t type, padding;
	uint64_t data[2];
} gdb_variant;

typedef struct {
	uint64_t words[8];
	uint32_t status;
} gdb_result;

typedef struct {
	uint64_t value;
	uint32_t status;
} gdb_word;

typedef struct {
	uint64_t handle;
	void *object;
	uint64_t id;
	uint32_t flags, index;
} gdb_slot;

typedef struct {
	void *target;
	uint8_t kind, flags, result, count;
	uint8_t args[GDB_MAX_ARGS];
} gdb_method;

typedef struct {
	const char *data;
	int64_t length;
} gdb_text;

// Addresses cross as integers and stack memory as char *, which spares each call cgo's pointer check.

// bridge.c
void gdb_version(GDExtensionGodotVersion2 *version);
uintptr_t gdb_library_token(void);
void *gdb_mem_alloc(size_t size, bool pad);
void *gdb_mem_realloc(void *block, size_t size, bool pad);
void gdb_mem_free(void *block, bool pad);
bool gdb_print(bool warning, const char *message, const char *function, const char *file, int32_t line);

// csrc/call.c
typedef struct {
	uintptr_t method, self;
	uint64_t handle;
	const char *args;
} gdb_void_call;

uint32_t gdb_call_frame(const gdb_void_call *call);
uint32_t gdb_call_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args);
gdb_result gdb_call(uintptr_t method, uintptr_t self, uint64_t handle, const char *args);
gdb_result gdb_varcall(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count);
uint32_t gdb_varcall_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count);
gdb_word gdb_raw(uintptr_t function, uint32_t flags, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e, uintptr_t f, uintptr_t g);
uintptr_t gdb_function(int32_t index);

// csrc/leaf.c
enum { GDB_LEAF_NONE, GDB_LEAF_DONE, GDB_LEAF_INTERRUPTED };

typedef struct {
	uintptr_t main_thread, state, stack_top;
} gdb_leaf_site;

gdb_leaf_site gdb_find_leaf_site(void);
void gdb_leaf_processing(void *node, uintptr_t physics, const char *upcoming, bool *result);
bool gdb_node_processing(uintptr_t node, bool physics);

// csrc/batch.c
#define GDB_VIRTUAL_BATCHED ((uintptr_t)1 << 62)
#define GDB_VIRTUAL_PHYSICS ((uintptr_t)1 << 61)

typedef struct {
	uintptr_t method;
	uint64_t instance;
	double delta;
} gdb_batched;

typedef struct {
	gdb_slot *slot;
	uint64_t handle;
} gdb_target;

gdb_word gdb_each(uintptr_t method, uintptr_t targets, int64_t count, uintptr_t values, int64_t stride);

// csrc/text.c
gdb_word gdb_text_new(uint8_t kind, const char *data, int64_t length);
gdb_result gdb_text_read(uint8_t kind, uint64_t value);

// csrc/value.c
gdb_result gdb_value_copy(int32_t type, const char *source, int32_t size);
gdb_result gdb_value_to_variant(int32_t type, const char *source, int32_t size);
gdb_result gdb_value_from_variant(int32_t type, const char *variant);
void gdb_value_destroy(int32_t type, uint64_t a, uint64_t b, uint64_t c);

// csrc/object.c
gdb_word gdb_object_construct(uint64_t class_name, uintptr_t slot, uint32_t steps);
gdb_word gdb_object_bind(uintptr_t object, uintptr_t slot);
gdb_word gdb_object_ref(uintptr_t object, int32_t op);
uint32_t gdb_object_destroy(uintptr_t slot, uint64_t handle);
uint32_t gdb_object_post_initialize(uintptr_t object);
void gdb_object_unbind(uintptr_t object);
int32_t gdb_take_events(uint32_t *into, int32_t capacity);

enum { GDB_STEP_POST_INITIALIZE = 1, GDB_STEP_ACQUIRE = 2 };

// csrc/class.c
void gdb_register_class(uint64_t name, uint64_t parent, uintptr_t info, uint32_t features);
void gdb_register_method(uint64_t class_name, uintptr_t info);
gdb_result gdb_callable_new(uint64_t id, uint64_t owner);

// csrc/thread.c
enum { GDB_THREAD_MAIN, GDB_THREAD_ENGINE, GDB_THREAD_GO };
int32_t gdb_thread_kind(void);
void gdb_close_gate(void);
void gdb_serve(void);
void gdb_stop_serving(void);
void gdb_wait_serving(void);
void gdb_run_posted(void);

// csrc/reload.c
const char *gdb_load_successor(const char *path);

// csrc/os.c
uint64_t gdb_resident_bytes(void);
void gdb_trim_heap(void);
