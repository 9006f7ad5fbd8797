extends Node2D

enum Stance { IDLE, ALERT }

signal hurt(amount: int)

@export_range(0, 100) var health := 100
@export var stance: Stance
@export var friend: Actor
@export var weapon: Gear
@export var pack: Array[Gear]
var log: Array

@onready var _hand := get_node_or_null("Hand")


func _init():
	log.append(["actor init", has_method("hit"), has_signal("hurt")])


func _notification(what):
	log.append(["actor", what, _hand != null])


func _enter_tree():
	log.append(["enter"])


func _ready():
	log.append(["actor ready", _hand != null, is_processing(), is_physics_processing()])


func _process(_delta):
	log.append(["process"])


func _exit_tree():
	log.append(["exit"])


func hit(amount: int = 10) -> int:
	health -= amount
	hurt.emit(amount)
	return health


func befriend(other: Actor) -> Actor:
	friend = other
	return other
