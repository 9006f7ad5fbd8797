extends Node


func _ready():
	get_tree().quit()
