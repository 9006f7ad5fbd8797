# Counts the objects that the engine keeps until exit: every script that was ever compiled, and what it preloads.
extends RefCounted

var _files: PackedStringArray
var _compiled: Array[int] = []

var _kept: Dictionary[int, bool] = {}
var _preload := RegEx.create_from_string("preload\\(\\s*[\"']([^\"']+)")


func _init(files: PackedStringArray) -> void:
	_files = files


func add_compiled(script: Script) -> void:
	_compiled.append(script.get_instance_id())


func count() -> int:
	for path: String in _files:
		_visit(ResourceLoader.get_cached_ref(path))
	for id: int in _compiled:
		_visit(instance_from_id(id))
	_compiled.clear()
	return _kept.keys().filter(is_instance_id_valid).size()


func _visit(value: Variant) -> void:
	if value is Array:
		for item: Variant in value:
			_visit(item)
	elif value is Dictionary:
		_visit(value.values())
	elif value is RefCounted and not _kept.has(value.get_instance_id()):
		if value is Resource or value is SceneState:
			_kept[value.get_instance_id()] = true
			_visit_parts(value)


func _visit_parts(object: RefCounted) -> void:
	var script := object as Script
	if script:
		_visit(script.get_script_constant_map())
		for found: RegExMatch in _preload.search_all(script.source_code):
			var path := found.get_string(1)
			if not path.is_absolute_path():
				path = script.resource_path.get_base_dir().path_join(path).simplify_path()
			_visit(ResourceLoader.get_cached_ref(path))
		return
	if object is PackedScene:
		_visit(object.get_state())
	for property: Dictionary in object.get_property_list():
		if property.usage & PROPERTY_USAGE_STORAGE and property.type in [TYPE_OBJECT, TYPE_ARRAY, TYPE_DICTIONARY]:
			_visit(object.get(property.name))
