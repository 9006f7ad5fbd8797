# Makes the odd values that the twins are given.
extends RefCounted

const PLAIN: Array = [
	null, false, true, 0, 1, -1, 3, 127, 128, -129, 255, 256, 65536, 1 << 31, -(1 << 31), 1 << 32, (1 << 53) + 1,
	9223372036854775807, -9223372036854775807 - 1,
	0.0, 0.1, 1.0 / 3, 16777217.0, 2.5, -2.5, -0.9, 255.9, 3e9, 1e19, -1e19, 1e39, 1e-50, INF, -INF, NAN,
	"", "text", "12", "-1.5", "red", "#ff000080", "a/b:c", "é世🎮", "two\nlines \"quoted\"", &"", &"name", ^"", ^"../a:b",
	Vector2(1.5, -2.5), Vector2(INF, 0), Vector2i(1, -2), Vector3(1.5, 2, 3), Vector3i(1, 2, 3), Vector4(1.5, 2, 3, 4), Vector4i(1, 2, 3, 4),
	Rect2(1.5, 2, 3, 4), Rect2i(1, 2, 3, 4), Plane(0, 1, 0, 2), Quaternion(0, 1, 0, 0), AABB(Vector3.UP, Vector3.ONE), Basis.FLIP_X,
	Transform2D(Vector2.DOWN, Vector2.LEFT, Vector2.ONE), Transform3D(Basis.FLIP_Y, Vector3.ONE), Projection.ZERO, Color(2, 0.5, 0, 0.25),
]

# The types of one family have conversions among them.
const FAMILIES: Array = [
	[TYPE_BOOL, TYPE_INT, TYPE_FLOAT], [TYPE_STRING, TYPE_STRING_NAME, TYPE_NODE_PATH], [TYPE_COLOR, TYPE_STRING, TYPE_INT],
	[TYPE_VECTOR2, TYPE_VECTOR2I, TYPE_VECTOR3, TYPE_VECTOR3I, TYPE_VECTOR4, TYPE_VECTOR4I], [TYPE_RECT2, TYPE_RECT2I],
	[TYPE_TRANSFORM2D, TYPE_TRANSFORM3D, TYPE_BASIS, TYPE_QUATERNION, TYPE_PROJECTION], [TYPE_OBJECT, TYPE_NIL], [TYPE_RID, TYPE_OBJECT],
]

const PACKED: Dictionary[int, int] = {
	TYPE_PACKED_BYTE_ARRAY: TYPE_INT, TYPE_PACKED_INT32_ARRAY: TYPE_INT, TYPE_PACKED_INT64_ARRAY: TYPE_INT,
	TYPE_PACKED_FLOAT32_ARRAY: TYPE_FLOAT, TYPE_PACKED_FLOAT64_ARRAY: TYPE_FLOAT, TYPE_PACKED_STRING_ARRAY: TYPE_STRING,
	TYPE_PACKED_VECTOR2_ARRAY: TYPE_VECTOR2, TYPE_PACKED_VECTOR3_ARRAY: TYPE_VECTOR3, TYPE_PACKED_VECTOR4_ARRAY: TYPE_VECTOR4,
	TYPE_PACKED_COLOR_ARRAY: TYPE_COLOR,
}

var random := RandomNumberGenerator.new()
var node := Node2D.new()
var gradient := Gradient.new()
var texture := PlaceholderTexture2D.new()
var scalars: Array = PLAIN + [node, gradient, texture, node.get_canvas_item(), RID(), node.hide, Callable(), node.draw, Signal()]
var by_type: Dictionary[int, Array] = {}


func _init() -> void:
	for x: Variant in scalars:
		by_type.get_or_add(typeof(x), []).append(x)


func pick(list: Array) -> Variant:
	return list[random.randi() % list.size()]


func chance(p: float) -> bool:
	return random.randf() < p


# Returns a value that is no container, and likely one that converts to type.
func scalar(type: int) -> Variant:
	if type == TYPE_NIL or not by_type.has(type) or chance(0.15):
		return pick(scalars)
	var families := FAMILIES.filter(func(family: Array) -> bool: return type in family)
	return pick(by_type[type if families.is_empty() or chance(0.4) else pick(pick(families))])


# Returns the same value for the same seed, in new containers. It is likely to suit a variable that holds model.
func make(from: int, type: int, model: Variant) -> Variant:
	random.seed = from
	if chance(0.2 if type != TYPE_NIL else 0.6):
		model = pick([[], {}, PackedInt32Array(), PackedStringArray(), null, null])
		type = typeof(model)
	if type == TYPE_DICTIONARY:
		return dictionary(model)
	if type == TYPE_ARRAY or type in PACKED:
		return array(type, model)
	return scalar(type)


func array(type: int, model: Variant) -> Variant:
	var element: int = PACKED[type] if type in PACKED else model.get_typed_builtin()
	var exact := chance(0.5)
	var list: Array = model.duplicate() if exact and type == TYPE_ARRAY else []
	for i: int in random.randi() % 4:
		var x: Variant = scalar(element)
		if not exact or fits(x, element, list.get_typed_class_name()):
			list.append([x] if element == TYPE_NIL and chance(0.1) else x)
	return type_convert(list, type) if exact else list


func dictionary(model: Dictionary) -> Dictionary:
	var exact := chance(0.5)
	var table: Dictionary = model.duplicate() if exact else {}
	var key_type := model.get_typed_key_builtin()
	var value_type := model.get_typed_value_builtin()
	for i: int in random.randi() % 4:
		var key: Variant = scalar(key_type)
		var x: Variant = scalar(value_type)
		if not exact or fits(key, key_type, model.get_typed_key_class_name()) and fits(x, value_type, &""):
			table[key] = x
	return table


func fits(x: Variant, type: int, of_class: StringName) -> bool:
	return type == TYPE_NIL or typeof(x) == type and (of_class.is_empty() or x.is_class(of_class))
