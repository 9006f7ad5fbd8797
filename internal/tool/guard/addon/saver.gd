# Stands before the engine's savers, and takes the saves that would lose data. Every kind of save passes here.
@tool
extends ResourceFormatSaver

## The save of resource to path was held back. source is the file that it came from, or "".
signal held(resource: Resource, path: String, source: String, text: String)

const Audit := preload("audit.gd")

## Where this session keeps unsaved changes and replaced files.
var folder: String

var _audit: Audit
var _data_folder: String
# Importers and tool scripts save from any thread.
var _lock := Mutex.new()
var _allowed: Dictionary[String, bool] = {}


func _init(audit: Audit) -> void:
	_audit = audit
	_data_folder = EditorInterface.get_editor_paths().get_project_settings_dir().get_base_dir() + "/"
	folder = _data_folder + ".gdbridge/guard/" + Time.get_datetime_string_from_system().replace(":", "-")


## Lets path be saved, whatever it loses, until the editor closes.
func allow(path: String) -> void:
	_lock.lock()
	_allowed[path] = true
	_lock.unlock()


func _recognize(resource: Resource) -> bool:
	return resource is not Script


func _recognize_path(resource: Resource, path: String) -> bool:
	path = ProjectSettings.localize_path(ResourceUID.ensure_path(path))
	if not path.begins_with("res://") or path.begins_with(_data_folder):
		return false
	_lock.lock()
	var allowed := _allowed.has(path)
	_lock.unlock()
	if not allowed and not _audit.missing_in_save(resource, path, _source(resource, path)).is_empty():
		return true
	if _audit.has_seen_missing():
		_keep_original(path)
	return false


func _save(resource: Resource, path: String, _flags: int) -> Error:
	path = ProjectSettings.localize_path(ResourceUID.ensure_path(path))
	var source := _source(resource, path)
	var text := "%s was NOT saved, since that would lose data. " % path
	text += _audit.explain(_audit.missing_in_save(resource, path, source))
	var copy := _prepare("unsaved", path)
	if ResourceSaver.save(resource, copy) == OK:
		text += "\nWhat the editor would have written, with your changes, is in %s." % copy
	push_error("gdbridge: " + text)
	held.emit(resource, path, source, text)
	# After an error the engine would try its next saver, which would write the file.
	return OK


# Returns the file that a resource was loaded from, or "".
func _source(resource: Resource, path: String) -> String:
	if resource is not PackedScene or not resource.resource_path.is_empty() or not Thread.is_main_thread():
		return resource.resource_path
	# The editor packs an open scene into a new resource, which has no path.
	if path in EditorInterface.get_open_scenes():
		return path
	var root := EditorInterface.get_edited_scene_root()
	var state := (resource as PackedScene).get_state()
	if root != null and state.get_node_count() > 0 and state.get_node_name(0) == root.name:
		return root.scene_file_path
	return ""


# Deleting a node of a missing class, or changing its type, is allowed, and may drop more than the user expects.
func _keep_original(path: String) -> void:
	if FileAccess.file_exists(path):
		var copy := _prepare("replaced", path)
		if not FileAccess.file_exists(copy):
			DirAccess.copy_absolute(path, copy)


func _prepare(kind: String, path: String) -> String:
	var copy := ProjectSettings.globalize_path(folder.path_join(kind).path_join(path.trim_prefix("res://")))
	DirAccess.make_dir_recursive_absolute(copy.get_base_dir())
	return copy
