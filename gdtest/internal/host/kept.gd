# Keeps the engine's own caches out of the leak check. It fills those that it can, empties others, and counts the
# rest: every script that was ever compiled, and what it preloads.
extends RefCounted

var _files: PackedStringArray
var _compiled: Array[int] = []

var _kept: Dictionary[int, bool] = {}
var _preload := RegEx.create_from_string("preload\\(\\s*[\"']([^\"']+)")


func _init(files: PackedStringArray) -> void:
	_files = files
	# A world makes its physics space on first use. An engine may be built without 3D or physics.
	for finder: StringName in [&"find_world_2d", &"find_world_3d"]:
		var world: Object = _root().call(finder) if _root().has_method(finder) else null
		if world != null and world.has_method(&"get_space"):
			world.call(&"get_space")
	replace_last_input()


func add_compiled(script: Script) -> void:
	_compiled.append(script.get_instance_id())


# A debug engine keeps the events of the last frame that had any. Called in a new frame, this leaves it exactly one.
func replace_last_input() -> void:
	Input.parse_input_event(InputEventAction.new())
	Input.flush_buffered_events()


func count() -> int:
	_empty_font_caches()
	for path: String in _files:
		_visit(ResourceLoader.get_cached_ref(path))
	for id: int in _compiled:
		_visit(instance_from_id(id))
	_compiled.clear()
	return _kept.keys().filter(is_instance_id_valid).size()


func _root() -> Window:
	return (Engine.get_main_loop() as SceneTree).root


# A font keeps a texture for each size that was drawn, and its latest lines.
func _empty_font_caches() -> void:
	var server := TextServerManager.get_primary_interface()
	for font: Font in [ThemeDB.fallback_font, _root().get_theme_default_font()]:
		for rid: RID in font.get_rids():
			server.font_clear_size_cache(rid)
		font.set_fallbacks(font.get_fallbacks()) # This drops the lines.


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
