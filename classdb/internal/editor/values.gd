# Knows the edited objects of Go classes and scripts, and keeps the values that a reload leaves no property for.
@tool
extends RefCounted

const CONVERTIBLE: Array[Array] = [[TYPE_INT, TYPE_FLOAT], [TYPE_STRING, TYPE_STRING_NAME, TYPE_NODE_PATH]]

var classes: PackedStringArray
# The functions of the library for its scripts. It is empty if another library gives the language.
var scripts: Dictionary

# The nodes that have been in an edited scene. Those of other tabs, and those that undo can bring back, are out of the tree.
var _nodes: Dictionary[int, bool]
var _prune_at: int = 1024
var _kept: Array[Value]


class Value:
	var id: int
	var property: String
	var value: Variant
	var reported: bool


func track(node: Node) -> void:
	if EditorInterface.get_editor_viewport_2d().is_ancestor_of(node):
		_nodes[node.get_instance_id()] = true
		if _nodes.size() > _prune_at:
			_prune_at = 2 * nodes().size() + 1024


func track_open_scenes() -> void:
	for root: Node in EditorInterface.get_open_scene_roots():
		if root != null:
			for node: Node in root.find_children("*", "", true, false) + [root]:
				_nodes[node.get_instance_id()] = true


func nodes() -> Array[Node]:
	var alive: Array[Node]
	for id: int in _nodes.keys():
		if is_instance_id_valid(id):
			alive.append(instance_from_id(id))
		else:
			_nodes.erase(id)
	return alive


# Says, for each of the removed classes that is in use, where. The engine would turn such an object into its parent class.
func uses_of(removed: PackedStringArray) -> PackedStringArray:
	var uses: Dictionary[String, String]
	if not removed.is_empty():
		for object: Object in _instances():
			if object.get_class() in removed:
				uses.get_or_add(object.get_class(), "the class %s is gone, but %s is one" % [object.get_class(), _describe(object)])
	return PackedStringArray(uses.values())


# Notes every value of a Go property that is not its default.
func remember() -> void:
	for object: Object in _instances():
		for property: String in _go_properties(object):
			var value: Variant = object.get(property)
			var default: Variant = _default(object, property)
			if value != null and (typeof(value) != typeof(default) or value != default):
				var kept: Value = Value.new()
				kept.id = object.get_instance_id()
				kept.property = property
				kept.value = value
				_kept.append(kept)


# Puts back what the engine could not, and keeps the rest until a later build has a property for it.
func restore() -> void:
	var waiting: Array[Value]
	for kept: Value in _kept:
		var object: Object = instance_from_id(kept.id)
		if object == null or _put_back(object, kept):
			continue
		waiting.append(kept)
		if not kept.reported:
			kept.reported = true
			push_warning(("gdbridge: %s has no property %s that can hold its value, %s, any more. " +
					"The value comes back if the property does while this scene is open.") % [_describe(object), kept.property, kept.value])
	_kept = waiting


func _put_back(object: Object, kept: Value) -> bool:
	# An old name has the setter of the property's present name.
	var setter: String = ClassDB.class_get_property_setter(object.get_class(), kept.property)
	if setter.begins_with("@"):
		kept.property = setter.trim_prefix("@").trim_suffix("_setter")
	elif _has_go_script(object) and scripts.renamed_to.call(object.get_script(), kept.property):
		kept.property = scripts.renamed_to.call(object.get_script(), kept.property)
	var info: Dictionary = _go_properties(object).get(kept.property, {})
	if info.is_empty():
		return false
	var default: Variant = _default(object, kept.property)
	var value: Variant = _converted(kept.value, info.type)
	var current: Variant = object.get(kept.property)
	if _fits(value, info, default):
		if kept.reported or typeof(current) != typeof(kept.value) or typeof(value) != typeof(kept.value):
			object.set(kept.property, value)
		return true
	# A placeholder takes a value of any type.
	if not _fits(current, info, default):
		object.set(kept.property, default)
	return false


