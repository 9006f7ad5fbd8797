extends RefCounted


class Minion extends Boss:
	var deaths := 0

	func _init() -> void:
		health += 1
		died.connect(func(): deaths += 1)


class Filled extends Template:
	pass


func test_the_childs_method_runs_whatever_the_static_type(t):
	var typed: Actor = t.add(Boss.new())
	var untyped = typed
	t.equal([typed.speak("fool"), untyped.speak("fool"), typed.speak()], ["kneel, fool", "kneel, fool", "kneel, you"])
	t.equal(t.add(Actor.new()).speak(), "hello, you")


func test_a_script_extends_a_go_class(t):
	var minion: Minion = t.add(Minion.new())
	minion.kill()
	t.equal([minion.health, minion.deaths, Minion.POKE], [101, 1, 9001])
	t.is_true(minion is Actor)


func test_declared_virtuals_and_signals_are_listed(t):
	if OS.is_debug_build(): # Release templates keep no list of virtuals.
		var taunt: Dictionary = ClassDB.class_get_method_list("Boss", true).filter(func(m): return m.name == "_taunt")[0]
		t.equal(taunt.args.map(func(a): return [a.name, a.type]), [["who", TYPE_STRING], ["times", TYPE_INT]])
		t.equal(taunt.flags & METHOD_FLAG_VIRTUAL, METHOD_FLAG_VIRTUAL)
	t.equal(ClassDB.class_get_signal("Player", "hurt").args.map(func(a): return [a.name, a.type]), [["amount", TYPE_INT]])


func test_abstract_and_virtual_classes_have_children(t):
	var vehicle: Vehicle = Bicycle.new()
	t.equal(vehicle.wheels, 2)
	t.equal(Filled.new().get_class(), "Template")
