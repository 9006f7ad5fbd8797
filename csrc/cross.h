// Turns a request from Go into a call of its shim. shims.go makes the requests.
//
// Each reads all of the request before the shim runs, since a callback can move it.
#pragma once

#include "private.h"

static inline bool gdb_has_result(const gdb_request *request) {
	return request->op >= GDB_OP_CALL;
}

static __attribute__((noinline)) uint32_t perform_rare(const gdb_request *r) {
	switch (r->op) {
	case GDB_OP_POST_INITIALIZE:
		return gdb_object_post_initialize(r->a);
	case GDB_OP_DESTROY_OBJECT:
		return gdb_object_destroy(r->a, r->b);
	case GDB_OP_DESTROY_VALUE:
		gdb_value_destroy(r->n, r->a, r->b, r->c);
		break;
	case GDB_OP_REGISTER_CLASS:
		gdb_register_class(r->a, r->b, r->c, r->n);
		break;
	case GDB_OP_REGISTER_METHOD:
		gdb_register_method(r->a, r->b);
		break;
	case GDB_OP_PRINT:
		return gdb_print(r->a, r->data, (const char *)r->b, (const char *)r->c, r->n) ? GDB_DONE : GDB_CLOSED;
	case GDB_OP_SERVE:
		gdb_serve();
		break;
	}
	return GDB_DONE;
}

static inline uint32_t gdb_perform(const gdb_request *r) {
	if (__builtin_expect(r->op == GDB_OP_CALL_VOID, 1)) {
		return gdb_call_void(r->a, r->b, r->c, r->data);
	}
	return r->op == GDB_OP_VARCALL_VOID ? gdb_varcall_void(r->a, r->b, r->c, r->data, r->n) : perform_rare(r);
}

static inline void gdb_perform_query(const gdb_request *r, gdb_result *result) {
	gdb_word word = {0, GDB_CLOSED};
	switch (r->op) {
	case GDB_OP_CALL:
		gdb_call(r->a, r->b, r->c, r->data, result);
		return;
	case GDB_OP_VARCALL:
		gdb_varcall(r->a, r->b, r->c, r->data, r->n, result);
		return;
	case GDB_OP_EACH:
		word = gdb_each(r->a, r->b, r->c, (uintptr_t)r->data, r->n);
		break;
	case GDB_OP_RAW:
		word = gdb_raw(r->a, r->n, (const uintptr_t *)r->data);
		break;
	case GDB_OP_NEW_TEXT:
		word = gdb_text_new(r->n, r->data, r->a);
		break;
	case GDB_OP_CONSTRUCT:
		word = gdb_object_construct(r->a, r->b, r->n);
		break;
	case GDB_OP_REF:
		word = gdb_object_ref(r->a, r->n);
		break;
	}
	*result = (gdb_result){{word.value}, word.status};
}
