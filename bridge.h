// What the C shims offer to Go. shims.go wraps each function, and internal/core/abi mirrors the types and constants.
//
// One that can run the game's code is called through gdb_cross, and the others directly.
//
// Addresses cross as integers and stack memory as char *, which spares each call cgo's pointer check. A function may be
// called on any thread unless it says otherwise. One that returns a status has made its call only if that is GDB_DONE.
#pragma once

#include <stdbool.h>

#include "csrc/interface.gen.h"

// Statuses.
enum {
	GDB_DONE,
	GDB_CLOSED, // The engine is not loaded, or is shutting down.
	GDB_WRONG_THREAD, // The call needs the main thread.
	GDB_STALE, // The receiver was freed while the call waited.
	GDB_BUSY, // The engine is in the middle of calling the object, or of emitting its signal.
	GDB_CALLED_BACK, // Only from gdb_cross and gdb_resume: serve the innermost message, and resume.
};

// The engine's Variant, whose layout the entry point checks.
typedef struct {
	int32_t type, padding;
	uint64_t data[2];
} gdb_variant;

// Results travel by value, because a callback can move the goroutine's stack during the call.
typedef struct {
	uint64_t words[8]; // Room for the largest value, a Projection.
	uint32_t status;
} gdb_result;

typedef struct {
	uint64_t value;
	uint32_t status;
} gdb_word;

// An object's instance binding. Go allocates slots and never frees them. handle and flags are atomic.
typedef struct {
	uint64_t handle; // Of the entry in Go's table; 0 once the object is freed.
	void *object;
	uint64_t id;
	uint32_t flags, index;
} gdb_slot;

// The flags of a slot.
enum {
	GDB_SLOT_TREE = 1, // A Node or SceneTree: subject to the thread guard.
	GDB_SLOT_REFUSED = 2, // The thread guard has refused it once.
	GDB_SLOT_WATCHED = 4, // Queue an event when its count next falls to 1 or 0.
	GDB_SLOT_SUSPECTED = 8, // Enter Go when its count rises to 2.
	GDB_SLOT_CALLS_ON_FREE = 16, // Enter Go when it is freed.
	GDB_SLOT_SCENE_TREE = 32, // It always counts as inside the tree.
};

// The flags that tell an object's Go script from each earlier one. They are never all 0 while it has one.
#define GDB_SLOT_SCRIPT_TURNS 0xffffff00u

// A Go string. With the length GDB_TEXT_READY, data is instead the engine's own value, which needs no conversion.
typedef struct {
	const char *data;
	int64_t length;
} gdb_text;

#define GDB_TEXT_READY (-1)
#define GDB_MAX_ARGS 20

// How to call one method.
typedef struct {
	void *target; // A method bind, or a function.
	uint8_t kind, flags;
	uint8_t result; // One of the value kinds, or 0 for a result that needs no work.
	uint8_t count;
	uint8_t args[GDB_MAX_ARGS]; // A size in bytes, or one of the three text kinds.
	uint32_t objects; // Bit i is set if argument i is an object's address, or null.
} gdb_method;

// The kinds of method.
enum { GDB_KIND_METHOD, GDB_KIND_BUILTIN, GDB_KIND_UTILITY };

// The flags of a method, which matter only off the main thread.
enum {
	GDB_GUARDED = 1, // Refused for a node in the tree.
	GDB_FORWARDED = 2, // Runs on the main thread while that is parked for a test.
	GDB_MAIN_ONLY = 4, // Refused on a goroutine.
	GDB_READS = 8, // It changes nothing, so a process thread group may call it on any node.
	GDB_WAITS = 16, // It may block for long, and touches nothing that the collector reads.
	GDB_FINISHES = 32, // It completes or undoes earlier work, so a closing gate still admits it.
};

// The kinds of value that the shims convert, prepare or look up. The first three are the text kinds.
enum { GDB_STRING = 0xf0, GDB_STRING_NAME, GDB_NODE_PATH, GDB_OBJECT, GDB_ARRAY, GDB_DICTIONARY };

// bridge.c

