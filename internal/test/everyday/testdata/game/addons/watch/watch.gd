# Edits a scene, and prints the warnings that the Scene dock shows after each step.
@tool
extends EditorPlugin


func _ready():
	await get_tree().process_frame
	while EditorInterface.get_resource_filesystem().is_scanning():
		await get_tree().process_frame
	for i in 10:
		await get_tree().process_frame
	EditorInterface.open_scene_from_path("res://doors.tscn")
	await report("opened")
	var root = EditorInterface.get_edited_scene_root()
	prints("NOTE default", root.get_node("Door").fade.resource_path)
	for name in ["Door", "Gate", "Hatch"]:
		root.get_node(name).set("target", root.get_node("Target"))
		root.get_node(name).set("title", "Out")
	root.get_node("Whole").set("keys", PackedStringArray())
	await report("edited")
	root.get_node("Door").set("title", "")
	await report("cleared")
	EditorInterface.get_selection().clear()
	var target = root.get_node("Target")
	root.remove_child(target)
	root.get_node("Door").update_configuration_warnings()
	await report("deleted", ["Door"])
	target.free()
	print("NOTE finished")
	get_tree().quit()


func report(step, names = ["Door", "Gate", "Whole", "Hatch"]):
	var dock = EditorInterface.get_base_control().find_children("*", "SceneTreeDock", true, false)[0]
	var view = dock.find_children("*", "SceneTreeEditor", true, false).filter(func(v): return v.get_window() == dock.get_window())[0]
	await get_tree().process_frame
	# The dock shows a change when its timer ends.
	for timer in view.find_children("*", "Timer", false, false):
		while not timer.is_stopped():
			await get_tree().process_frame
	for i in 3:
		await get_tree().process_frame
	for item in view.find_children("*", "Tree", false, false)[0].get_root().get_children():
		if item.get_text(0) in names:
			var warnings = []
			for button in item.get_button_count(0):
				warnings.append_array(Array(item.get_button_tooltip_text(0, button).split("•")).slice(1))
			prints("NOTE", step, item.get_text(0) + ":", " ".join(warnings.map(func(w): return w.strip_edges())))
