extends Node


func _ready():
	get_tree().quit()
	var hero: Hero = $Hero
	var rat: Node = Rat.new()
	add_child(rat)
	prints("SEEN", hero.stats is Stats, hero.speed, hero.stats.level, Points.total, rat is Unit, load("res://units/rat.go").get_global_name())
	print("FILES ", Array(DirAccess.get_files_at("res://")).filter(func(file): return file.ends_with(".go")))
	for path in OS.get_cmdline_user_args():
		print("LOADED ", load(path).resource_path)
