# Says which ways of creating an Item give a real one.
@tool
extends RefCounted

static var early = Item.new()


class Rare extends Item:
	pass


class Bystander:
	var type = "Item"


static func report():
	var judge = ClassDB.instantiate("Judge")
	var make = Item.new
	var through_callable = make.call()
	var inner = Rare.new()
	var beside_inner = str_to_var("Object(%s,)" % Bystander.new().type)
	var beside_global = str_to_var("Object(%s,)" % Onlooker.new().type)
	prints("NOTE real", [early, through_callable, inner].map(judge.is_real), [beside_inner, beside_global].map(judge.is_real))
