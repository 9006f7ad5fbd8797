# Works the editor's docks and dialogs through their own controls.
@tool
extends RefCounted

var driver
var root
var settled


func _init(plugin):
	driver = plugin
	root = Engine.get_main_loop().root


func all(type, under = root):
	return under.find_children("*", type, true, false)


func shown(type, under = root):
	return all(type, under).filter(func(n): return n.visible if n is Window else n.is_visible_in_tree())


func button(text, under):
	return shown("Button", under).filter(func(b): return b.text == text or b.tooltip_text.begins_with(text))[0]


func items(tree):
	var found = []
	var item = tree.get_root()
	while item:
		found.append(item)
		item = item.get_next_in_tree()
	return found


# The last row of a tree that starts with a text.
func row(tree, text, column = 0):
	return items(tree).filter(func(i): return i.get_text(column).begins_with(text)).back()


func rows(tree, column = 0):
	return "\n".join(items(tree).map(func(i): return i.get_text(column))) + "\n"


func type_into(field, text):
	field.text = text
	field.text_changed.emit(text)


func select(path):
	EditorInterface.get_selection().clear()
	EditorInterface.get_selection().add_node(driver.node(path))
	EditorInterface.edit_node(driver.node(path))


func show_dock(type):
	var dock = all(type)[0]
	while not dock is EditorDock:
		dock = dock.get_parent()
	dock.make_visible()


# As the settings dialog does.
func set_settings(values):
	for setting in values:
		EditorInterface.get_editor_settings().set_setting("text_editor/" + setting, values[setting])
	settled = false
	await frames()
	root.get_child(0).propagate_notification(EditorSettings.NOTIFICATION_EDITOR_SETTINGS_CHANGED)
	await frames()
	settled = true


func script_of(path):
	var script = driver.node(path).get_script()
	return script.resource_path if script else "none"


# Clicks the arrow at the right of a property's name.
func revert(property):
	var at = driver.property_editor(property).get_global_rect().get_center() - Vector2(17, 0)
	await move(at, at, 0)
	await click(at, true)
	await click(at, false)


# Attach Script


func dialog():
	return shown("ScriptCreateDialog")[0]


func open_attach_dialog():
	button("Attach a new", all("SceneTreeDock")[0]).pressed.emit()
	var languages = shown("OptionButton", dialog())[0]
	for i in languages.item_count:
		if languages.get_item_text(i) == "Go":
			languages.select(i)
			languages.item_selected.emit(i)
	return [languages.text, shown("LineEdit", dialog())[1].text]


func fill_dialog(parent, path):
	var fields = shown("LineEdit", dialog())
	if parent:
		type_into(fields[0], parent)
	type_into(fields[1], path)


func dialog_says():
	return driver.texts(all("EditorValidationPanel", dialog())[0], "Label") + ("refused" if dialog().get_ok_button().disabled else "accepted")


func confirm(window):
	window.get_ok_button().pressed.emit()


# The FileSystem dock


func file_tree():
	return shown("Tree", EditorInterface.get_file_system_dock())[0]


func scene_tree():
	return shown("Tree", all("SceneTreeDock")[0])[0]


func middle(tree, item):
	var area = tree.get_item_area_rect(item)
	return tree.global_position + Vector2(tree.size.x / 2, area.get_center().y)


func drag(file, node_name):
	EditorInterface.select_file(file)
	await frames()
	var from = middle(file_tree(), row(file_tree(), file.get_file()))
	var to = middle(scene_tree(), row(scene_tree(), node_name))
	await move(from, from, 0)
	await click(from, true)
	await move(from, from + Vector2(0, -30), MOUSE_BUTTON_MASK_LEFT)
	await move(from, to + Vector2(5, 0), MOUSE_BUTTON_MASK_LEFT)
	await move(to + Vector2(5, 0), to, MOUSE_BUTTON_MASK_LEFT)
	await click(to, false)


func frames():
	for i in 2:
		await root.get_tree().process_frame


func move(from, to, buttons):
	var event = InputEventMouseMotion.new()
	event.relative = to - from
	event.button_mask = buttons
	await send(event, to)


func click(at, pressed):
	var event = InputEventMouseButton.new()
	event.button_index = MOUSE_BUTTON_LEFT
	event.button_mask = MOUSE_BUTTON_MASK_LEFT if pressed else 0
	event.pressed = pressed
	await send(event, at)


func send(event, at):
	event.position = at
	event.global_position = at
	root.warp_mouse(at)
	Input.parse_input_event(event)
	await frames()


# The Signals dock


func signal_tree():
	return shown("Tree", all("ConnectionsDock")[0])[0]


func activate(text):
	row(signal_tree(), text).select(0)
	signal_tree().item_activated.emit()


func connect_dialog():
	return shown("ConnectDialog")[0]


func pick_methods():
	button("Pick", connect_dialog()).pressed.emit()
	var popup = shown("AcceptDialog", connect_dialog())[0]
	return rows(all("Tree", popup)[0])


# The script editor


func code():
	return EditorInterface.get_script_editor().get_current_editor().get_base_editor()


func caret():
	var script = EditorInterface.get_script_editor().get_current_script()
	return "%s:%d." % [script.resource_path, code().get_caret_line() + 1] if script else "nowhere"


func append(text):
	var last = code().get_line_count() - 1
	code().insert_text(text, last, code().get_line(last).length())


func menu(title, entry):
	for m in shown("MenuButton", EditorInterface.get_script_editor()).filter(func(b): return b.text == title):
		var popup = m.get_popup()
		for i in popup.item_count:
			if popup.get_item_text(i) == entry:
				popup.id_pressed.emit(popup.get_item_id(i))
				return true
	return false


# The name of the theme's colour for the first place that has a text.
func colour(text):
	var at = code().search(text, TextEdit.SEARCH_MATCH_CASE, 0, 0)
	var spans = code().syntax_highlighter.get_line_syntax_highlighting(at.y)
	var found = spans[spans.keys().filter(func(column): return column <= at.x).max()].color
	for kind in ["keyword", "control_flow_keyword", "comment", "string", "engine_type"]:
		if EditorInterface.get_editor_settings().get_setting("text_editor/theme/highlighting/%s_color" % kind) == found:
			return kind


# Links


# Clicks a link at the start of a message in the Output panel.
func follow(link):
	show_dock("EditorLog")
	var label = all("RichTextLabel", all("EditorLog")[0])[0]
	await frames()
	var line = label.get_character_line(label.get_parsed_text().rfind(link + " - "))
	label.scroll_to_line(line)
	await frames()
	var at = label.global_position + Vector2(140, label.get_line_offset(line) - label.get_v_scroll_bar().value + label.get_line_height(line) * 0.7)
	await move(at, at, 0)
	await click(at, true)
	await click(at, false)


func error_tree():
	return all("Tree", all("ScriptEditorDebugger")[0]).filter(func(t): return t.columns == 2 and t.get_parent().name.begins_with("Errors"))[0]


func show_errors():
	show_dock("EditorDebuggerNode")
	error_tree().get_parent().show()
	error_tree().get_root().set_collapsed_recursive(false)
