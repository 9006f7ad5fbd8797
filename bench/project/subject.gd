extends Node2D
## The workloads in typed GDScript. Each loop returns a number that the driver checks.

signal ticked(value: int)


func add(a: int, b: int) -> int:
	return a + b


func loop_get(count: int) -> int:
	var last := Vector2.ZERO
	for i: int in count:
		last = get_position()
	return count * int(last.y)


func loop_set(count: int) -> int:
	for i: int in count:
		set_position(Vector2(i, 1.0))
	return int(get_position().x) + 1


func loop_node(count: int) -> int:
	for i: int in count:
		var node := Node.new()
		node.free()
	return count


func loop_ref(count: int) -> int:
	for i: int in count:
		var _resource := Resource.new()
	return count


func loop_string(count: int) -> int:
	var last := ""
	for i: int in count:
		set_editor_description("héllo, world")
		last = get_editor_description()
	return count if last == "héllo, world" else -1


func loop_emit(count: int) -> int:
	for i: int in count:
		ticked.emit(i)
	return count


func sum(values: PackedFloat32Array) -> float:
	var total := 0.0
	for value: float in values:
		total += value
	return total


func fill(count: int) -> PackedFloat32Array:
	var values := PackedFloat32Array()
	values.resize(count)
	for i: int in count:
		values[i] = i
	return values
