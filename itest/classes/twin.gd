# What Exports, in twin_test.go, would be in GDScript.
@tool
extends Node

enum Mood { CALM, VERY_ANGRY }

@export var flag: bool
@export var count: int
@export var ratio: float
@export var text: String
@export var word: StringName
@export var path: NodePath
@export var place: Vector3
@export var mixed: Variant
@export_storage var hidden: int
var plain: int

@export_category("Objects")
@export var skin: Texture2D
@export var item: Item
@export var target: Node2D
@export var hero: Player

@export_group("Enums")
@export var mood: Mood
@export var mode: Node.ProcessMode
@export_enum("Slow:30", "Fast:200") var gait: int
@export_enum("Sir", "Dame") var title: String
@export_enum("Small:1", "Large:2") var size: int
@export_flags("Fire", "Water:4") var spells: int
@export_flags("Tape:1", "Sine:4") var feature: int

@export_group("Ranges", "range_")
@export_range(0, 10) var range_int: int
@export_subgroup("Fine")
@export_range(-1, 1, 0.25, "or_greater", "or_less", "exp", "suffix:m") var range_all: float
@export_range(0, 360, 1, "radians_as_degrees") var range_deg: float

@export_group("")
@export_exp_easing("attenuation") var ease: float
@export_file("*.png", "*.jpg") var file: String
@export_file_path var file_path: String
@export_dir var dir: String
@export_global_file("*.txt") var global_file: String
@export_global_dir var global_dir: String
@export_multiline var story: String
@export_multiline("monospace", "no_wrap") var code: String
@export_placeholder("Hello: it's me") var greeting: String
@export_color_no_alpha var tint: Color
@export_node_path("Button", "Label") var button: NodePath
@export_flags_2d_render var render_2d: int
@export_flags_2d_physics var physics_2d: int
@export_flags_2d_navigation var nav_2d: int
@export_flags_3d_render var render_3d: int
@export_flags_3d_physics var physics_3d: int
@export_flags_3d_navigation var nav_3d: int
@export_flags_avoidance var avoid: int
@export_custom(PROPERTY_HINT_PASSWORD, "", PROPERTY_USAGE_EDITOR | PROPERTY_USAGE_SECRET) var secret: String
@export_custom(PROPERTY_HINT_LINK, "suffix:px") var scale: Vector2
@export_custom(PROPERTY_HINT_ENUM_SUGGESTION, "Ann,Bob") var nickname: String
@export_custom(PROPERTY_HINT_NONE, "", PROPERTY_USAGE_DEFAULT | PROPERTY_USAGE_READ_ONLY) var locked: int
@export_tool_button("Press", "Play") var press: Callable

@export var list: Array
@export var table: Dictionary
@export var numbers: Array[int]
@export_range(1, 6) var dice: Array[int]
@export var moods: Array[Mood]
@export var skins: Array[Texture2D]
@export var targets: Array[Node2D]
@export var grid: Array[Array]
@export var weights: PackedFloat32Array
@export_file("*.txt") var files: PackedStringArray
@export var scores: Dictionary[String, int]
@export var loot: Dictionary[Mood, Item]
@export var extras: Dictionary[String, Variant]
var unlisted: Array[int]
var lookup: Dictionary[String, Node]

var rebuilds: int
@export_tool_button("Build again", "Reload") var rebuild_button: Callable
