extends Node2D
## The game workload: turrets shoot at enemies, which are replaced as they die. game.go is its twin.

const ROWS := 50
const SPACING := 20

var label := Label.new()
var shape := CircleShape2D.new()
var hits := 0
var kills := 0


func _ready() -> void:
	shape.radius = 8
	add_child(label)
	for row: int in ROWS:
		var turret := Turret.new()
		turret.aim = row * 7
		turret.position = Vector2(0, row * SPACING)
		add_child(turret)
		spawn(row)


func spawn(row: int) -> void:
	var enemy := Enemy.new()
	var collider := CollisionShape2D.new()
	collider.shape = shape
	enemy.add_child(collider)
	enemy.row = row
	enemy.position = Vector2(500, row * SPACING)
	enemy.hurt.connect(on_hurt)
	add_child(enemy)


func on_hurt(enemy: Enemy, health: int) -> void:
	hits += 1
	if health == 0:
		kills += 1
		enemy.queue_free()
		spawn(enemy.row)
	label.tooltip_text = "%d hits, %d kills" % [hits, kills]


func outcome() -> String:
	return label.tooltip_text


class Enemy:
	extends StaticBody2D

	signal hurt(enemy: Enemy, health: int)

	var row := 0
	var health := 20


class Turret:
	extends Node2D

	var aim := 0

	func _physics_process(_delta: float) -> void:
		aim = (aim + 1) % ROWS
		var query := PhysicsRayQueryParameters2D.create(get_position(), Vector2(500, aim * SPACING))
		var hit := get_world_2d().get_direct_space_state().intersect_ray(query)
		if hit.is_empty():
			return
		var bullet := Bullet.new()
		bullet.target = hit["collider"]
		bullet.set_position(get_position())
		get_parent().add_child(bullet)


class Bullet:
	extends Node2D

	var target: Enemy
	var age := 0

	func _physics_process(_delta: float) -> void:
		age += 1
		if age < 10:
			set_position(get_position() + Vector2(50, 0))
			return
		if is_instance_valid(target) and target.health > 0:
			target.health -= 1
			target.hurt.emit(target, target.health)
		queue_free()
