# Evaluates each line that the test sends, and answers with the result as text.
@tool
extends EditorPlugin

var peer := StreamPeerTCP.new()
var input := ""
var kept := {}
var hands = preload("hands.gd").new(self)


func _enter_tree():
	if OS.has_environment("DRIVER_PORT"):
		peer.connect_to_host("127.0.0.1", int(OS.get_environment("DRIVER_PORT")))


func _process(_delta):
	# A window that nobody looks at would run ten frames a second.
	OS.low_processor_usage_mode_sleep_usec = 10000
	peer.poll()
	if peer.get_status() != StreamPeerTCP.STATUS_CONNECTED or peer.get_available_bytes() == 0:
		return
	input += peer.get_utf8_string(peer.get_available_bytes())
	if not input.ends_with("\n"):
		return
	var expression := Expression.new()
	var failed := expression.parse(input, ["EditorInterface", "ClassDB", "ProjectSettings", "GDExtensionManager", "OS"])
	input = ""
	var result = null if failed else expression.execute([EditorInterface, ClassDB, ProjectSettings, GDExtensionManager, OS], self)
	if failed or expression.has_execute_failed():
		result = "FAILED: " + expression.get_error_text()
	peer.put_data((JSON.stringify(str(result)) + "\n").to_utf8_buffer())


func is_idle():
	var files := EditorInterface.get_resource_filesystem()
	return not files.is_scanning() and files.get_filesystem().get_file_count() > 0 and EditorInterface.get_edited_scene_root() != null


func node(path):
	return EditorInterface.get_edited_scene_root().get_node(path)


func keep(key, value):
	kept[key] = value


func focus():
	get_tree().notification(NOTIFICATION_APPLICATION_FOCUS_IN)


func restart_request():
	return EditorInterface.get_base_control().get_node_or_null("GoRestart")


func texts(root, type):
	var found := ""
	for control in root.find_children("*", type, true, false):
		if not control.is_queued_for_deletion():
			found += (control.get_parsed_text() if control is RichTextLabel else control.text) + "\n"
	return found


func output():
	return texts(get_tree().root.find_children("*", "EditorLog", true, false)[0], "RichTextLabel")


func help(type):
	EditorInterface.set_main_screen_editor("Script")
	EditorInterface.get_script_editor().goto_help("class_name:" + type)
	return texts(EditorInterface.get_script_editor(), "RichTextLabel")


func property_editor(property):
	for editor in EditorInterface.get_inspector().find_children("*", "EditorProperty", true, false):
		if editor.get_edited_property() == property and not editor.is_queued_for_deletion():
			return editor


# Rests the pointer on a property.
func hover(property):
	var event := InputEventMouseMotion.new()
	event.position = property_editor(property).get_global_rect().position + Vector2(30, 10)
	event.global_position = event.position
	event.relative = Vector2.ONE
	get_tree().root.warp_mouse(event.position)
	Input.parse_input_event(event)


func tooltip():
	var found := ""
	for bit in get_tree().root.find_children("*", "EditorHelpBitTooltip", true, false):
		found += texts(bit, "RichTextLabel")
	return found


func icon(node_name):
	var dock = get_tree().root.find_children("*", "SceneTreeDock", true, false)[0]
	for tree in dock.find_children("*", "Tree", true, false):
		for item in tree.get_root().get_children() if tree.get_root() else []:
			if item.get_text(0) == node_name:
				return item.get_icon(0).resource_path


func screenshot(path):
	return get_tree().root.get_texture().get_image().save_png(path)
