# Times calls of one small method, and prints a line for each round: the case, then nanoseconds for GDScript and Go.
extends Node


class Adder:
	func add(a: int, b: int) -> int:
		return a + b


var _count: int = int(OS.get_cmdline_user_args()[0])
var _rounds: int = int(OS.get_cmdline_user_args()[1])


func _ready() -> void:
	var loops: Dictionary[String, Array] = {"typed": [_typed_script, _typed_go], "untyped": [_untyped.bind(Adder), _untyped.bind(GoAdder)]}
	var places: Dictionary[String, Callable] = {"main": _here, "worker": _in_pool.bind(1), "two_workers": _in_pool.bind(2)}
	for _round: int in _rounds:
		for place: String in places:
			for kind: String in loops:
				print("result %s/%s %f %f" % [place, kind, _time(places[place], loops[kind][0]), _time(places[place], loops[kind][1])])
	get_tree().quit()


func _time(place: Callable, loop: Callable) -> float:
	var start: int = Time.get_ticks_usec()
	place.call(loop)
	return (Time.get_ticks_usec() - start) * 1000.0 / _count


func _here(loop: Callable) -> void:
	loop.call()


func _in_pool(loop: Callable, threads: int) -> void:
	WorkerThreadPool.wait_for_group_task_completion(WorkerThreadPool.add_group_task(loop.unbind(1), threads, threads, true))


func _typed_script() -> void:
	var adder: Adder = Adder.new()
	var sum: int = 0
	for i: int in _count:
		sum = adder.add(sum, 1)
	_check(sum)


func _typed_go() -> void:
	var adder: GoAdder = GoAdder.new()
	var sum: int = 0
	for i: int in _count:
		sum = adder.add(sum, 1)
	_check(sum)


func _untyped(type: Variant) -> void:
	var adder: Variant = type.new()
	var sum: int = 0
	for i: int in _count:
		sum = adder.add(sum, 1)
	_check(sum)


func _check(sum: int) -> void:
	if sum != _count:
		push_error("the sum is %d, not %d" % [sum, _count])