// What GDB_ON_LIFECYCLE is told; internal/core/life acts on it.
enum { GDB_LOADED, GDB_INIT, GDB_DEINIT, GDB_STARTUP, GDB_FRAME, GDB_SHUTDOWN, GDB_POSTED, GDB_RETURNED, GDB_FRAMES_OVER };

// With no engine, each of these does nothing and returns zero.
void gdb_version(GDExtensionGodotVersion2 *version);
uintptr_t gdb_library_token(void);
void *gdb_mem_alloc(size_t size, bool pad);
void *gdb_mem_realloc(void *block, size_t size, bool pad);
void gdb_mem_free(void *block, bool pad);
bool gdb_print(bool warning, const char *message, const char *function, const char *file, int32_t line);

// csrc/resident.c

// The shims that gdb_cross calls. Those from GDB_OP_CALL on have a result.
enum {
	GDB_OP_CALL_VOID,
	GDB_OP_VARCALL_VOID,
	GDB_OP_POST_INITIALIZE,
	GDB_OP_DESTROY_OBJECT,
	GDB_OP_DESTROY_VALUE,
	GDB_OP_REGISTER_CLASS,
	GDB_OP_REGISTER_METHOD,
	GDB_OP_PRINT,
	GDB_OP_SERVE,
	GDB_OP_CALL,
	GDB_OP_VARCALL,
	GDB_OP_EACH,
	GDB_OP_RAW,
	GDB_OP_NEW_TEXT,
	GDB_OP_CONSTRUCT,
	GDB_OP_REF,
};

// A call of one of them. csrc/cross.h says which field is which argument.
typedef struct {
	uint32_t op, n;
	uint64_t a, b, c;
	const char *data;
} gdb_request;

// A request that has a result. It must be on the goroutine's stack.
typedef struct {
	gdb_request request;
	gdb_result result;
} gdb_query;

// Performs a gdb_request, and returns its status.
uint32_t gdb_cross(char *request);
// Ends the callback that Go has just served, and goes on waiting.
uint32_t gdb_resume(void);

// The kinds of message. abi.Callbacks says what each is for.
enum {
	GDB_ON_PTRCALL,
	GDB_ON_CALL,
	GDB_ON_NOTIFICATION,
	GDB_ON_CALLABLE_CALL,
	GDB_ON_LIFECYCLE,
	GDB_ON_OBJECT_REVIVED,
	GDB_ON_OBJECT_FREED,
	GDB_ON_CREATE,
	GDB_ON_RECREATE,
	GDB_ON_FREE,
	GDB_ON_TO_STRING,
	GDB_ON_SKIP,
	GDB_ON_FIND_VIRTUAL,
	GDB_ON_BATCH,
	GDB_ON_SET,
	GDB_ON_GET,
	GDB_ON_PROPERTY_LIST,
	GDB_ON_FREE_PROPERTY_LIST,
	GDB_ON_GET_REVERT,
	GDB_ON_VALIDATE_PROPERTY,
	GDB_ON_SCRIPT_READY,
	GDB_ON_SCRIPT_MEMBER,
	GDB_ON_METHOD_LIST,
	GDB_ON_FREE_METHOD_LIST,
	GDB_ON_SCRIPT_END,
	GDB_ON_CALLABLE_FREE,
	GDB_ON_CALLABLE_TEXT,
	GDB_ON_TOO_DEEP,
	GDB_ON_CONNECT_AWAITS,
	GDB_ON_NOTHING,
	GDB_ON_CRASH, // Go is to print its stack.
	GDB_ON_LEAVE, // Go is to leave the main thread.
};

// A call into Go. It is on the caller's stack.
typedef struct {
	uint32_t kind;
	uint64_t args[6];
	uint64_t result;
} gdb_message;

// Where a stack was left. Windows has fibers instead.
typedef struct {
	uintptr_t sp, pc, frame;
} gdb_context;

// Whose turn it is on the main thread.
enum {
	GDB_NO_TURNS, // Go is not resident, or runs in a cgo callback on the engine's stack. Both directions use cgo.
	GDB_GO_RUNS, // On the side stack. Its requests switch stacks, and whatever else calls back uses cgo.
	GDB_ENGINE_RUNS, // Go waits, and callbacks switch stacks.
};

