extends Node2D
## The await workloads in GDScript.

signal ticked

var turns := 0


func wait_for_frames(count: int) -> void:
	for i: int in count:
		count_frames(get_tree())


func wait_for_ticks(count: int) -> void:
	for i: int in count:
		count_ticks()


func count_frames(tree: SceneTree) -> void:
	while true:
		await tree.process_frame
		turns += 1


func count_ticks() -> void:
	while true:
		await ticked
		turns += 1
