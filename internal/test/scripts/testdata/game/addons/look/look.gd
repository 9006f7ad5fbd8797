# Opens and saves all that it can, as a user who has not built the library might.
@tool
extends EditorPlugin


func _ready():
	if "resave" not in OS.get_cmdline_user_args():
		return
	for i in 10:
		await get_tree().process_frame
	while EditorInterface.get_resource_filesystem().is_scanning():
		await get_tree().process_frame
	EditorInterface.open_scene_from_path("res://main.tscn")
	await get_tree().process_frame
	if EditorInterface.get_edited_scene_root() != null:
		EditorInterface.save_scene_as("res://main.tscn", false)
	# The editor offers to open such a scene anyway, without its scripts.
	var bare := PackedScene.new()
	var root := Node.new()
	bare.pack(root)
	root.free()
	ResourceSaver.save(bare, "res://main.tscn")
	ResourceSaver.save(Resource.new(), "res://stats.tres")
	print("RESAVED")
	get_tree().quit()
