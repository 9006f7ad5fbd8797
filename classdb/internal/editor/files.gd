# Keeps what the editor knows of Go files in step with their text and with the library.
# By itself it looks again at neither a file that it has not loaded, nor one whose script a new build has changed.
@tool
extends Node

const TYPE: StringName = &"GdbridgeScript"

# The functions of the running library.
var _host: Dictionary
var _dock: Node
var _export: EditorExportPlugin
var _plugin: EditorPlugin
var _queued: bool
# For each file, the state that the editor was last told of. No state is told twice, so updates come to an end.
var _told: Dictionary[String, String]
var _clashes: Dictionary[String, bool]


func install(dock: Node, export: EditorExportPlugin) -> void:
	name = "GoFiles"
	_dock = dock
	_export = export
	add_child(dock)
	# A plugin need not be in the tree for this.
	_plugin = EditorPlugin.new()
	_plugin.add_export_plugin(export)
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	files.filesystem_changed.connect(_queue)
	files.sources_changed.connect(_queue.unbind(1))
	(Engine.get_main_loop() as SceneTree).root.add_child(self, true, INTERNAL_MODE_BACK)


func attach(host: Dictionary) -> void:
	_host = host
	_export.set(&"host", host)
	_queue()


func _exit_tree() -> void:
	_host = {}
	_plugin.remove_export_plugin(_export)
	_plugin.free()


func _queue() -> void:
	if not _queued:
		_queued = true
		_update.call_deferred()


func _update() -> void:
	_queued = false
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	# A scan ends with one of the signals.
	if _host.is_empty() or not _host.in_use.is_valid() or not _host.in_use.call() or files.is_scanning():
		return
	_dock.set_process(true)
	var types: Dictionary[String, StringName]
	var others: Dictionary[String, String]
	for path: String in _host.paths:
		if FileAccess.file_exists(path):
			types[path] = &""
	_list(files.get_filesystem(), types, others)
	var listed: Dictionary[String, Dictionary]
	for entry: Dictionary in ProjectSettings.get_global_class_list():
		listed[entry.path] = entry
	var known_clashes: Dictionary[String, bool] = _clashes
	_clashes = {}
	var stale: bool = false
	for path: String in types:
		var wanted: Dictionary = _host.global_class.call(path)
		_check_name(path, wanted.get("class", ""), others, known_clashes)
		stale = _update_file(path, types[path], listed.get(path, {}), wanted) or stale
	if stale:
		_reload_broken_scripts(files.get_filesystem())


# Finds the type of each Go file, and the file of each global class of another language.
func _list(folder: EditorFileSystemDirectory, types: Dictionary[String, StringName], others: Dictionary[String, String]) -> void:
	for i: int in folder.get_file_count():
		if folder.get_file(i).ends_with(".go"):
			types[folder.get_file_path(i)] = folder.get_file_type(i)
		elif folder.get_file_script_class_name(i):
			others[folder.get_file_script_class_name(i)] = folder.get_file_path(i)
	for i: int in folder.get_subdir_count():
		_list(folder.get_subdir(i), types, others)


func _check_name(path: String, global_name: String, others: Dictionary[String, String], known: Dictionary[String, bool]) -> void:
	if others.has(global_name) or ClassDB.class_exists(global_name):
		var message: String = _host.name_clash.call(path, others.get(global_name, ""))
		_clashes[message] = true
		if not known.has(message):
			push_error("gdbridge: " + message)


# Reports whether it told the editor anything.
func _update_file(path: String, type: StringName, listed: Dictionary, wanted: Dictionary) -> bool:
	var is_script: bool = _host.is_script.call(path)
	var state: String = str([is_script, wanted])
	var in_step: bool = is_script == (type == TYPE) and listed.is_empty() == wanted.is_empty()
	for key: String in wanted:
		in_step = in_step and listed.get(key) == wanted[key]
	if in_step:
		_told.erase(path)
	if in_step or _told.get(path) == state:
		return false
	_told[path] = state
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	if not is_script and not listed.is_empty():
		_host.set_departing.call(path)
		files.update_file(path)
		_host.set_departing.call("")
	files.update_file(path)
	return true


# A GDScript that named a Go script before it was built has failed to compile, and may compile now.
func _reload_broken_scripts(folder: EditorFileSystemDirectory) -> void:
	for i: int in folder.get_file_count():
		var script: GDScript = ResourceLoader.get_cached_ref(folder.get_file_path(i)) if folder.get_file_type(i) == &"GDScript" else null
		if script != null and script.get_instance_base_type().is_empty():
			# It looks for its exports again only if its text has changed.
			var text: String = script.source_code
			script.source_code = ""
			script.source_code = text
			script.reload(true)
	for i: int in folder.get_subdir_count():
		_reload_broken_scripts(folder.get_subdir(i))
