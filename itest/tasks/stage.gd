extends Node
## Writes down what its actors do, between marks of the frame's own steps.

signal none
signal one(a: int)
signal two(a: int, b: String)

var trace: PackedStringArray
var steps_taken := 0
var over := false


func _init() -> void:
	process_mode = PROCESS_MODE_PAUSABLE
	var timer := Timer.new()
	timer.name = "Timer"
	timer.wait_time = 0.06
	timer.autostart = true
	add_child(timer)


func _process(_delta: float) -> void:
	note(&"stage", "process", null)
	shout.call_deferred(["none", "one", "two"][Engine.get_process_frames() % 3])


func _physics_process(_delta: float) -> void:
	note(&"stage", "physics_process", null)


func note(who: StringName, what: String, result: Variant) -> void:
	trace.append("%d/%d %s %s %s" % [Engine.get_process_frames(), Engine.get_physics_frames(), who, what, result])
	steps_taken += int(who != &"stage")


func shout(signal_name: String) -> void:
	note(&"stage", "before " + signal_name, null)
	match signal_name:
		"none":
			none.emit()
		"one":
			one.emit(trace.size())
		"two":
			two.emit(trace.size(), "b")
	note(&"stage", "after " + signal_name, null)


func remove(actor: String) -> void:
	if has_node(actor):
		get_node(actor).queue_free()
