# The argument of a GDScript test function. It records, and RunScript reports.
extends RefCounted

var _done := false
var _skipped := ""
var _failures := PackedStringArray()
var _notes := PackedStringArray()
var _error_texts := PackedStringArray()
var _error_counts := PackedInt64Array()
var _added: Array[int] = []


static func test_names(script: Script) -> PackedStringArray:
	var names := PackedStringArray()
	for method: Dictionary in script.get_script_method_list():
		var name: String = method.name
		if name.begins_with("test_") and not names.has(name):
			names.append(name)
	return names


func equal(got: Variant, want: Variant, message := "") -> bool:
	return _check(_same(got, want), "got %s, want %s" % [_show(got), _show(want)], message)


func not_equal(got: Variant, other: Variant, message := "") -> bool:
	return _check(not _same(got, other), "got %s, want anything else" % [_show(got)], message)


func near(got: Variant, want: Variant, tolerance := 0.00001, message := "") -> bool:
	var distance := INF
	if _is_number(got) and _is_number(want):
		distance = absf(got - want)
	elif typeof(got) == typeof(want) and typeof(got) in [TYPE_VECTOR2, TYPE_VECTOR3, TYPE_VECTOR4]:
		distance = got.distance_to(want)
	return _check(distance <= tolerance, "got %s, want %s within %s" % [_show(got), _show(want), tolerance], message)


func is_true(value: Variant, message := "") -> bool:
	return equal(value, true, message)


func is_false(value: Variant, message := "") -> bool:
	return equal(value, false, message)


func expect_error(text: String, count := 1) -> void:
	_error_texts.append(text)
	_error_counts.append(count)


func fail(message: String) -> void:
	_failures.append(_place() + message)


func note(message: String) -> void:
	_notes.append(_place() + message)


func skip(reason: String) -> void:
	_skipped = reason if reason else "skipped"


func add(node: Node) -> Node:
	_added.append(node.get_instance_id())
	_tree().root.add_child(node)
	return node


func frames(count: int) -> void:
	for i: int in count:
		await _tree().process_frame


func _start(instance: Object, method: StringName) -> void:
	_run(instance, method)


func _run(instance: Object, method: StringName) -> void:
	if instance.get_method_argument_count(method) == 1:
		await instance.call(method, self)
	else:
		fail("declare it with one parameter: func %s(t)" % method)
	_done = true


func _free_added() -> void:
	for id: int in _added:
		if is_instance_id_valid(id):
			instance_from_id(id).free()


func _tree() -> SceneTree:
	return Engine.get_main_loop() as SceneTree


func _check(held: bool, complaint: String, message: String) -> bool:
	if not held:
		fail(complaint + (": " + message if message else ""))
	return held


# Comparing unlike types is a script error, and 1 is not 1.0 to a test of a binding. Kinds of text may mix.
func _same(a: Variant, b: Variant) -> bool:
	if typeof(a) == typeof(b):
		return a == b
	if _is_text(a) and _is_text(b):
		return str(a) == str(b)
	return _is_null(a) and _is_null(b)


func _is_null(value: Variant) -> bool:
	return typeof(value) in [TYPE_NIL, TYPE_OBJECT] and value == null


func _is_text(value: Variant) -> bool:
	return typeof(value) in [TYPE_STRING, TYPE_STRING_NAME]


func _is_number(value: Variant) -> bool:
	return typeof(value) in [TYPE_INT, TYPE_FLOAT]


func _show(value: Variant) -> String:
	return "%s (%s)" % [str(value), type_string(typeof(value))]


# The release template keeps no call stack.
func _place() -> String:
	for trace: ScriptBacktrace in Engine.capture_script_backtraces():
		for i: int in trace.get_frame_count():
			if trace.get_frame_file(i).begins_with("res://"):
				return "%s:%d: " % [trace.get_frame_file(i), trace.get_frame_line(i)]
	return ""
