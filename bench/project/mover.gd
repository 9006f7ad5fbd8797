extends Node2D


func _process(_delta: float) -> void:
	set_position(get_position() + Vector2.RIGHT)
