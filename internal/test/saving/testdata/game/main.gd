# Prints every value that the game gets from the files, as: VALUE file node property value.
extends Node

const Plan = preload("plan.gd")


func _ready():
	if "prepare" in OS.get_cmdline_user_args():
		write_binary_files()
	for path in Plan.FILES:
		var loaded = load(path)
		if loaded is PackedScene:
			var root = loaded.instantiate()
			for node in root.get_children():
				if node.name.begins_with("Resources"):
					for key in node.get_meta_list():
						report(path, key, node.get_meta(key), Plan.RESOURCE)
				else:
					report(path, node.name, node, Plan.NODE + ["extra"])
			root.free()
		else:
			report(path, "Main", loaded, Plan.RESOURCE)
	await use_stale_files()
	print("NOTE finished")
	get_tree().quit()


func report(path, label, object, properties):
	for property in properties:
		prints("VALUE", path.trim_prefix("res://"), label, property, describe(object.get(property), object))


func describe(value, holder) -> String:
	if value is Node:
		return "node " + str(holder.get_path_to(value))
	if value is Gradient:
		return "gradient %d" % value.interpolation_mode
	if value is Resource:
		return "item %d" % value.level
	if value is Array:
		return str(value.map(describe.bind(holder)))
	if value is Dictionary:
		var entries = value.keys().map(func(key): return describe(key, holder) + ": " + describe(value[key], holder))
		entries.sort()
		return "{%s}" % ", ".join(entries)
	return var_to_str(value)


# No class writes the old names any more. A loaded scene keeps its file's names, and a MissingResource takes any.
func write_binary_files():
	for folder in ["res://go/untouched/", "res://go/opened/"]:
		ResourceSaver.save(load(folder + "old.tscn"), folder + "old_binary.scn")
		var values = load(folder + "changed.tres")
		var old = stand_in("OldStats")
		for property in Plan.RESOURCE:
			old.set(property if property == "resource_name" else "old_" + property, values.get(property))
		ResourceSaver.save(old, folder + "old_binary.res")
	var stale = stand_in("Item")
	stale.set("padding", "long enough for several blocks ".repeat(500))
	stale.set("gone_from_binary", 1)
	ResourceSaver.save(stale, "res://stale/item.res", ResourceSaver.FLAG_COMPRESS)


func stand_in(type):
	var resource = MissingResource.new()
	resource.original_class = type
	resource.recording_properties = true
	return resource


func use_stale_files():
	var root = load("res://stale/outer.tscn").instantiate()
	var kept = [load("res://stale/item.tres"), load("res://stale/item.res"), load("res://stale/outer.tscn").instantiate()]
	# These only probe, although the files have the same names for other objects.
	root.get_node("Clean").set("gone_from_scene", 1)
	root.get_node("Clean").set("probed", 1)
	kept[0].set("gone_from_part", 1)
	kept[1].set("probed", 1)
	Item.new().set("probed", 1)
	Gauge.new().set("level", 1) # The search for lost values must not call its getter.
	await get_tree().process_frame
	await get_tree().process_frame
	root.free()
	kept[2].free()
