extends Node


func _ready():
	print(Greeter.new().greet(ProjectSettings.get_setting("application/config/name")), ", ", Icon.width(), " pixels")
