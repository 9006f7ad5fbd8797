extends Node

@export var idol: Walker
