extends RefCounted

const ActorTwin := preload("actor.gd")
const HeroTwin := preload("hero.gd")
const DialsTwin := preload("dials.gd")


func with_hand(node: Node) -> Node:
	var hand := Node.new()
	hand.name = "Hand"
	node.add_child(hand)
	return node


func test_a_whole_life_matches_the_twins(t):
	var parent: Node = t.add(Node.new())
	for pair in [[Actor, ActorTwin], [Hero, HeroTwin]]:
		var nodes: Array = pair.map(func(script): return with_hand(script.new()))
		var logs := nodes.map(func(node): return node.log)
		var homes := [Node.new(), Node.new()]
		for i in 2:
			parent.add_child(homes[i])
			homes[i].add_child(nodes[i])
		await t.frames(3)
		for i in 2:
			homes[i].remove_child(nodes[i])
			homes[i].add_child(nodes[i])
			homes[i].free()
		t.is_true(logs[1].has(["process"]) and logs[1].has(["exit"]))
		t.equal(logs[0], logs[1])


func test_a_script_that_comes_late_waits_to_be_readied(t):
	var logs := []
	for script in [Hero, HeroTwin]:
		var node: Node = t.add(with_hand(Sprite2D.new()))
		node.set_script(script)
		node.log.append([node.is_processing()])
		node._ready()
		logs.append(node.log.duplicate())
	t.equal(logs[0], logs[1])


func own_properties(o: Object) -> Array:
	var all := o.get_property_list().filter(func(p): return not p.name.begins_with("_"))
	return all.map(func(p): return [p.name.trim_suffix(".go").trim_suffix(".gd"), p.type, p.hint, p.usage,
			str(p.hint_string).trim_suffix(".go").trim_suffix(".gd"), str(p.class_name).replace("res://scripts/actor.gd", "Actor")])


func test_properties_match_the_twins(t):
	var go: Node = t.add(Hero.new())
	var twin: Node = t.add(HeroTwin.new())
	var got := own_properties(go)
	var want := own_properties(twin)
	t.equal(got.size(), want.size())
	for i in mini(got.size(), want.size()):
		t.equal(got[i], want[i])
	t.is_true(go.pack.is_same_typed(twin.pack))
	for node in [go, twin]:
		node.set("health", 12.7)
		node.set("health", Vector2.ONE)
		t.equal(node.health, 12)


func test_methods_match_the_twins(t):
	var lists := []
	for script in [Hero, HeroTwin]:
		var node: Node = t.add(script.new())
		t.equal(node.get_method_argument_count("hit"), 1)
		var methods := node.get_method_list().filter(func(m): return m.name in ["hit", "befriend"])
		lists.append(methods.map(func(m): return [m.name, m.default_args, m.return.type, m.return.class_name,
				m.args.map(func(a): return [a.name, a.type, a.class_name])]))
	t.equal(lists[0].size(), 2)
	t.equal(lists[0], lists[1])


func test_hooks_match_the_twins(t):
	var seen := [Dials.new(), DialsTwin.new()].map(func(o):
		o.set("dial", 5)
		o.set("locked", 9)
		return [o.get("dial"), o.locked, o.get("other"), str(o), o.property_can_revert("dial"), o.property_can_revert("locked"),
				o.property_get_revert("dial"), own_properties(o)])
	t.equal(seen[0], seen[1])
	t.equal(seen[0].slice(0, 4), [5, 9, null, "dials"])


func test_members_are_read_through_an_instance(t):
	var hero: Variant = t.add(Hero.new())
	var heard := []
	hero.hurt.connect(heard.append)
	var hit: Callable = hero.hit
	t.equal(hit.call(), 90)
	t.equal(heard, [10])
	t.equal(hero.Stance, {"STANCE_IDLE": 0, "STANCE_ALERT": 1})
	t.equal(hero.strongest(2, 3), 3)
	t.equal(hero.title(), "hero")
	t.equal(hero.life, 90, "an old name")


func test_a_method_with_a_task_is_awaited(t):
	var actor: Actor = t.add(Actor.new())
	actor.hit.call_deferred(4)
	t.equal(await actor.flinch(), 4)


func test_duplicate_copies_the_script_and_its_values(t):
	var hero: Hero = t.add(Hero.new())
	hero.motto = "onward"
	hero.weapon = Gear.new()
	var copy: Hero = t.add(hero.duplicate())
	t.equal([copy.motto, copy.weapon], ["onward", hero.weapon])
