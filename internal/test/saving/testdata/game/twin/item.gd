extends Resource

@export var level: int
