extends RefCounted

const Preloaded := preload("vault.go")


class Bank extends Node:
	@export var vault: Vault
	@export var vaults: Array[Vault]


func test_a_global_name_is_a_type(t):
	var room: Vault = t.add(Strongroom.new())
	var plain: Node = t.add(Node.new())
	t.equal([room is Vault, room is Strongroom, plain is Vault, t.add(Vault.new()) is Strongroom, room is Preloaded], [true, true, false, false, true])
	t.equal([room as Strongroom, plain as Vault], [room, null])
	var bank: Bank = t.add(Bank.new())
	bank.vaults.append(room)
	t.equal(bank.vaults.get_typed_script(), Vault)
	var exported := bank.get_property_list().filter(func(p): return p.name == "vault")
	t.equal([exported[0].hint, exported[0].hint_string], [PROPERTY_HINT_NODE_TYPE, "Vault"])


func test_constants_and_enums_are_read_from_the_name(t):
	var room := Strongroom.CAPACITY + 1
	var metal := Vault.Metal.METAL_GOLD
	t.equal([room, metal, Vault.METAL_GOLD, Preloaded.CAPACITY], [41, 1, 1, 40])
	t.equal(Strongroom.Metal.keys(), ["METAL_TIN", "METAL_GOLD"])
	t.is_true(Vault.Metal.is_read_only())
	match metal:
		Vault.Metal.METAL_GOLD:
			pass
		_:
			t.fail("no pattern matched")


func test_static_methods_belong_to_their_script_and_its_heirs(t):
	var fee := Vault.fee(50)
	var forged := Vault.forge(Vault.METAL_GOLD)
	t.add(forged)
	t.equal([fee, Strongroom.fee(70), Strongroom.guards(), forged.metal, [30].map(Vault.fee)], [5, 7, 2, 1, [3]])


func test_a_signal_is_awaited(t):
	var room: Strongroom = t.add(Strongroom.new())
	room.open.call_deferred(9)
	t.equal(await room.opened, 9)


func test_a_script_describes_itself(t):
	var script: Script = Strongroom
	t.equal([script.get_global_name(), script.get_base_script(), script.get_instance_base_type()], [&"Strongroom", Vault, &"Node"])
	t.equal([script.resource_path, script.has_source_code(), script.has_script_signal("opened")], ["res://scripts/strongroom.go", false, true])
	t.equal(script.get_script_signal_list().map(func(s): return [s.name, s.args[0].type]), [["opened", TYPE_INT]])
	var fee: Dictionary = script.get_script_method_list().filter(func(m): return m.name == "fee")[0]
	t.equal([fee.flags & METHOD_FLAG_STATIC, fee.args[0].name, fee.return.type], [METHOD_FLAG_STATIC, "coins", TYPE_INT])
	t.equal([script.instance_has(t.add(Strongroom.new())), script.instance_has(t.add(Vault.new()))], [true, false])


func test_every_way_of_loading_gives_the_one_script(t):
	const PATH := "res://scripts/vault.go"
	t.equal([load(PATH), ResourceLoader.load(PATH, "Script", ResourceLoader.CACHE_MODE_IGNORE), ResourceLoader.load(PATH, "", ResourceLoader.CACHE_MODE_REPLACE)],
			[Vault, Vault, Vault])
	t.equal([ResourceLoader.exists(PATH), ResourceLoader.exists("res://scripts/none.go")], [true, false])
