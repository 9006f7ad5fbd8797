extends Node

var touched := false


func test_checks(t):
	t.equal([1, "a"], [1, "a"])
	t.equal(&"name", "name")
	t.equal(get_node_or_null("Nowhere"), null)
	t.not_equal(1, "1")
	t.near(Vector2(1, 1), Vector2(1, 1.05), 0.1)
	t.is_true(is_inside_tree())
	touched = true


func test_each_has_its_own_instance(t):
	t.is_false(touched)


func test_await(t):
	var timer = t.add(Timer.new())
	var start = Engine.get_process_frames()
	timer.start(0.5)
	await timer.timeout
	await t.frames(10)
	t.near(Engine.get_process_frames() - start, 40, 1)
	Engine.set_meta("awaited", true)


func test_expected_errors(t):
	t.expect_error("on purpose", 2)
	push_error("on purpose")
	push_error("on purpose")
