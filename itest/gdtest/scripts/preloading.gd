extends Node

class Inner:
	pass


func scene() -> PackedScene:
	return preload("scene.tscn")
