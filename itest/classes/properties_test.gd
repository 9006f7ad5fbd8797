extends RefCounted


func test_setters_and_getters(t):
	var g := Gauge.new()
	t.is_false(g.full)
	g.level = 99
	g.caption = "hi"
	t.equal([g.level, g.full, g.caption], [10, true, "hi!"])
	t.equal(find(g, "full")[0].usage, PROPERTY_USAGE_EDITOR | PROPERTY_USAGE_READ_ONLY)


func test_a_setters_error_is_logged(t):
	var g := Gauge.new()
	g.caption = "hi"
	t.expect_error("Gauge.caption: the caption is empty")
	g.caption = ""
	t.equal(g.caption, "hi!")


# The inspector reverts to these.
func test_defaults_come_from_on_init(t):
	t.equal(ClassDB.class_get_property_default_value("Gauge", "level"), 5)
	t.equal(ClassDB.class_get_property_default_value("Boss", "health"), 100)
	t.equal(ClassDB.class_get_property_default_value("Actor", "health"), 10)


func test_dynamic_properties(t):
	var g := Gauge.new()
	g.set("slots/a", 7)
	t.equal(g.get("slots/a"), 7)
	t.equal(g.get("slots/b"), null)
	t.equal(find(g, "slots/a"), [{"name": "slots/a", "class_name": &"", "type": TYPE_INT, "hint": PROPERTY_HINT_RANGE, "hint_string": "0,9", "usage": PROPERTY_USAGE_DEFAULT}])
	t.is_true(g.property_can_revert("slots/a"))
	t.is_false(g.property_can_revert("slots/b"))
	t.equal(g.property_get_revert("slots/a"), 1)


func test_validation_changes_a_property(t):
	var g := Gauge.new()
	t.equal(find(g, "caption")[0].usage, PROPERTY_USAGE_DEFAULT)
	g.level = 10
	t.equal(find(g, "caption")[0].usage, PROPERTY_USAGE_DEFAULT | PROPERTY_USAGE_READ_ONLY)
	t.equal(find(g, "caption")[0].hint_string, "full")


func test_dynamic_properties_of_every_ancestor_apply_once(t):
	var d := Dial.new()
	d.level = 10
	d.set("slots/a", 3)
	t.equal([d.get("knob"), d.get("slots/a"), d.property_get_revert("slots/a")], ["turned", 3, 1])
	t.equal([find(d, "knob").size(), find(d, "slots/a").size()], [1, 1])
	t.equal(find(d, "caption")[0].hint_string, "full dial")


func test_listing_properties_leaks_nothing(t):
	var d := Dial.new()
	d.level = 10
	d.get_property_list()
	var before := OS.get_static_memory_usage()
	for i in 1000:
		d.get_property_list()
	t.is_true(OS.get_static_memory_usage() - before < 1000)


func find(object: Object, name: String) -> Array:
	return object.get_property_list().filter(func(p): return p.name == name)
