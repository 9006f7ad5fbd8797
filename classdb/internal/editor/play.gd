# Builds the Go code before the editor starts the game.
@tool
extends EditorPlugin

var supervisor: Node


func _build() -> bool:
	return supervisor.build()