# Converts only where nothing is lost.
func _converted(value: Variant, type: int) -> Variant:
	for family: Array in CONVERTIBLE:
		if typeof(value) in family and type in family and type_convert(type_convert(value, type), typeof(value)) == value:
			return type_convert(value, type)
	return value


func _fits(value: Variant, info: Dictionary, default: Variant) -> bool:
	if typeof(value) != info.type:
		return info.type == TYPE_NIL or (info.type == TYPE_OBJECT and value == null)
	if info.type == TYPE_OBJECT:
		return not is_instance_valid(value) or not ClassDB.class_exists(info.class_name) or value.is_class(info.class_name)
	if info.type in [TYPE_ARRAY, TYPE_DICTIONARY] and typeof(default) == info.type:
		return not default.is_typed() or not value.is_typed() or value.is_same_typed(default)
	return true


func _has_go_script(object: Object) -> bool:
	return not scripts.is_empty() and object.get_script() != null and object.get_script().is_class("GdbridgeScript")


func _default(object: Object, property: String) -> Variant:
	if _has_go_script(object) and ClassDB.class_get_property_getter(object.get_class(), property).is_empty():
		return object.get_script().get_property_default_value(property)
	return ClassDB.class_get_property_default_value(object.get_class(), property)


# The stored properties that Go classes and a Go script give the object, by name.
func _go_properties(object: Object) -> Dictionary[String, Dictionary]:
	var properties: Dictionary[String, Dictionary]
	var type: String = object.get_class()
	while type in classes:
		for info: Dictionary in ClassDB.class_get_property_list(type, true):
			if info.usage & PROPERTY_USAGE_STORAGE:
				properties[info.name] = info
		type = ClassDB.get_parent_class(type)
	if _has_go_script(object):
		for info: Dictionary in object.get_property_list():
			if info.usage & PROPERTY_USAGE_STORAGE and info.usage & PROPERTY_USAGE_SCRIPT_VARIABLE:
				properties[info.name] = info
	return properties


func _instances() -> Array[Object]:
	var pending: Array = [EditorInterface.get_inspector().get_edited_object()]
	pending.append_array(nodes())
	_add_loaded_files(EditorInterface.get_resource_filesystem().get_filesystem(), pending)
	var seen: Dictionary[int, bool]
	var found: Array[Object]
	while not pending.is_empty():
		var item: Variant = pending.pop_back()
		if not is_instance_valid(item) or seen.has(item.get_instance_id()):
			continue
		seen[item.get_instance_id()] = true
		if item.get_class() in classes or _has_go_script(item):
			found.append(item)
		for info: Dictionary in item.get_property_list():
			if info.usage & PROPERTY_USAGE_STORAGE and info.type in [TYPE_NIL, TYPE_OBJECT, TYPE_ARRAY, TYPE_DICTIONARY]:
				_add_resources(item.get(info.name), pending, 0)
	return found


func _add_resources(value: Variant, pending: Array, depth: int) -> void:
	if typeof(value) == TYPE_OBJECT:
		if is_instance_valid(value) and value is Resource:
			pending.append(value)
	elif depth > 8:
		return  # A container may hold itself.
	elif value is Dictionary:
		_add_resources(value.keys() + value.values(), pending, depth)
	elif value is Array:
		for element: Variant in value:
			_add_resources(element, pending, depth + 1)


func _add_loaded_files(folder: EditorFileSystemDirectory, pending: Array) -> void:
	if folder == null:
		return
	for i: int in folder.get_file_count():
		if folder.get_file(i).get_extension() in ["tres", "res", "tscn", "scn"]:
			pending.append(ResourceLoader.get_cached_ref(folder.get_file_path(i)))
	for i: int in folder.get_subdir_count():
		_add_loaded_files(folder.get_subdir(i), pending)


func _describe(object: Object) -> String:
	if object is Node:
		var scene: String = (object.owner if object.owner else object).scene_file_path
		return "the node %s%s" % [object.name, " in " + scene if scene else ""]
	if object is Resource and object.resource_path:
		return "the resource " + object.resource_path
	return "an unsaved " + object.get_class()
