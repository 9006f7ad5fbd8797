# The game's only script. It shows text, and shows how GDScript and Go talk to each other.
extends CanvasLayer

var _fade: Tween

@onready var _game: Game = get_parent()
@onready var _player: Player = $"../Player"
@onready var _status: Label = $Status
@onready var _banner: Label = $Banner


func _ready() -> void:
	_game.finished.connect(_on_finished) # A Go signal.
	_banner.text = "BLOOM\nArrows or WASD to fly, Space to fire"


func _process(_delta: float) -> void:
	_status.text = "Score  %d\nShields  %d" % [_game.score, _player.shields] # Go properties.


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed("fire") and not _game.playing:
		_game.start() # A Go method.


# Go calls this.
func announce(text: String) -> void:
	_show(text)
	_fade = create_tween()
	_fade.tween_property(_banner, "modulate:a", 0.0, 0.6).set_delay(1.0)


func _on_finished(result: Result) -> void: # A RefCounted made in Go.
	_show(result.summary() + "\nSpace to play again")


func _show(text: String) -> void:
	if _fade:
		_fade.kill()
	_banner.text = text
	_banner.modulate.a = 1.0
