# Keeps the editor from saving over files that it could not load whole because a Go class is missing.
# It is GDScript since it must work when no Go library is loaded. This file is the part that talks to the user.
@tool
extends EditorPlugin

const Audit := preload("audit.gd")
const Export := preload("export.gd")
const Saver := preload("saver.gd")

var _audit: Audit
var _saver: Saver
var _tripwire: WeakRef
var _export: Export
var _dialog: AcceptDialog
# The files that the dialog is about, and what it says of each.
var _shown: Dictionary[String, String] = {}
# The instance IDs of the open scenes that were examined, and of those with a save held back.
var _examined: Dictionary[int, bool] = {}
var _unsaved: Dictionary[int, bool] = {}


# Whenever the list of script classes changes, the editor drops every saver that is a script. Only the engine holds
# this one, so it ends at that moment, before anything can be saved.
class Tripwire extends ResourceFormatSaver:
	var on_removed: Callable

	func _notification(what: int) -> void:
		if what == NOTIFICATION_PREDELETE and on_removed.is_valid():
			on_removed.call()


func _enter_tree() -> void:
	_audit = Audit.new()
	_saver = Saver.new(_audit)
	_export = Export.new()
	# The editor marks a file as saved after the saver returns, so that must be undone later.
	_saver.held.connect(_on_held, CONNECT_DEFERRED)
	_install()
	add_export_plugin(_export)
	scene_changed.connect(_on_scene_changed)
	scene_saved.connect(_on_scene_saved)
	GDExtensionManager.extension_loaded.connect(_on_extension_loaded)


func _exit_tree() -> void:
	GDExtensionManager.extension_loaded.disconnect(_on_extension_loaded)
	scene_saved.disconnect(_on_scene_saved)
	scene_changed.disconnect(_on_scene_changed)
	remove_export_plugin(_export)
	var tripwire: Tripwire = _tripwire.get_ref()
	tripwire.on_removed = Callable()
	ResourceSaver.remove_resource_format_saver(tripwire)
	ResourceSaver.remove_resource_format_saver(_saver)
	if is_instance_valid(_dialog):
		_dialog.queue_free()


# Only the current tab can be marked as unsaved. This makes the editor ask before it closes one of the others.
func _get_unsaved_status(for_scene: String) -> String:
	for root: Node in EditorInterface.get_open_scene_roots():
		if root != null and not for_scene.is_empty() and root.scene_file_path == for_scene and _unsaved.has(root.get_instance_id()):
			return "%s was not saved, because a class is missing." % for_scene
	return ""


func _install() -> void:
	var tripwire := Tripwire.new()
	tripwire.on_removed = _install
	_tripwire = weakref(tripwire)
	ResourceSaver.add_resource_format_saver(tripwire)
	ResourceSaver.add_resource_format_saver(_saver, true)


func _on_extension_loaded(_extension: GDExtension) -> void:
	_audit.note_new_classes()


func _on_scene_changed(current: Node) -> void:
	if current != null and _unsaved.has(current.get_instance_id()):
		EditorInterface.mark_scene_as_unsaved()
	for root: Node in EditorInterface.get_open_scene_roots():
		if root == null or _examined.has(root.get_instance_id()):
			continue
		_examined[root.get_instance_id()] = true
		var missing := _audit.missing_in_open_scene(root)
		if not missing.is_empty():
			var text := "%s cannot be saved, since that would lose data. %s" % [root.scene_file_path, _audit.explain(missing)]
			push_warning("gdbridge: " + text)
			_show(root.scene_file_path, text)


func _on_scene_saved(path: String) -> void:
	# If this save was held too, _on_held follows.
	for root: Node in EditorInterface.get_open_scene_roots():
		if root != null and root.scene_file_path == path:
			_unsaved.erase(root.get_instance_id())


func _on_held(resource: Resource, path: String, source: String, text: String) -> void:
	# After Save As, the editor has given the scene or resource the name of a file that was not written.
	for root: Node in EditorInterface.get_open_scene_roots():
		if root != null and root.scene_file_path == path:
			root.scene_file_path = source
			_unsaved[root.get_instance_id()] = true
			if root == EditorInterface.get_edited_scene_root():
				EditorInterface.mark_scene_as_unsaved()
	if resource is not PackedScene:
		if resource.resource_path != source:
			resource.take_over_path(source)
		EditorInterface.set_object_edited(resource, true)
	_show(path, text)


func _show(path: String, text: String) -> void:
	if not is_instance_valid(_dialog):
		_dialog = AcceptDialog.new()
		_dialog.name = "GoGuard"
		_dialog.title = "A Class Is Missing"
		_dialog.dialog_autowrap = true
		_dialog.exclusive = false # One of the editor's own dialogs may be open.
		_dialog.add_button("Allow Saving and Lose the Data", true).pressed.connect(_on_allowed)
		EditorInterface.get_base_control().add_child(_dialog)
	if not _dialog.visible:
		_shown.clear()
	_shown[path] = text
	_dialog.dialog_text = text
	if _shown.size() > 1:
		_dialog.dialog_text += "\n\nThe Output panel has the same for each of: " + ", ".join(_shown.keys())
	if not _dialog.visible:
		_dialog.popup_centered(Vector2i(Vector2(640, 0) * EditorInterface.get_editor_scale()))


func _on_allowed() -> void:
	for path: String in _shown:
		_saver.allow(path)
		print("gdbridge: %s can now be saved. The file that it replaces will be kept in %s." % [path, _saver.folder])
	_dialog.hide()
