extends RefCounted

const Twin := preload("twin.gd")


func test_property_metadata_matches_gdscript(t):
	var go := ClassDB.class_get_property_list("Exports", true)
	var script: Script = Twin
	var twin := script.get_script_property_list().filter(func(p): return p.name != "twin.gd")
	if not t.equal(go.map(func(p): return p.name), twin.map(func(p): return p.name)):
		return
	for i in go.size():
		if go[i].hint == PROPERTY_HINT_TOOL_BUTTON and not OS.has_feature("editor"):
			continue # Templates ignore that annotation.
		# GDScript has no type for a bitfield, and names its own enums after the script.
		if go[i].name == "feature":
			t.equal(go[i].class_name, "Calculator.Features")
			go[i].class_name = &""
			go[i].usage &= ~PROPERTY_USAGE_CLASS_IS_BITFIELD
		twin[i].class_name = str(twin[i].class_name).replace("res://classes/twin.gd", "Exports")
		twin[i].usage &= ~PROPERTY_USAGE_SCRIPT_VARIABLE
		for key in ["type", "hint", "hint_string", "usage", "class_name"]:
			t.equal(go[i][key], twin[i][key], "%s of %s" % [key, go[i].name])


func test_containers_have_the_twins_types(t):
	var go: Node = t.add(Exports.new())
	var twin: Node = t.add(Twin.new())
	for name in ["list", "numbers", "dice", "moods", "skins", "targets", "grid", "table", "scores", "loot", "extras", "lookup"]:
		t.is_true(go.get(name).is_same_typed(twin.get(name)), name)


func test_variant_containers_are_shared_from_the_start(t):
	var go: Exports = t.add(Exports.new())
	go.list.append(1)
	go.dice.append(6)
	go.table["a"] = 1
	go.extras["b"] = 2
	t.equal([go.list, go.dice, go.table, go.extras], [[1], [6], {"a": 1}, {"b": 2}])


func test_a_method_is_a_tool_button(t):
	var go: Exports = t.add(Exports.new())
	go.rebuild_button.call()
	t.equal(go.rebuilds, 1)
