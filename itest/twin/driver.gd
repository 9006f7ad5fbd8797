# Applies one operation to a subject of either language, and writes down what came of it.
extends RefCounted

const Twin := preload("subject.gen.gd")


class Errors extends Logger:
	var messages: PackedStringArray

	func _log_error(_function: String, _file: String, _line: int, code: String, why: String, _notify: bool, kind: int,
			_traces: Array[ScriptBacktrace]) -> void:
		if kind != ERROR_TYPE_WARNING:
			messages.append(code + why)


var values := preload("values.gd").new()
var typed := preload("typed.gen.gd").new()
var errors := Errors.new()
var model := Twin.new()
var types: Dictionary[String, int] = {}
var heard: Variant


func _init() -> void:
	OS.add_logger(errors)
	for property: Dictionary in model.get_property_list():
		types[property.name] = property.type


func finish() -> void:
	OS.remove_logger(errors)
	model.free()
	values.node.free()


func take_errors() -> String:
	var text := "\n".join(errors.messages)
	errors.messages.clear()
	return text


func make(i: int, from: int) -> Variant:
	var property := "value%d" % i
	return values.make(from, types[property], model.get(property))


# Gives member i the value that it starts with in GDScript.
func reset(o: Node, i: int) -> void:
	var zero: Variant = model.get("value%d" % i)
	o.set("value%d" % i, zero.duplicate() if typeof(zero) >= TYPE_DICTIONARY else zero)


func side(o: Node) -> String:
	return "go" if o is Subject else "attached" if o is Attached else "script"


func path_set(o: Node, i: int, x: Variant) -> void:
	o.set("value%d" % i, x)


func path_assign(o: Variant, i: int, x: Variant) -> void:
	o["value%d" % i] = x


func path_typed_assign(o: Node, i: int, x: Variant) -> void:
	typed.call("%s_assign%d" % [side(o), i], o, x)


func path_call(o: Node, i: int, x: Variant) -> Variant:
	return o.callv("keep%d" % i, [x])


func path_typed_call(o: Node, i: int, x: Variant) -> Variant:
	return typed.call("%s_call%d" % [side(o), i], o, x)


func path_exact_call(o: Node, i: int, x: Variant) -> Variant:
	return typed.call("%s_exact%d" % [side(o), i], o, x)


func path_bound_method(o: Node, i: int, x: Variant) -> Variant:
	return Callable(o, "keep%d" % i).bind(x).call()


func path_closure(o: Node, i: int, x: Variant) -> Variant:
	return o.closure(i).call(x)


func path_adopt(o: Node, i: int, x: Variant) -> void:
	o.adopt(i, x)


func path_argument_count(o: Node, i: int, x: Variant) -> void:
	o.callv("keep%d" % i, [])
	o.callv("keep%d" % i, [x, x])


func path_signal_to_method(o: Node, i: int, x: Variant) -> void:
	o.connect("sent%d" % i, Callable(o, "keep%d" % i))
	emit_once(o, i, x)


func path_signal_to_closure(o: Node, i: int, x: Variant) -> void:
	o.listen(i)
	emit_once(o, i, x)


func emit_once(o: Node, i: int, x: Variant) -> void:
	o.emit_signal("sent%d" % i, x)
	for connection: Dictionary in o.get_signal_connection_list("sent%d" % i):
		connection.signal.disconnect(connection.callable)


func path_announce(o: Node, i: int, _x: Variant) -> Variant:
	heard = "nothing"
	o.connect("sent%d" % i, func(x: Variant) -> void: heard = x, CONNECT_ONE_SHOT)
	o.announce(i)
	return heard


func path_halve(o: Variant, i: int, _x: Variant) -> void:
	o["value%d" % i] *= 0.5


func path_clear_in_place(o: Variant, i: int, _x: Variant) -> void:
	var held: Variant = o.get("value%d" % i)
	if typeof(held) >= TYPE_DICTIONARY:
		held.clear()


func path_duplicate(o: Node, i: int, _x: Variant) -> Variant:
	return read_and_free(o.duplicate(), i)


func path_save_text(o: Node, i: int, _x: Variant) -> Variant:
	return save(o, i, "user://twin.tscn")


func path_save_binary(o: Node, i: int, _x: Variant) -> Variant:
	return save(o, i, "user://twin.scn")


# Saves the one member alone, so that no other's trouble shows in it.
func save(o: Node, i: int, path: String) -> Variant:
	var x: Variant = o.get("value%d" % i)
	if "Node2D" in show(x, []):
		return "not saved" # Loading would make a copy of the node, which nobody frees.
	if x is float and is_zero_approx(x):
		return "not saved" # Whether the engine takes that for the default depends on its build.
	var alone := another(o)
	alone.name = "Alone"
	alone.set("value%d" % i, x)
	var scene := PackedScene.new()
	scene.pack(alone)
	alone.free()
	ResourceSaver.save(scene, path)
	scene = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	return read_and_free(scene.instantiate(), i) if scene else "not loaded"


