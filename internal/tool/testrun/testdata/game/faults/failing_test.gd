extends RefCounted


func test_checks(t):
	t.equal(1, 1.0)
	t.not_equal("a", "a")
	t.near(1.0, 1.5)
	t.is_true(1, "a remark")
	t.is_false(true)


func test_late(t):
	await t.frames(2)
	t.fail("after an await")


func test_script_error(_t):
	var nothing = null
	nothing.call_me()


func test_missing_error(t):
	t.expect_error("never logged")


func test_no_parameter():
	pass
