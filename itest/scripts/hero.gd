extends "actor.gd"

@export var motto: String


func _init():
	super()
	log.append(["hero init"])


func _notification(what):
	log.append(["hero", what])


func _ready():
	log.append(["hero ready"])
	super()


func _physics_process(_delta):
	log.append(["physics"])
