# Reloads one Go extension when its library changes, or asks for a restart where that cannot be done.
@tool
extends Node

const POLL_MILLISECONDS: int = 50
const DEFAULT_LIMIT: int = 100
const TESTED_PLATFORMS: String = "linux/amd64,windows/amd64"
const PROCESS_SWITCHES: Dictionary[String, StringName] = {
	"_process": &"set_process",
	"_physics_process": &"set_physics_process",
	"_input": &"set_process_input",
	"_shortcut_input": &"set_process_shortcut_input",
	"_unhandled_input": &"set_process_unhandled_input",
	"_unhandled_key_input": &"set_process_unhandled_key_input",
}

# The file of the newest runtime, which reads this as it starts.
var running_copy: String
var reloads: int

var _key: StringName
var _extension: String
var _extension_time: int
var _reloadable: bool
var _host: Dictionary
var _values: RefCounted
var _dialog: ConfirmationDialog
var _progress: Node
var _plugin_script: Script
var _next_poll: int
var _refresh_due: bool
# What the reload under way changes. It is empty between reloads.
var _plan: Dictionary


func install(key: StringName, extension: String, values: RefCounted, host: Dictionary) -> void:
	name = "GoSupervisor"
	_key = key
	_extension = extension
	_values = values
	attach(host)
	Engine.set_meta(key, self)
	GDExtensionManager.extension_unloading.connect(_on_unloading)
	GDExtensionManager.extension_loaded.connect(_on_loaded)
	var tree: SceneTree = Engine.get_main_loop()
	tree.node_added.connect(_on_node_added)
	for node: Node in tree.root.find_children("*", "ProgressDialog", true, false):
		_progress = node
	_values.track_open_scenes()
	# In front, it hears of the focus before the editor does.
	tree.root.add_child.call_deferred(self, true, INTERNAL_MODE_FRONT)


func attach(host: Dictionary) -> void:
	_host = host
	_values.classes = host.classes
	_values.scripts = host.scripts
	_extension_time = FileAccess.get_modified_time(_extension)
	var description: ConfigFile = ConfigFile.new()
	_reloadable = description.load(_extension) == OK and description.get_value("configuration", "reloadable", false)


# The editor makes the plugin at once or, while it is starting, after its first scan.
func expect_plugin(script: Script) -> void:
	_plugin_script = script


func build() -> bool:
	return _host.is_empty() or _host.build.call()


func add_handler(path: String, text: String, method: String, parameters: PackedStringArray, parent: String) -> Dictionary:
	if _host.is_empty():
		return {"failure": "the Go library is not loaded"}
	return _host.add_handler.call(path, text, method, parameters, parent)


func _process(_delta: float) -> void:
	if Time.get_ticks_msec() >= _next_poll and not _host.is_empty():
		_next_poll = Time.get_ticks_msec() + POLL_MILLISECONDS
		_host.report_failure.call()
		_update.call_deferred()
		_refresh.call_deferred()


func _notification(what: int) -> void:
	if what == NOTIFICATION_APPLICATION_FOCUS_IN and not _host.is_empty():
		# The editor is about to reload whatever has a new file time, with none of the checks here.
		_update()
		if not _host.is_empty():
			_host.disguise.call()
			if _limitation() and FileAccess.get_modified_time(_extension) != _extension_time:
				_host.set_file_time.call(_extension, _extension_time)


func _exit_tree() -> void:
	Engine.remove_meta(_key)
	var arguments: PackedStringArray = OS.get_restart_on_exit_arguments()
	var reopens: bool = OS.is_restart_on_exit_set() and ("-e" in arguments or "--editor" in arguments)
	if reopens and not _host.is_empty() and _host.request_restart.call():
		OS.set_restart_on_exit(false)


func _on_node_added(node: Node) -> void:
	if node.is_class("ProgressDialog"):
		_progress = node
	if _plugin_script != null and node.get_class() == "EditorPlugin" and node.get_script() == null:
		node.set_script(_plugin_script)
		node.set(&"supervisor", self)
		_plugin_script = null
	_values.track(node)


# A task with a progress bar runs frames from the middle of its work, which may be inside Go. A scan calls Go from its thread.
func _is_busy() -> bool:
	if EditorInterface.get_resource_filesystem().is_scanning():
		return true
	return is_instance_valid(_progress) and _progress.is_inside_tree() and _progress.get(&"visible")


func _update() -> void:
	if _host.is_empty() or not _plan.is_empty() or _is_busy() or not _host.changed.call() or not _prepare():
		return
	if GDExtensionManager.reload_extension(_extension) != GDExtensionManager.LOAD_STATUS_OK:
		_plan = {}
		_ask_for_restart("the engine could not reload the extension", not _host.is_empty())
		_host = {}


# Why no build at all can be loaded, or "".
func _limitation() -> String:
	var platforms: String = ProjectSettings.get_setting("gdbridge/reload/platforms", TESTED_PLATFORMS)
	var limit: int = ProjectSettings.get_setting("gdbridge/reload/limit", DEFAULT_LIMIT)
	if not _reloadable:
		return "%s does not say reloadable=true" % _extension
	if not _host.platform in platforms.replace(" ", "").split(","):
		return "reloading is untested on %s, which is not in the setting gdbridge/reload/platforms" % _host.platform
	if reloads >= limit:
		return "this editor has reached its limit of %d reloads, each of which leaves a Go runtime behind" % limit
	return ""


