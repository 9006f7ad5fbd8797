// The workloads as a plain C extension with no checks: the floor for any binding.
#include <stdbool.h>
#include <string.h>

#include "../../csrc/interface.gen.h"

static gdb_interface api;
static GDExtensionInt (*to_utf8)(const void *, char *, GDExtensionInt);
static void (*new_name)(void *, const char *, GDExtensionInt);
static void *library;

typedef struct {
	float x, y;
} vector2;

typedef struct {
	int32_t type, padding;
	uint64_t data[2];
} variant;

typedef uint64_t name;

enum { INT = 2, FLOAT = 3, STRING = 4, STRING_NAME = 21, FLOATS = 32 };

static name names[32];
static int name_count;

static name *intern(const char *text) {
	new_name(&names[name_count], text, strlen(text));
	return &names[name_count++];
}

static name *node2d, *node, *resource, *subject_class, *mover_class, *ticked, *process;
static GDExtensionMethodBindPtr get_position, set_position, get_text, set_text, emit, notification, init_ref, unreference;
static GDExtensionPtrBuiltInMethod floats_size, floats_resize;
static GDExtensionPtrDestructor drop_string, drop_floats;

static void *construct(name *class) {
	int64_t what = 0;
	bool reversed = false;
	void *object = api.classdb_construct_object2(class);
	api.object_method_bind_ptrcall(notification, object, (const void *[]){&what, &reversed}, NULL);
	return object;
}

#define METHOD(function) static void function(void *data __attribute__((unused)), void *self __attribute__((unused)), const void *const *args, void *ret)
#define COUNT (*(const int64_t *)args[0])
#define LOOP for (int64_t i = 0, n = COUNT; i < n; i++)
#define RETURN(value) *(int64_t *)ret = (value)

METHOD(add) {
	RETURN(COUNT + *(const int64_t *)args[1]);
}

METHOD(loop_get) {
	vector2 last = {0, 0};
	LOOP api.object_method_bind_ptrcall(get_position, self, NULL, &last);
	RETURN(COUNT * (int64_t)last.y);
}

METHOD(loop_set) {
	vector2 last;
	LOOP api.object_method_bind_ptrcall(set_position, self, (const void *[]){&(vector2){i, 1}}, NULL);
	api.object_method_bind_ptrcall(get_position, self, NULL, &last);
	RETURN((int64_t)last.x + 1);
}

METHOD(loop_node) {
	LOOP api.object_destroy(construct(node));
	RETURN(COUNT);
}

METHOD(loop_ref) {
	LOOP {
		bool last;
		void *object = construct(resource);
		api.object_method_bind_ptrcall(init_ref, object, NULL, &last);
		api.object_method_bind_ptrcall(unreference, object, NULL, &last);
		if (last) {
			api.object_destroy(object);
		}
	}
	RETURN(COUNT);
}

METHOD(loop_string) {
	static const char text[] = "héllo, world";
	char last[64] = {0};
	LOOP {
		uint64_t in, out = 0;
		api.string_new_with_utf8_chars_and_len2(&in, text, sizeof text - 1);
		api.object_method_bind_ptrcall(set_text, self, (const void *[]){&in}, NULL);
		drop_string(&in);
		api.object_method_bind_ptrcall(get_text, self, NULL, &out);
		to_utf8(&out, last, sizeof last);
		drop_string(&out);
	}
	RETURN(strcmp(last, text) ? -1 : COUNT);
}

METHOD(loop_emit) {
	LOOP {
		variant signal = {STRING_NAME, 0, {*ticked}}, value = {INT, 0, {i}}, result;
		GDExtensionCallError error;
		api.object_method_bind_call(emit, self, (const void *[]){&signal, &value}, 2, &result, &error);
	}
	RETURN(COUNT);
}

METHOD(sum) {
	int64_t n;
	double total = 0;
	floats_size((void *)args[0], NULL, &n, 0);
	const float *values = api.packed_float32_array_operator_index_const(args[0], 0);
	for (int64_t i = 0; i < n; i++) {
		total += values[i];
	}
	*(double *)ret = total;
}

METHOD(fill) {
	int64_t error;
	floats_resize(ret, args, &error, 1);
	float *values = api.packed_float32_array_operator_index(ret, 0);
	LOOP values[i] = i;
}

typedef struct {
	const char *name;
	GDExtensionClassMethodPtrCall run;
	int count, takes, returns;
} method;

static method methods[] = {
	{"add", add, 2, INT, INT}, {"loop_get", loop_get, 1, INT, INT}, {"loop_set", loop_set, 1, INT, INT},
	{"loop_node", loop_node, 1, INT, INT}, {"loop_ref", loop_ref, 1, INT, INT}, {"loop_string", loop_string, 1, INT, INT},
	{"loop_emit", loop_emit, 1, INT, INT}, {"sum", sum, 1, FLOATS, FLOAT}, {"fill", fill, 1, INT, FLOATS},
};

static GDExtensionVariantFromTypeConstructorFunc to_variant[FLOATS + 1];
static GDExtensionTypeFromVariantConstructorFunc from_variant[FLOATS + 1];

static void call_boxed(void *data, void *self, const void *const *args, GDExtensionInt count, void *ret, GDExtensionCallError *error) {
	method *m = data;
	uint64_t in[2][2], out[2] = {0, 0};
	for (int i = 0; i < count && i < 2; i++) {
		from_variant[m->takes](in[i], (void *)args[i]);
	}
	m->run(NULL, self, (const void *[]){in[0], in[1]}, out);
	to_variant[m->returns](ret, out);
	if (m->takes == FLOATS || m->returns == FLOATS) {
		drop_floats(m->takes == FLOATS ? in[0] : out);
	}
	error->error = GDEXTENSION_CALL_OK;
}

