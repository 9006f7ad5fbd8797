extends RefCounted


func test_typed_and_untyped_calls(t):
	var typed := Calculator.new()
	var untyped = typed
	t.equal(typed.add(2, 3), 5)
	t.equal(untyped.add(2, 3), 5)
	t.equal(untyped.add(2.0, true), 3, "the engine's usual conversions")
	t.equal(typed.calls, 3)


func test_static_method(t):
	t.equal(Calculator.make(5).calls, 5)
	t.equal(Calculator.make().calls, 3)


func test_default_arguments(t):
	var c := Calculator.new()
	t.equal(c.describe("a"), "a 1 12 1 true\n")
	t.equal(c.describe("b", Vector2(3, 4), Calculator.ROUNDING_DOWN), "b 3 4 -1 true\n")
	t.equal(info("describe").default_args, [Vector2(1, 12), 1, null])
	t.equal([c.push(), c.push()], [1, 1], "each call gets a new default")


func test_variadic_methods(t):
	var c := Calculator.new()
	t.equal(c.sum(1), 1)
	t.equal(c.sum(1, 2, 3), 6)
	t.equal(c.callv("sum", range(100)), 4950)
	t.equal(c.show(1, "a", null), '[]interface {}{1, "a", interface {}(nil)}')


func test_a_lone_error_is_a_code(t):
	var typed := Calculator.new()
	var untyped = typed
	t.equal([typed.check(""), typed.check("code"), typed.check("other")], [OK, ERR_BUSY, FAILED])
	t.equal([untyped.check(""), untyped.check("code"), untyped.check("other")], [OK, ERR_BUSY, FAILED])
	t.equal(info("check")["return"].class_name, "Error")


func test_an_error_beside_a_value_is_logged(t):
	var typed := Calculator.new()
	var untyped = typed
	t.expect_error("Calculator.divide: cannot divide by zero", 2)
	t.equal(typed.divide(6, 3), 2)
	t.equal(typed.divide(1, 0), 0)
	t.equal(untyped.divide(1, 0), 0)


func test_a_typed_call_checks_ranges(t):
	var c := Calculator.new()
	var none: Array[int] = []
	t.expect_error("Calculator.narrow: argument small")
	t.equal(c.narrow(127, none, 0.0), 127)
	t.equal(c.narrow(128, none, 0.0), 0)
	t.equal(c.calls, 1)


func test_null_arrives_as_nil(t):
	var typed := Calculator.new()
	var untyped = typed
	var nothing: Node2D = null
	t.equal([typed.class_of(nothing), typed.class_of(null), untyped.class_of(null)], ["nil", "nil", "nil"])
	t.equal(typed.class_of(t.add(Sprite2D.new())), "Sprite2D")


func test_a_counted_object_returned_as_object_survives(t):
	var typed := Calculator.new()
	var untyped = typed
	for object in [typed.anonymous(), untyped.anonymous()]:
		t.equal(object.get_class(), "Resource")


func test_constants_and_enums(t):
	t.equal([Calculator.MAX_DIGITS, Calculator.SMALLEST], [12, -9223372036854775807 - 1])
	t.equal(Calculator.Rounding.ROUNDING_DOWN, -1)
	t.equal(ClassDB.class_get_enum_constants("Calculator", "Rounding"), PackedStringArray(["ROUNDING_DOWN", "ROUNDING_NEAREST", "ROUNDING_UP"]))
	t.is_true(ClassDB.is_class_enum_bitfield("Calculator", "Features"))
	t.is_false(ClassDB.is_class_enum_bitfield("Calculator", "Rounding"))


func test_method_metadata(t):
	var args: Array = info("describe").args
	t.equal(args.map(func(a): return a.type), [TYPE_STRING, TYPE_VECTOR2, TYPE_INT, TYPE_OBJECT])
	t.equal(args.map(func(a): return str(a.class_name)), ["", "", "Calculator.Rounding", "Node"])
	t.equal(args.map(func(a): return a.name), ["label", "by", "how", "node"])
	t.equal(info("sum").flags & METHOD_FLAG_VARARG, METHOD_FLAG_VARARG)
	t.equal(info("make").flags & METHOD_FLAG_STATIC, METHOD_FLAG_STATIC)


var order := []


func bounce(c: Calculator, depth: int) -> int:
	order.append(depth)
	var below := c.recurse(self, depth - 1) if depth > 0 else 0
	order.append(depth)
	return below + 1


func test_reentrant_calls(t):
	t.equal(Calculator.new().recurse(self, 49), 50)
	t.equal(order, range(49, -1, -1) + range(50))


func info(method: String) -> Dictionary:
	return ClassDB.class_get_method_list("Calculator", true).filter(func(m): return m.name == method)[0]
