// Calls from Go into the engine.
//
// Arguments arrive on a goroutine's stack, which moves if the engine calls back into Go. Any engine function that can
// log an error may do that, through a Go Logger. So each shim copies them all first. A result is on the C stack.
#include "activity.h"

typedef struct {
	gdb_job job;
	const gdb_method *method;
	void *self;
	const void *args;
	int32_t count;
	gdb_result *result;
} call;

static inline void dispatch(const gdb_method *m, void *self, const void **args, int32_t count, void *ret) {
	if (m->kind == GDB_KIND_METHOD) {
		gdb_api.object_method_bind_ptrcall(m->target, self, args, ret);
	} else if (m->kind == GDB_KIND_BUILTIN) {
		((GDExtensionPtrBuiltInMethod)m->target)(self, args, ret, count);
	} else {
		((GDExtensionPtrUtilityFunction)m->target)(ret, args, count);
	}
}

// A typed call assigns its result, so the place must hold a valid value. For all other types, zero bytes are one.
static inline void prepare_result(uint8_t kind, gdb_result *result) {
	if (kind == GDB_ARRAY) {
		gdb_default_value(GDEXTENSION_VARIANT_TYPE_ARRAY, result->words);
	} else if (kind == GDB_DICTIONARY) {
		gdb_default_value(GDEXTENSION_VARIANT_TYPE_DICTIONARY, result->words);
	}
}

// Does here what would cost Go another crossing: finding an object's slot, and reading a text.
static inline void finish_result(uint8_t kind, gdb_result *result) {
	if (kind == GDB_OBJECT) {
		result->words[1] = (uintptr_t)gdb_find_slot((void *)result->words[0]);
	} else if (kind >= GDB_STRING && kind <= GDB_NODE_PATH) {
		gdb_unpack_text(kind, result);
	}
}

static inline void copy_argument(uint64_t *to, const void *from, uint8_t size) {
	if (size == 8) {
		memcpy(to, from, 8);
	} else {
		memcpy(to, from, size);
	}
}

// Replaces each gdb_text among the copies whose bit is set with the engine's value. The characters may be on Go's stack
// too, so all become Strings before any becomes a NodePath, which logs an error for a bad path.
static void make_texts(const gdb_method *m, uint64_t copies[][8], uint32_t texts) {
	bool readable = true;
	for (uint32_t left = texts; left; left &= left - 1) {
		uint64_t *copy = copies[__builtin_ctz(left)];
		gdb_text text = {(const char *)copy[0], copy[1]};
		copy[0] = readable ? gdb_make_text(GDB_STRING, text) : 0;
		readable = readable && (copy[0] || !text.length); // Otherwise the engine has logged that memory ran out.
	}
	for (uint32_t left = texts; left; left &= left - 1) {
		int i = __builtin_ctz(left);
		copies[i][0] = gdb_text_from_string(m->args[i], copies[i][0]);
	}
}

// Makes the call. Only a method that can run the game's code has flags, and so an entry in the thread's list.
static inline void enter_engine(const gdb_method *m, void *self, const gdb_slot *slot, uint64_t handle, const void **args, void *ret) {
	if (!m->flags) {
		dispatch(m, self, args, m->count, ret);
		return;
	}
	gdb_activity **head = gdb_activities(), activity;
	gdb_begin_call(head, &activity, slot, handle);
	// An argument may emit too, as the child does in remove_child.
	for (uint32_t left = m->objects; left; left &= left - 1) {
		void *object = *(void *const *)args[__builtin_ctz(left)];
		if (object && gdb_is_emitting(object)) {
			gdb_note_emitter(activity.outer, gdb_api.object_get_instance_id(object));
		}
	}
	dispatch(m, self, args, m->count, ret);
	gdb_end_call(head, &activity);
}

static inline void ptrcall(const gdb_method *m, void *self, const gdb_slot *slot, uint64_t handle, const void *const *sources, gdb_result *result) {
	uint64_t copies[GDB_MAX_ARGS][8];
	const void *args[GDB_MAX_ARGS];
	uint32_t made = 0; // Bit i is set if argument i is a text that is made here.
	for (int i = 0; i < m->count; i++) {
		args[i] = copies[i];
		if (m->args[i] < GDB_STRING) {
			copy_argument(copies[i], sources[i], m->args[i]);
			continue;
		}
		const gdb_text *text = sources[i];
		copies[i][0] = (uintptr_t)text->data;
		copies[i][1] = text->length;
		made |= (uint32_t)(text->length != GDB_TEXT_READY) << i;
	}
	if (made) {
		make_texts(m, copies, made);
	}
	if (result) {
		prepare_result(m->result, result);
	}
	enter_engine(m, self, slot, handle, args, result ? result->words : NULL);
	if (result) {
		finish_result(m->result, result);
	}
	for (int i = 0; made; i++, made >>= 1) {
		if (made & 1) {
			gdb_drop_text(m->args[i], copies[i][0]);
		}
	}
}

static void run_ptrcall(gdb_job *job) {
	call *c = (call *)job;
	ptrcall(c->method, c->self, job->slot, job->handle, c->args, c->result);
}