static void move(void *self, const void *const *args, void *ret) {
	(void)args, (void)ret;
	vector2 position;
	api.object_method_bind_ptrcall(get_position, self, NULL, &position);
	position.x++;
	api.object_method_bind_ptrcall(set_position, self, (const void *[]){&position}, NULL);
}

static GDExtensionClassCallVirtual find_virtual(void *class, const void *wanted, uint32_t hash) {
	(void)hash;
	return class == mover_class && *(const name *)wanted == *process ? move : NULL;
}

static void *create(void *class, GDExtensionBool post_initialize) {
	void *object = post_initialize ? construct(node2d) : api.classdb_construct_object2(node2d);
	api.object_set_instance(object, class, object);
	return object;
}

static void destroy(void *class, void *instance) {
	(void)class, (void)instance;
}

static void register_classes(void) {
	static uint64_t empty;
	for (int i = 0; i < 2; i++) {
		name *class = i ? mover_class : subject_class;
		api.classdb_register_extension_class5(library, class, node2d, &(GDExtensionClassCreationInfo5){
			.is_exposed = true, .create_instance_func = create, .free_instance_func = destroy,
			.get_virtual_func = find_virtual, .class_userdata = class});
	}
	GDExtensionPropertyInfo value = {(GDExtensionVariantType)INT, ticked, &empty, 0, &empty, 6};
	api.classdb_register_extension_class_signal(library, subject_class, ticked, &value, 1);
	for (method *m = methods; m < methods + sizeof methods / sizeof *m; m++) {
		GDExtensionPropertyInfo takes = value, returns = value;
		takes.type = m->takes;
		returns.type = m->returns;
		api.classdb_register_extension_class_method(library, subject_class, &(GDExtensionClassMethodInfo){
			intern(m->name), m, call_boxed, m->run, GDEXTENSION_METHOD_FLAGS_DEFAULT, true, &returns, 0,
			m->count, (GDExtensionPropertyInfo[]){takes, takes}, (GDExtensionClassMethodArgumentMetadata[]){0, 0}, 0, NULL});
	}
}

static void initialize(void *data, GDExtensionInitializationLevel level) {
	(void)data;
	if (level != GDEXTENSION_INITIALIZATION_SCENE) {
		return;
	}
	name *object = intern("Object"), *counted = intern("RefCounted");
	node2d = intern("Node2D"), node = intern("Node"), resource = intern("Resource");
	subject_class = intern("CSubject"), mover_class = intern("CMover"), ticked = intern("ticked"), process = intern("_process");
	get_position = api.classdb_get_method_bind(node2d, intern("get_position"), 3341600327);
	set_position = api.classdb_get_method_bind(node2d, intern("set_position"), 743155724);
	get_text = api.classdb_get_method_bind(node, intern("get_editor_description"), 201670096);
	set_text = api.classdb_get_method_bind(node, intern("set_editor_description"), 83702148);
	emit = api.classdb_get_method_bind(object, intern("emit_signal"), 4047867050);
	notification = api.classdb_get_method_bind(object, intern("notification"), 4023243586);
	init_ref = api.classdb_get_method_bind(counted, intern("init_ref"), 2240911060);
	unreference = api.classdb_get_method_bind(counted, intern("unreference"), 2240911060);
	floats_size = api.variant_get_ptr_builtin_method((GDExtensionVariantType)FLOATS, intern("size"), 3173160232);
	floats_resize = api.variant_get_ptr_builtin_method((GDExtensionVariantType)FLOATS, intern("resize"), 848867239);
	drop_string = api.variant_get_ptr_destructor((GDExtensionVariantType)STRING);
	drop_floats = api.variant_get_ptr_destructor((GDExtensionVariantType)FLOATS);
	for (GDExtensionVariantType type = 1; (int)type <= FLOATS; type++) {
		to_variant[type] = api.get_variant_from_type_constructor(type);
		from_variant[type] = api.get_variant_to_type_constructor(type);
	}
	register_classes();
}

static void deinitialize(void *data, GDExtensionInitializationLevel level) {
	(void)data;
	if (level != GDEXTENSION_INITIALIZATION_SCENE) {
		return;
	}
	api.classdb_unregister_extension_class(library, mover_class);
	api.classdb_unregister_extension_class(library, subject_class);
	while (name_count) {
		api.variant_get_ptr_destructor((GDExtensionVariantType)STRING_NAME)(&names[--name_count]);
	}
}

GDExtensionBool floor_init(GDExtensionInterfaceGetProcAddress get_proc, void *token, GDExtensionInitialization *init) {
	static const char *const functions[] = {GDB_FUNCTION_NAMES};
	for (int i = GDB_FIRST_REQUIRED; i < GDB_FIRST_EDITOR_ONLY; i++) {
		GDExtensionInterfaceFunctionPtr function = get_proc(functions[i]);
		memcpy((char *)&api + i * sizeof function, &function, sizeof function);
	}
	GDExtensionInterfaceFunctionPtr function = get_proc("string_to_utf8_chars");
	memcpy(&to_utf8, &function, sizeof function);
	function = get_proc("string_name_new_with_utf8_chars_and_len");
	memcpy(&new_name, &function, sizeof function);
	library = token;
	*init = (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, initialize, deinitialize};
	return true;
}