# Checks the library's file and starts it beside the running build. False means that the old code stays.
func _prepare() -> bool:
	if not _host.differs.call():
		_withdraw_request()
		return false
	var obstacles: PackedStringArray
	var plan: Dictionary
	if _limitation():
		obstacles.append(_limitation())
	else:
		plan = _host.examine.call()
		if plan.has("broken"):
			push_error("gdbridge: the new build does not start, so the editor keeps the old code: " + plan.broken)
		if not plan.has("obstacles"):
			return false
		obstacles = plan.obstacles
		for use: String in _values.uses_of(plan.removed):
			obstacles.append(use)
	if obstacles.is_empty():
		var failure: String = _start(_host.load_new.call(), plan)
		if not failure:
			_withdraw_request()
			return true
		obstacles.append("the system could not load one more build (%s)" % failure)
	_ask_for_restart("; ".join(obstacles), true)
	return false


func _start(loaded: Dictionary, plan: Dictionary) -> String:
	if loaded.has("failure"):
		return loaded.failure
	running_copy = loaded.path
	_plan = plan
	if plan.redescribed:
		_values.remember()
	# This waits for the thread that loads the help, which the engine's reload would race with.
	EditorInterface.get_script_editor().clear_docs_from_script(get_script())
	return ""


func _on_unloading(extension: GDExtension) -> void:
	if extension.resource_path != _extension or _host.is_empty():
		return
	# A reload that a script asked for cannot be refused. If the new build will not do, the old one starts afresh.
	if _plan.is_empty() and not _prepare():
		var failure: String = _start(_host.load_same.call(), {"redescribed": false, "overrides": {}, "same": true})
		if failure:
			_ask_for_restart("the system could not load one more build (%s)" % failure, false)
	_host.retire.call()
	_host = {}


func _on_loaded(extension: GDExtension) -> void:
	if extension.resource_path != _extension or _plan.is_empty():
		return
	var plan: Dictionary = _plan
	_plan = {}
	reloads += 1
	if plan.redescribed:
		_values.restore()
		_switch_on(plan.overrides)
		for page: Node in EditorInterface.get_script_editor().find_children("*", "EditorHelp", true, false):
			page.notification(Control.NOTIFICATION_THEME_CHANGED)  # An open page is written anew only for this.
		var inspected: Object = EditorInterface.get_inspector().get_edited_object()
		if inspected != null:
			inspected.notify_property_list_changed.call_deferred()
		_refresh_due = true
		_refresh.call_deferred()
	print("gdbridge: restarted the old Go code" if plan.has("same") else "gdbridge: reloaded the Go code")


# The editor refreshes its help and its scripts on this signal. That drops what was typed and not saved, so it waits for the save.
func _refresh() -> void:
	if not _refresh_due:
		return
	for tab: ScriptEditorBase in EditorInterface.get_script_editor().get_open_script_editors():
		var text: TextEdit = tab.get_base_editor() as TextEdit
		if text != null and text.get_version() != text.get_saved_version():
			return
	_refresh_due = false
	GDExtensionManager.emit_signal(&"extensions_reloaded")


# The engine looks for these overrides only as a node becomes ready.
func _switch_on(overrides: Dictionary) -> void:
	for node: Node in _values.nodes():
		var script: Script = node.get_script()
		var tool_name: String = String(script.get_global_name()) if script != null and script.is_tool() else ""
		for virtual: String in PackedStringArray(overrides.get(node.get_class(), [])) + PackedStringArray(overrides.get(tool_name, [])):
			if PROCESS_SWITCHES.has(virtual):
				node.call(PROCESS_SWITCHES[virtual], true)


func _ask_for_restart(reason: String, classes_intact: bool) -> void:
	_withdraw_request()
	var advice: String = "Until then the editor runs the old code; the game runs the new."
	if not classes_intact:
		advice = "Do not save first: the open scenes have lost their Go classes."
	push_warning("gdbridge: restart the editor to use the new Go code: %s. %s" % [reason, advice])
	_dialog = ConfirmationDialog.new()
	_dialog.name = "GoRestart"
	_dialog.title = "Restart for the New Go Code"
	_dialog.dialog_text = "The new Go code needs a restart of the editor: %s.\n\n%s" % [reason, advice]
	_dialog.dialog_autowrap = true
	_dialog.ok_button_text = "Save & Restart" if classes_intact else "Restart"
	_dialog.cancel_button_text = "Later"
	# The user is typing in another program, or may have another dialog open.
	_dialog.exclusive = false
	_dialog.unfocusable = true
	_dialog.confirmed.connect(EditorInterface.restart_editor.bind(classes_intact))
	EditorInterface.get_base_control().add_child(_dialog)
	_dialog.popup_centered(Vector2i(Vector2(520, 0) * EditorInterface.get_editor_scale()))


func _withdraw_request() -> void:
	if is_instance_valid(_dialog):
		_dialog.get_parent().remove_child(_dialog)
		_dialog.queue_free()
	_dialog = null