// In a status: the result is not in the query, but where the turns' result points, until Go next crosses.
enum { GDB_RESULT_IN_TURNS = 0x100 };

// What the two stacks share. They take turns, so one of each is enough. Only the main thread uses it.
typedef struct {
	gdb_message *message; // The innermost that is being served by a switch of stacks.
	gdb_context side, engine;
	uint32_t turn, status;
	gdb_request *request; // Null when Go has finished a callback instead.
	gdb_result *result;
	uintptr_t goroutine; // Only for internal/core/leaf.
	bool signalled; // A signal to preempt has come since gdb_repeat_preemption.
} gdb_turn_state;

uintptr_t gdb_find_turns(void);
uintptr_t gdb_find_main_depth(void);
// Makes the thread notice that a CPU profile has begun or ended. Returns whether one runs, where the system tells.
bool gdb_follow_profiler(void);

// csrc/signal.c

// Sends the main thread, which calls it, the signal to preempt again.
void gdb_repeat_preemption(void);

// csrc/call.c
//
// method is a gdb_method. With a handle, self is the receiver's slot; without, it is the receiver itself.

// Typed calls: args is an array of pointers to the arguments.
void gdb_call(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, gdb_result *result);
uint32_t gdb_call_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args);

// Variant calls: args is an array of Variants.
void gdb_varcall(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count, gdb_result *result);
uint32_t gdb_varcall_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count);

// Calls an interface function, whose address gdb_function gives for its place in the table.
gdb_word gdb_raw(uintptr_t function, uint32_t flags, const uintptr_t args[7]);
uintptr_t gdb_function(int32_t index);

// csrc/leaf.c

// The values of gdb_leaf_state.
enum { GDB_LEAF_NONE, GDB_LEAF_DONE, GDB_LEAF_INTERRUPTED };

// The addresses that Go's assembly needs for a leaf call.
typedef struct {
	uintptr_t main_thread, state, stack_top;
} gdb_leaf_site;

gdb_leaf_site gdb_find_leaf_site(void);

// Whether the engine would run a node's process callback now: as a leaf function, and for cgo. Main thread only.
void gdb_leaf_processing(void *node, uintptr_t physics, uint64_t upcoming, bool *result);
bool gdb_node_processing(uintptr_t node, bool physics);

// csrc/batch.c

// Flags in the number that Go gives a virtual.
#define GDB_VIRTUAL_BATCHED ((uintptr_t)1 << 62) // Queue its calls, and make them all in one crossing.
#define GDB_VIRTUAL_PHYSICS ((uintptr_t)1 << 61) // It is _physics_process.
#define GDB_VIRTUAL_STEP ((uintptr_t)1 << 60) // It is that or _process.

// Numbers for the virtuals that C answers. The engine calls a script language's every frame, on each new thread, and with every error.
#define GDB_VIRTUAL_IGNORED ((uintptr_t)1 << 59) // Do nothing.
#define GDB_VIRTUAL_LANGUAGE_NAME ((uintptr_t)1 << 58) // Return "Go".

// One queued call of a process callback.
typedef struct {
	uintptr_t method;
	uint64_t instance;
	double delta;
} gdb_batched;

// One object of gdb_each, which zeroes the handle if it skips the object.
typedef struct {
	gdb_slot *slot;
	uint64_t handle;
} gdb_target;

// Calls a getter or setter on each target with its element of values, and returns how many it skipped as freed.
gdb_word gdb_each(uintptr_t method, uintptr_t targets, int64_t count, uintptr_t values, int64_t stride);

// csrc/prefetch.c

enum { GDB_SLOTS_PER_CHUNK = 1024 };

// Returns zeroed memory for the slots of that chunk, or null. It needs no engine.
gdb_slot *gdb_new_slots(uint32_t chunk);

// csrc/text.c

