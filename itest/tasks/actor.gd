extends Node
## The twin of Actor in classes.go.

var stage: Node
var opening: Array


func _ready() -> void:
	await play(opening)


func play(steps: Array) -> int:
	for step: Array in steps:
		if stage.over:
			break
		var result: Variant = await perform(step[0], step[1], step[2])
		stage.note(name, step[0], result)
	return steps.size()


func perform(kind: String, x: Variant, y: Variant) -> Variant:
	match kind:
		"frame":
			await get_tree().process_frame
		"physics":
			await get_tree().physics_frame
		"sleep":
			await get_tree().create_timer(x).timeout
		"pausable":
			await get_tree().create_timer(x, false, y).timeout
		"tween":
			var tween := create_tween()
			tween.tween_interval(x)
			await tween.finished
		"tick":
			await stage.get_node("Timer").timeout
		"leave":
			await tree_exiting
		"wait":
			return await Signal(stage, x)
		"ask":
			if stage.has_node(x):
				return await stage.get_node(x).play(y)
		_:
			stage.call(kind, x)
	return null
