extends RefCounted

@export var locked: int
var _level := 0


func _get(name):
	return _level if name == "dial" else null


func _set(name, value):
	if name != "dial" and name != "locked":
		return false
	_level = value
	return true


func _get_property_list():
	return [{name = "dial", type = TYPE_INT, usage = PROPERTY_USAGE_DEFAULT}]


func _validate_property(property):
	if property.name == "locked":
		property.usage |= PROPERTY_USAGE_READ_ONLY


func _property_can_revert(name):
	return name == "dial"


func _property_get_revert(name):
	return 3 if name == "dial" else null


func _to_string():
	return "dials"
