extends Node


func _ready():
	var checks = Checks.new()
	checks.run()
	checks.free()

	var enemy = OldEnemy.new()
	var player = NewPlayer.new()
	add_child(enemy)
	add_child(player)
	player.heal(enemy, 4)
	print("mixed: healed to ", enemy.health())
	print("mixed: hit to ", enemy.hit(player), " ", player.health)
	enemy.sprout()
	print("mixed: sprouted a ", enemy.get_child(0).get_class())
	for i in 4:
		await get_tree().process_frame
	print("mixed: frames ", enemy.frames(), " ", player.frames)
	get_tree().quit()
