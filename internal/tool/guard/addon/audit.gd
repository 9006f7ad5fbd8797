# Finds what a scene or resource needs and the editor lacked when it loaded it: classes, and scripts that name them.
#
# The engine loads a MissingNode or MissingResource in place of an unknown class. Those drop node references,
# connections, sub-resources and an instance's overrides, and they stay when the class arrives. So whatever
# was once found missing counts as missing until the editor restarts.
@tool
extends RefCounted

const SavedFile := preload("saved_file.gd")

# Guards all the variables below, since saves come from any thread. It may be taken twice.
var _lock := Mutex.new()
var _missing: Dictionary[String, bool] = {}
# What each scene lacked through the scenes that it instances or inherits. Mending those does not bring its overrides back.
var _lacked: Dictionary[String, PackedStringArray] = {}
# The engine's classes, and whether the Go library was there, before the latest extension was loaded.
var _classes: Dictionary[String, bool] = {}
var _had_library := false
# While note_new_classes runs, the classes that have just come.
var _arriving: Dictionary[String, bool] = {}


func _init() -> void:
	for type: String in ClassDB.get_class_list():
		_classes[type] = true
	_had_library = _has_library()


func has_seen_missing() -> bool:
	_lock.lock()
	var seen := not _missing.is_empty()
	_lock.unlock()
	return seen


## Returns what is missing for resource, which came from the file source, to be saved whole over path.
func missing_in_save(resource: Resource, path: String, source: String) -> PackedStringArray:
	var found: Dictionary[String, bool] = {}
	_lock.lock()
	_search_file(path, found)
	if source != path:
		_search_file(source.get_slice("::", 0), found)
	if resource is PackedScene:
		var state := (resource as PackedScene).get_state()
		_search_nodes(state, found)
		_search_instances(state, found, {})
	_lock.unlock()
	return found.keys()


## Returns what is missing in a scene of the editor. It is for the main thread.
func missing_in_open_scene(root: Node) -> PackedStringArray:
	var path := root.scene_file_path
	var stand_ins := root.find_children("*", "MissingNode", true, false)
	if root is MissingNode:
		stand_ins.append(root)
	var scene: PackedScene = null
	if (not stand_ins.is_empty() or not _had_library) and FileAccess.file_exists(path):
		scene = load(path)

	var found: Dictionary[String, bool] = {}
	_lock.lock()
	if scene != null:
		_search_instances(scene.get_state(), found, {})
		if not found.is_empty():
			_lacked[path] = PackedStringArray(found.keys())
		_search_nodes(scene.get_state(), found)
	for node: MissingNode in stand_ins:
		_check_class(node.original_class, found)
	_search_file(path, found)
	_lock.unlock()
	return found.keys()


## Notes which classes of a new library came too late for what is already loaded. It is for the main thread.
func note_new_classes() -> void:
	var arriving: Dictionary[String, bool] = {}
	var classes: Dictionary[String, bool] = {}
	for type: String in ClassDB.get_class_list():
		classes[type] = true
		if not _classes.has(type):
			arriving[type] = true
	_lock.lock()
	_classes = classes
	_arriving = arriving
	_lock.unlock()
	if arriving.is_empty():
		return

	for root: Node in EditorInterface.get_open_scene_roots():
		if root != null:
			missing_in_open_scene(root)
	_lock.lock()
	_search_loaded(EditorInterface.get_resource_filesystem().get_filesystem())
	_arriving = {}
	_lock.unlock()
	# The engine lists an extension only after it has announced it.
	_look_for_library.call_deferred()


## Gives the cause and the cure.
func explain(missing: PackedStringArray) -> String:
	const RESTART := "choose Project > Reload Current Project, without saving"
	var absent := PackedStringArray()
	for type: String in missing:
		if not type.contains("/") and not ClassDB.class_exists(type):
			absent.append(type)
	if not _has_library():
		return "It needs %s, and the Go library is not loaded.\nFix: run `go tool gdbridge build` in the project's folder, then %s." % [
			", ".join(missing), RESTART]
	if absent.is_empty():
		return "It was loaded while the editor lacked %s.\nFix: %s." % [", ".join(missing), RESTART]
	return ("It needs %s, which no loaded library has.\nFix: if the Go library is out of date, run `go tool gdbridge build`. "
		+ "If the class was renamed, write `//gd:class was=%s` above it and build. Then %s. "
		+ "If it was removed for good, delete its nodes, or allow the save.") % [", ".join(absent), absent[0], RESTART]


func _look_for_library() -> void:
	_lock.lock()
	_had_library = _has_library()
	_lock.unlock()


func _has_library() -> bool:
	for path: String in GDExtensionManager.get_loaded_extensions():
		if SavedFile.describes_go_library(path):
			return true
	return false


func _check_class(type: String, found: Dictionary[String, bool]) -> void:
	if type.is_empty() or ClassDB.class_exists(type) and not _missing.has(type) and not _arriving.has(type):
		return
	for script: Dictionary in ProjectSettings.get_global_class_list():
		if script["class"] == type:
			return
	_missing[type] = true
	found[type] = true


# A script that names a Go class does not compile without the library, and its node then loses its node references.
func _check_script(script: Script, found: Dictionary[String, bool]) -> void:
	if _missing.has(script.resource_path) or not _had_library and script.get_instance_base_type().is_empty():
		_missing[script.resource_path] = true
		found[script.resource_path] = true


# Resources are looked for on disk, since one of a missing class may have been dropped while loading.
func _search_file(path: String, found: Dictionary[String, bool]) -> void:
	for type: String in _lacked.get(path, PackedStringArray()):
		found[type] = true
	for type: String in SavedFile.resource_classes(path):
		_check_class(type, found)


func _search_nodes(state: SceneState, found: Dictionary[String, bool]) -> void:
	for node: int in state.get_node_count():
		_check_class(state.get_node_type(node), found)
		if _had_library and _missing.is_empty():
			continue
		for property: int in state.get_node_property_count(node):
			var value: Variant = state.get_node_property_value(node, property)
			if state.get_node_property_name(node, property) == &"script" and value is Script:
				_check_script(value, found)


# The root of an inherited scene counts as an instance of its base.
func _search_instances(state: SceneState, found: Dictionary[String, bool], visited: Dictionary[PackedScene, bool]) -> void:
	for node: int in state.get_node_count():
		var scene := state.get_node_instance(node)
		if scene != null and not visited.has(scene):
			visited[scene] = true
			_search_file(scene.resource_path, found)
			_search_nodes(scene.get_state(), found)
			_search_instances(scene.get_state(), found, visited)


func _search_loaded(folder: EditorFileSystemDirectory) -> void:
	if folder == null:
		return
	for i: int in folder.get_file_count():
		if ResourceLoader.has_cached(folder.get_file_path(i)):
			_search_file(folder.get_file_path(i), {})
	for i: int in folder.get_subdir_count():
		_search_loaded(folder.get_subdir(i))
