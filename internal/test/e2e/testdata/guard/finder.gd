extends Node

@export var goal: Node
var found: Chest
