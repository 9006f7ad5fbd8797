# Opens and saves every file in the folders named opened and unbuilt, as a user would.
@tool
extends EditorPlugin

const Plan = preload("res://plan.gd")


func _ready():
	if not OS.has_environment("RESAVE"):
		return
	await frames(10)
	while EditorInterface.get_resource_filesystem().is_scanning():
		await frames(1)
	for path in Plan.FILES:
		if "/untouched/" in path:
			continue
		if path.get_extension() in ["tres", "res"]:
			ResourceSaver.save(load(path))
			continue
		EditorInterface.open_scene_from_path(path)
		await frames(2)
		var root = EditorInterface.get_edited_scene_root()
		if path.ends_with("/opened/all.tscn"):
			edit(root)
		EditorInterface.save_scene_as(path, false)
		if path == "res://go/opened/all.tscn":
			look_at_placeholders(root)
		EditorInterface.close_scene()
		await frames(1)
	load("res://addons/resave/makers.gd").report()
	var stale = load("res://stale/outer.tscn").instantiate()
	await frames(2)
	stale.free()
	print("NOTE finished")
	get_tree().quit()


func frames(count):
	for i in count:
		await get_tree().process_frame


# Gives untouched nodes the values of their changed and their zeroed neighbours, as the inspector would.
func edit(root):
	for node in root.get_children():
		for state in [["Edited", "Changed"], ["Cleared", "Zero"]]:
			if node.name.begins_with(state[0]):
				var model = root.get_node(node.name.replace(state[0], state[1]))
				for property in Plan.NODE:
					var value = model.get(property)
					if value is Array:
						value = value.duplicate()
						for i in value.size():
							if is_same(value[i], model):
								value[i] = node
					node.set(property, value)


func look_at_placeholders(root):
	var item = ClassDB.instantiate("Item")
	item.level = 4
	prints("NOTE a tool sees", root.get_node("UntouchedTool").promote(item), "and leaves", item.level)

	var first = root.get_node("UntouchedPlain")
	var array = Plan.NODE.filter(func(property): return first.get(property) is Array)[0]
	first.get(array).append(5)
	prints("NOTE containers", first.get(array), root.get_node("Friend").get(array), ClassDB.class_get_property_default_value("Plain", array))
	prints("NOTE placeholder", first.z_index, Engine.get_singleton("Single").hidden_value, first.call("greet"))

	var made = Heir.new()
	var scripted = load("res://go/virtual.gd").new()
	prints("NOTE new", made.greet(), scripted.greet(), root.get_node("UntouchedTool").construct(scripted.get_script()))
	root.add_child(made)
	made.free()
	scripted.free()