// Makes a value of a text kind, which the caller owns.
gdb_word gdb_text_new(uint8_t kind, const char *data, int64_t length);
// Reads a borrowed StringName or NodePath. The result is a length and UTF-8, or GDB_TEXT_READY and a String to destroy.
gdb_result gdb_text_read(uint8_t kind, uint64_t value);

// csrc/value.c
//
// Type nil stands for Variant itself. The caller owns each result.

// Copy-constructs a value, or default-constructs one if size is 0.
gdb_result gdb_value_copy(int32_t type, const char *source, int32_t size);
gdb_result gdb_value_to_variant(int32_t type, const char *source, int32_t size);
gdb_result gdb_value_from_variant(int32_t type, const char *variant);
// Ends the value that has these three words.
void gdb_value_destroy(int32_t type, uint64_t a, uint64_t b, uint64_t c);

// csrc/object.c

// The optional steps of gdb_object_construct.
enum {
	GDB_STEP_POST_INITIALIZE = 1,
	GDB_STEP_ACQUIRE = 2,
	GDB_STEP_LOCK_SIGNALS = 4, // For all classes but nodes, which the engine guards by thread instead.
};

// Makes an object, and binds it as gdb_object_bind does. The result is 0 if the engine refused.
gdb_word gdb_object_construct(uint64_t class_name, uintptr_t slot, uint32_t steps);
uint32_t gdb_object_post_initialize(uintptr_t object);
uint32_t gdb_object_destroy(uintptr_t slot, uint64_t handle);

// Returns the object's slot. If it has none it gets this one, which may be 0.
gdb_word gdb_object_bind(uintptr_t object, uintptr_t slot);
// Main thread only, except for an object that the caller is constructing.
void gdb_object_unbind(uintptr_t object);

enum {
	GDB_REF_ACQUIRE, // Gives 1 if a count was taken, and 0 if the object is dying.
	GDB_REF_RELEASE, // Gives 1 if the object was destroyed.
	GDB_REF_COUNT,
	GDB_REF_SEAL, // Gives up a count, and gives 1 if that was the last. The object is then dying, and awaits GDB_REF_DESTROY.
	GDB_REF_DESTROY,
};

gdb_word gdb_object_ref(uintptr_t object, int32_t op);

// Makes the thread guard refuse the slot's node from now on, if it is inside the tree. Main thread only.
void gdb_guard_if_in_tree(uintptr_t slot, uint64_t handle);

// An event is a slot's index. With this bit its object is gone; without, it was watched and its count fell.
#define GDB_EVENT_FREED 0x80000000u

// Moves the oldest events to Go, and returns how many. It never calls the engine.
int32_t gdb_take_events(uint32_t *into, int32_t capacity);

// csrc/class.c

// The optional callbacks that a class wants.
enum {
	GDB_HAS_SET = 1,
	GDB_HAS_GET = 2,
	GDB_HAS_PROPERTY_LIST = 4,
	GDB_HAS_REVERT = 8,
	GDB_HAS_VALIDATE = 16,
	GDB_HAS_TO_STRING = 32,
	GDB_HAS_NOTIFICATIONS = 64,
	GDB_HAS_LIFECYCLE_NOTIFICATIONS = 128, // Only predelete, extension-reloaded and post-enter-tree.
	GDB_IS_NODE = 256, // Its virtuals may run in a process thread group.
	GDB_HAS_EARLY_SETS = 512, // Without GDB_HAS_SET: only the sets that follow soon after the engine has created an object.
	GDB_IS_PLACEHOLDER = 1024, // Only for a script.
};

// These add the callbacks to the engine's struct at info, and register it. Names are StringNames. Main thread only.
void gdb_register_class(uint64_t name, uint64_t parent, uintptr_t info, uint32_t features);
// From now on each node of a Go class sends its predelete, whatever its features.
void gdb_want_predelete(void);
void gdb_register_method(uint64_t class_name, uintptr_t info);

// csrc/script.c

// Set in the handle that a hook gets, if the call is for the object's script.
#define GDB_SCRIPT_SIDE ((uint64_t)1 << 31)

// What a script has under one name. abi.Member has the details.
typedef struct {
	uint64_t name;
	uintptr_t method, getter, setter;
	uint8_t flags, type;
	int32_t argument_count;
} gdb_member;