func path_create(o: Node, i: int, _x: Variant) -> Variant:
	return read_and_free(another(o), i)


func another(o: Node) -> Node:
	return Subject.new() if o is Subject else o.get_script().new()


func read_and_free(o: Node, i: int) -> Variant:
	var x: Variant = o.get("value%d" % i)
	o.free()
	return x


# Gives the member a node, alone or in its kind of container, and frees the node.
func path_free(o: Node, i: int, _x: Variant) -> Variant:
	var doomed: Array[Node] = [Node2D.new(), Node2D.new()]
	var x: Variant = model.get("value%d" % i)
	if x is Array and x.get_typed_class_name() != &"Gradient" and x.get_typed_builtin() in [TYPE_NIL, TYPE_OBJECT]:
		x = x.duplicate()
		x.append_array([doomed[0], values.node, doomed[1]])
	elif x is Dictionary and x.get_typed_key_builtin() in [TYPE_NIL, TYPE_OBJECT]:
		x = x.duplicate()
		x.merge({values.node: 1, doomed[0]: 2, doomed[1]: 2})
	else:
		x = doomed[0]
	o.set("value%d" % i, x)
	for node: Node in doomed:
		node.free()
	return o.get("value%d" % i)


func path_pass_freed(o: Node, i: int, _x: Variant) -> void:
	if types["value%d" % i] == TYPE_RID and o is Twin:
		o.set("value%d" % i, RID()) # The engine would ask the freed object for its RID, and crash.
		return
	var doomed: Variant = Node2D.new()
	var arguments: Array = [doomed]
	doomed.free()
	o.callv("keep%d" % i, arguments)


# Describes x with its types. Each name in lenient hides one kind of difference.
func show(x: Variant, lenient: PackedStringArray) -> String:
	match typeof(x):
		TYPE_OBJECT:
			if is_instance_valid(x):
				return x.get_class()
			return "null" if "freed-is-null" in lenient or str(x) == "<Object#null>" else "freed"
		TYPE_ARRAY:
			var parts: PackedStringArray
			for i: int in x.size():
				parts.append(show(x[i], lenient))
			return "Array[%d%s](%s)" % [x.get_typed_builtin(), x.get_typed_class_name(), ", ".join(parts)]
		TYPE_DICTIONARY:
			return show_dictionary(x, lenient)
		TYPE_FLOAT:
			return var_to_str(PackedFloat32Array([x])[0] if "float32" in lenient else x)
		TYPE_CALLABLE, TYPE_SIGNAL, TYPE_RID:
			return "%s(%s)" % [type_string(typeof(x)), x]
	return var_to_str(x)


func show_dictionary(x: Dictionary, lenient: PackedStringArray) -> String:
	var parts: PackedStringArray
	var keys := x.keys()
	var held := x.values()
	for i: int in keys.size():
		var freed := typeof(keys[i]) == TYPE_OBJECT and not is_instance_valid(keys[i])
		if not (freed and "freed-keys" in lenient):
			parts.append("%s: %s" % [show(keys[i], lenient), show(held[i], lenient)])
	if "key-order" in lenient:
		parts.sort()
	return "Dictionary[%d%s, %d](%s)" % [x.get_typed_key_builtin(), x.get_typed_key_class_name(), x.get_typed_value_builtin(), ", ".join(parts)]


# Returns the numbers in x, at any depth.
func numbers(x: Variant) -> Array:
	if x is int or x is float:
		return [x]
	if x is String and x.is_valid_float():
		return [float(x)]
	var found: Array = []
	if typeof(x) >= TYPE_DICTIONARY:
		for part: Variant in (x.keys() + x.values() if x is Dictionary else x):
			found += numbers(part)
	return found


# Returns what the engine's assign makes of the container x for member i, or null if that is no typed container.
func retyped(i: int, x: Variant) -> Variant:
	var copy: Variant = model.get("value%d" % i)
	if typeof(copy) not in [TYPE_ARRAY, TYPE_DICTIONARY] or not copy.is_typed() or typeof(x) < TYPE_DICTIONARY:
		return null
	copy = copy.duplicate()
	copy.assign(x)
	return copy


# Reports whether x, or an element of it, has nothing that a value or element of member i could be made from.
func is_nonsense(i: int, x: Variant) -> bool:
	var type := types["value%d" % i]
	if type in [TYPE_INT, TYPE_FLOAT]:
		return typeof(x) in [TYPE_STRING, TYPE_STRING_NAME] and not str(x).is_valid_float()
	if type == TYPE_ARRAY and typeof(x) in values.PACKED:
		var converted: Variant = retyped(i, x)
		return converted != null and converted.size() < x.size()
	if type not in values.PACKED or type == TYPE_PACKED_STRING_ARRAY or x is not Array:
		return false
	var family: Array = values.FAMILIES.filter(func(f: Array) -> bool: return values.PACKED[type] in f)[0]
	var numeric := TYPE_FLOAT in family
	return x.any(func(e: Variant) -> bool: return typeof(e) not in family and not (numeric and e is String and e.is_valid_float()))
