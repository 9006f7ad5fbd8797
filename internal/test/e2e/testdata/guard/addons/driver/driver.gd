# Does what a person would in the editor, by the plan that GUARD_PLAN names.
# A plan is a list of calls, since the editor cancels an await whenever it looks for a library.
@tool
extends EditorPlugin

const SCENES = ["chest.tscn", "room.tscn", "inherited.tscn", "vault.tscn", "scripted.tscn"]

var steps = []
var kept = []
var frame = 0
var busy = false


func _ready():
	call(OS.get_environment("GUARD_PLAN"))
	steps.append_array([["wait_for_help"], ["finish"]])


func _process(_delta):
	if busy or steps.is_empty() or EditorInterface.get_resource_filesystem().is_scanning():
		return
	frame += 1
	if frame < 10 or frame % 3 != 0:
		return
	busy = true
	# A step that returns false is tried again.
	if not is_same(callv(steps[0][0], steps[0].slice(1)), false):
		steps.pop_front()
	busy = false


func change(scene, save_as = ""):
	steps.append_array([["open", scene], ["touch"], ["save", save_as if save_as else scene]])


func built():
	change("chest.tscn", "packed.scn")
	for scene in SCENES:
		change(scene)
	steps.append_array([["save_binary"], ["move", ".next", OS.get_environment("GUARD_LIBRARY")], ["has_class", "Gem"]])
	change("room.tscn")


func unbuilt():
	steps.append_array([["add_global_class"], ["touch_resources"]])
	change("plain.tscn") # This also saves the resources.
	for scene in SCENES + ["packed.scn"]:
		change(scene)
	change("room.tscn", "copy.tscn")
	steps.append_array([["show_path"], ["save_all"], ["move", ".bin", "bin"], ["load_library"], ["save_resources"]])
	for scene in SCENES + ["packed.scn"]:
		change(scene)


func renamed():
	change("room.tscn")
	steps.append_array([["open", "vault.tscn"], ["delete", "Chest"], ["save", "vault.tscn"], ["dismiss"]])
	change("chest.tscn")
	steps.append_array([["allow"], ["save", "chest.tscn"]])


func open(scene):
	EditorInterface.open_scene_from_path("res://" + scene)


func touch():
	EditorInterface.get_edited_scene_root().editor_description += "edited"
	EditorInterface.mark_scene_as_unsaved()


func delete(node):
	EditorInterface.get_edited_scene_root().get_node(node).free()


func save(path):
	EditorInterface.save_scene_as("res://" + path, false)


# Play saves in this way too.
func save_all():
	EditorInterface.save_all_scenes()


func show_path():
	print("after Save As: ", EditorInterface.get_edited_scene_root().scene_file_path)


func save_binary():
	ResourceSaver.save(load("res://effects.tres"), "res://effects.res")


func touch_resources():
	for file in ["effects.tres", "effects.res"]:
		kept.append(load("res://" + file))
		kept[-1].resource_name = "edited"
		EditorInterface.set_object_edited(kept[-1], true)
	ResourceSaver.save(kept[0], "res://copy.tres")


func save_resources():
	for resource in kept:
		ResourceSaver.save(resource)


# This makes the editor drop the savers that are scripts.
func add_global_class():
	FileAccess.open("res://named.gd", FileAccess.WRITE).store_string("class_name Named\nextends Node\n")
	EditorInterface.get_resource_filesystem().update_file("res://named.gd")


func move(from, to):
	DirAccess.rename_absolute("res://" + from, "res://" + to)


func has_class(type):
	return ClassDB.class_exists(type)


func load_library():
	GDExtensionManager.load_extension("res://mygame.gdextension")
	print("library arrived: ", has_class("Chest"))


func dismiss():
	EditorInterface.get_base_control().get_node("GoGuard").hide()


func allow():
	for button in EditorInterface.get_base_control().get_node("GoGuard").find_children("*", "Button", true, false):
		if button.text.begins_with("Allow"):
			button.pressed.emit()


# The editor crashes if it quits while a thread is loading its help. Opening a page waits for that.
func wait_for_help():
	EditorInterface.get_script_editor().goto_help("class_name:MissingNode")


func finish():
	print("driver finished")
	get_tree().quit()
