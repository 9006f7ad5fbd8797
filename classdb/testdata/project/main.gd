extends Node


func _ready() -> void:
	var old: Base = Old.new()
	add_child(old)
	prints("SEEN format 1:", old, old.kind(), old.level, old.items, old.sum(), old.sum(4, 0), Old.version(), Old.ANSWER)
	Tool.register_late()
	get_tree().quit()