static inline gdb_slot *slot_of(uintptr_t self, uint64_t handle) {
	return handle ? (gdb_slot *)self : NULL;
}

static inline void *receiver(uintptr_t self, uint64_t handle) {
	return handle ? ((gdb_slot *)self)->object : (void *)self;
}

static inline call new_call(void (*run)(gdb_job *), const gdb_method *m, uintptr_t self, uint64_t handle, const void *args, gdb_result *result) {
	return (call){{run, m->flags, slot_of(self, handle), handle}, m, receiver(self, handle), args, 0, result};
}

static __attribute__((noinline)) uint32_t call_void_slowly(uintptr_t method, uintptr_t self, uint64_t handle, const char *args) {
	const gdb_method *m = (const gdb_method *)method;
	if (gdb_on_main()) {
		ptrcall(m, receiver(self, handle), slot_of(self, handle), handle, (const void *const *)args, NULL);
		return GDB_DONE;
	}
	call c = new_call(run_ptrcall, m, self, handle, args, NULL);
	return gdb_run_off_main(&c.job);
}

inline __attribute__((always_inline)) uint32_t gdb_call_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args) {
	const gdb_method *m = (const gdb_method *)method;
	// Most setters take one word.
	if (__builtin_expect(m->count == 1 && m->args[0] == 8 && !m->objects && handle && gdb_on_main(), 1)) {
		uint64_t word;
		memcpy(&word, *(const void *const *)args, 8);
		const gdb_slot *slot = (gdb_slot *)self;
		gdb_activity activity;
		gdb_begin_call(&gdb_main_activity, &activity, slot, handle);
		gdb_api.object_method_bind_ptrcall(m->target, slot->object, (const void *[]){&word}, NULL);
		gdb_end_call(&gdb_main_activity, &activity);
		return GDB_DONE;
	}
	return call_void_slowly(method, self, handle, args);
}

void gdb_call(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, gdb_result *result) {
	*result = (gdb_result){{0}, GDB_DONE};
	if (gdb_on_main()) {
		ptrcall((const gdb_method *)method, receiver(self, handle), slot_of(self, handle), handle, (const void *const *)args, result);
		return;
	}
	call c = new_call(run_ptrcall, (const gdb_method *)method, self, handle, args, result);
	result->status = gdb_run_off_main(&c.job);
}

// A method bind leaves a Variant in words 0 to 2 and its error from word 4.
static void run_varcall(gdb_job *job) {
	call *c = (call *)job;
	gdb_variant copies[c->count + 1];
	const void *args[c->count + 1];
	for (int i = 0; i < c->count; i++) {
		copies[i] = ((const gdb_variant *)c->args)[i];
		args[i] = &copies[i];
	}
	gdb_activity **head = gdb_activities(), activity;
	gdb_begin_call(head, &activity, job->slot, job->handle);
	if (c->method->kind == GDB_KIND_METHOD) {
		gdb_api.object_method_bind_call(c->method->target, c->self, args, c->count, c->result->words, (GDExtensionCallError *)&c->result->words[4]);
	} else {
		dispatch(c->method, c->self, args, c->count, c->result->words);
		finish_result(c->method->result, c->result);
	}
	gdb_end_call(head, &activity);
}

void gdb_varcall(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count, gdb_result *result) {
	*result = (gdb_result){{0}, GDB_DONE};
	call c = new_call(run_varcall, (const gdb_method *)method, self, handle, args, result);
	c.count = count;
	result->status = gdb_run(&c.job);
}

uint32_t gdb_varcall_void(uintptr_t method, uintptr_t self, uint64_t handle, const char *args, int32_t count) {
	gdb_result ignored;
	call c = new_call(run_varcall, (const gdb_method *)method, self, handle, args, &ignored);
	c.count = count;
	return gdb_run(&c.job);
}

typedef struct {
	gdb_job job;
	uintptr_t function, args[7], value;
} raw_call;

// Every interface function takes at most seven integers or pointers, and on the
// supported ABIs a callee ignores the ones that it does not declare.
static void run_raw(gdb_job *job) {
	typedef uintptr_t (*function)(uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t);
	raw_call *c = (raw_call *)job;
	if (job->flags & GDB_FORWARDED) {
		gdb_catch_up();
	}
	c->value = ((function)c->function)(c->args[0], c->args[1], c->args[2], c->args[3], c->args[4], c->args[5], c->args[6]);
}

gdb_word gdb_raw(uintptr_t function, uint32_t flags, const uintptr_t args[7]) {
	raw_call raw = {.job = {run_raw, flags, NULL, 0}, .function = function};
	memcpy(raw.args, args, sizeof raw.args);
	uint32_t status = function ? gdb_run(&raw.job) : GDB_CLOSED;
	return (gdb_word){raw.value, status};
}

uintptr_t gdb_function(int32_t index) {
	uintptr_t function;
	memcpy(&function, (char *)&gdb_api + index * sizeof function, sizeof function);
	return function;
}