enum {
	GDB_MEMBER_PROPERTY = 1,
	GDB_MEMBER_READABLE = 2,
	GDB_MEMBER_OFFERED = 4,
	GDB_MEMBER_NODE_VIRTUAL = 8,
	GDB_MEMBER_FINDS_NODES = 16,
	GDB_MEMBER_CHANGES_SCRIPT = 32,
};

// Any thread may call these, and neither calls back.
uintptr_t gdb_new_script_table(uint32_t features, const char *members, uint32_t count);
uintptr_t gdb_new_script_instance(uintptr_t table, uint64_t handle, uintptr_t owner, uintptr_t script, uintptr_t language);

// csrc/callable.c

// What a Callable knows of its Go function without entering Go. Callables with one id are equal.
typedef struct {
	uint64_t id; // What Go is called with.
	uintptr_t code; // The address of the function's code, which names it.
	int64_t argument_count;
	uint64_t owner_id; // An instance ID, or 0.
	gdb_target owner; // The Callable is invalid once this object is freed. The slot may be null.
	gdb_target emitter; // The object whose signal it is connected to. The slot may be null.
	uint32_t script_turn; // If not 0, the Callable is invalid once the owner's GDB_SLOT_SCRIPT_TURNS are others.
} gdb_closure;

// Makes a Callable for a gdb_closure.
gdb_result gdb_callable_new(const char *closure);

// csrc/await.c

// Has the main thread send GDB_ON_CONNECT_AWAITS as soon as it can.
void gdb_request_connect_awaits(void);

// csrc/thread.c

enum {
	GDB_THREAD_MAIN,
	GDB_THREAD_ENGINE, // Another thread, on which the engine has called Go.
	GDB_THREAD_GO, // A goroutine that the engine did not call.
};

int32_t gdb_thread_kind(void);

// Whether a test has parked the main thread, so that its goroutines stand in for that thread.
bool gdb_is_serving(void);
// Counts the engine mutexes that this goroutine holds. Returns the new count. While it holds any, its calls are not forwarded,
// and exit lets it work on for a while.
int32_t gdb_count_mutexes(int32_t change);
// Turns the thread guard off or on for this thread.
void gdb_set_thread_checks(bool enabled);
// On the main thread, asks for GDB_RETURNED when the callback that is now running returns to the engine.
void gdb_want_return_event(void);

// Parks the main thread, which runs goroutines' forwarded calls until gdb_stop_serving. Only tests do that.
void gdb_serve(void);
void gdb_stop_serving(void);
// Waits until the main thread is parked with no stop pending.
void gdb_wait_serving(void);
// Has a parked main thread tell Go GDB_POSTED, and waits for that.
void gdb_run_posted(void);

// csrc/gate.c
//
// All for the main thread.

// Refuses goroutines any new work.
void gdb_start_closing_gate(void);
// Also waits for their calls to end, and then refuses all. Returns how many calls are stuck.
int32_t gdb_close_gate(void);

// Makes other threads' calls from Go wait until gdb_resume_calls. Returns false, and holds nothing, if a call that is
// under way does not end in time.
bool gdb_hold_calls(int64_t wait_microseconds);
void gdb_resume_calls(void);

// csrc/quiet.c

enum { GDB_THREADS_BUSY, GDB_THREADS_UNKNOWN, GDB_THREADS_QUIET };

// What the engine's other threads are doing. Quiet holds for as long as gdb_hold_calls does. Main thread only.
int32_t gdb_script_threads(int64_t wait_microseconds);

// csrc/tree.c

// Asks for GDB_FRAMES_OVER before the SceneTree deletes its nodes. Main thread only, and not for the editor, which runs
// frames inside frames.
void gdb_watch_tree(uintptr_t tree);

// csrc/reload.c

// Starts the library that takes this one's place at the next reload. Returns why that failed, or null. Main thread only.
const char *gdb_load_successor(const char *path);

// csrc/os.c

uint64_t gdb_resident_bytes(void);
// Gives the C heap's free pages back to the system.
void gdb_trim_heap(void);
