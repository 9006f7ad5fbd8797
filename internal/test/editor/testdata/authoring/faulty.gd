extends Node


func _ready():
	$Faulty.call("trip")
