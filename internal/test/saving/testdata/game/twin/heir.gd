extends "plain.gd"


func _init():
	super()
	hidden_value = 9
	z_index = 9
