extends Node
## Runs each workload on each subject in turn, checks the result, and prints it as a Go benchmark line.
##
## Arguments after "--": only=WORKLOAD,... repeats=N nodes=N. With nodes, it runs only the process workload.
## Each time runs to the start of the next frame, and then until Go has released what the workload dropped.
## A subject is a Node2D class with the methods of subject.gd; a mover moves one unit right in each frame.

const Subject := preload("res://subject.gd")
const Mover := preload("res://mover.gd")
const Game := preload("res://game.gd")
const Waiters := preload("res://waiters.gd")

const ELEMENTS := 1_000_000
const LOOPS: Dictionary[String, int] = {
	"get": 2_000_000, "set": 1_000_000, "node": 200_000, "ref": 200_000,
	"ref_collected": 200_000, "string": 300_000, "emit": 500_000,
}
const CALLS := 500_000
const FRAMES := 12
const GAME_FRAMES := 300
const STREAM_FRAMES := 60
const TASKS := 10_000
const TASK_FRAMES := 30
const PART := 2000
## godot-go is two orders of magnitude slower, so it gets this share of the work.
const PEER_SHARE := 50

var options: Dictionary[String, String] = {"only": "", "repeats": "7", "nodes": "0"}
var subjects: Dictionary[String, Node2D] = {}
var failed := false


func _ready() -> void:
	for argument: String in OS.get_cmdline_user_args():
		options[argument.get_slice("=", 0)] = argument.get_slice("=", 1)
	subjects["gdscript"] = Subject.new()
	for pair: Array in [["c", "CSubject"], ["go", "GoSubject"], ["godot-go", "PeerSubject"]]:
		if ClassDB.class_exists(pair[1]):
			subjects[pair[0]] = ClassDB.instantiate(pair[1])
	if subjects.has("go"):
		subjects["go-script"] = (load("res://subject.go") as Script).call("new")
	for subject: Node2D in subjects.values():
		subject.position = Vector2(0, 1)
	if int(options["nodes"]) > 0:
		await run_process(int(options["nodes"]))
	else:
		if wanted("task_bytes") and subjects.has("go"):
			await weigh_tasks()
		if wanted("node_bytes") and subjects.has("go"):
			print("Benchmark/node_bytes/lang=go 1 %.1f B/op" % subjects["go"].call("node_bytes", 100_000))
		for repeat: int in int(options["repeats"]):
			await run_calls()
	for subject: Node2D in subjects.values():
		subject.free()
	print("FAILED" if failed else "finished")
	get_tree().quit()


func wanted(workload: String) -> bool:
	return options["only"].is_empty() or workload in options["only"].split(",")


func report(workload: String, language: String, count: int, microseconds: int, right: bool) -> void:
	if not right:
		failed = true
		push_error("%s gave a wrong result in %s" % [workload, language])
	print("Benchmark/%s/lang=%s %d %.3f ns/op" % [workload, language, count, microseconds * 1000.0 / count])


func run_calls() -> void:
	await get_tree().process_frame
	for workload: String in ["typed_in", "untyped_in", "sum", "fill", "fill_collected", "stream"] + LOOPS.keys():
		for language: String in subjects:
			if wanted(workload):
				await run_one(workload, language, subjects[language])
	if wanted("game") and subjects.has("go"):
		await run_games()
	for workload: String in ["await_frame", "await_signal"]:
		for language: String in ["gdscript", "go"]:
			if wanted(workload) and subjects.has("go"):
				await run_waiters(workload, language)


## Returns the microseconds since start, once the work that was put off is done.
func finish(start: int, language: String, leaves_garbage: bool = false) -> int:
	await get_tree().process_frame
	if leaves_garbage and language == "go":
		subjects["go"].call("collect")
	return Time.get_ticks_usec() - start


func run_one(workload: String, language: String, subject: Node2D) -> void:
	var share := PEER_SHARE if language == "godot-go" else 1
	var collected := workload.ends_with("_collected")
	if workload.ends_with("_in"):
		var caller := make_caller(subject, workload == "typed_in")
		var start := Time.get_ticks_usec()
		var total: int = caller.call("run", subject, CALLS / share)
		report(workload, language, CALLS / share, await finish(start, language), total == CALLS / share)
	elif workload == "sum" and subject.has_method("sum"):
		var values := PackedFloat32Array()
		values.resize(ELEMENTS)
		values.fill(0.5)
		var total := 0.0
		var start := Time.get_ticks_usec()
		for i: int in 10:
			total += subject.call("sum", values)
		report(workload, language, 10 * ELEMENTS, await finish(start, language), total == 5.0 * ELEMENTS)
		await finish(0, language, true)
	elif workload.begins_with("fill") and subject.has_method(workload):
		var values := PackedFloat32Array()
		# Whether the first two arrays get fresh pages depends on the language that ran before, and costs more than all ten fills.
		for i: int in 2:
			values = subject.call(workload, ELEMENTS)
		var start := Time.get_ticks_usec()
		for i: int in 10:
			values = subject.call(workload, ELEMENTS)
		report(workload, language, 10 * ELEMENTS, await finish(start, language, collected), values[-1] == ELEMENTS - 1)
	elif workload == "stream" and subject.has_method("fill"):
		# One array in each frame. The timed frames release the earlier ones' arrays, and leave as many behind.
		var method := "fill_collected" if language == "go" else "fill"
		var frames := 4 if language == "gdscript" else STREAM_FRAMES
		var values := PackedFloat32Array()
		var start := 0
		for i: int in 2 * frames:
			start = Time.get_ticks_usec() if i == frames else start
			values = subject.call(method, ELEMENTS)
			await get_tree().process_frame
		report(workload, language, frames * ELEMENTS, Time.get_ticks_usec() - start, values[-1] == ELEMENTS - 1)
		await finish(0, language, true)
	elif subject.has_method("loop_" + workload):
		var count := LOOPS[workload] / share
		var objects := Performance.get_monitor(Performance.OBJECT_COUNT)
		var start := Time.get_ticks_usec()
		var result: int = subject.call("loop_" + workload, count)
		var elapsed := await finish(start, language, collected)
		report(workload, language, count, elapsed, result == count and Performance.get_monitor(Performance.OBJECT_COUNT) <= objects)


func run_games() -> void:
	var outcomes: Array[String] = []
	for language: String in ["gdscript", "go"]:
		var start := Time.get_ticks_usec()
		var game: Node = Game.new() if language == "gdscript" else ClassDB.instantiate("GoGame")
		add_child(game)
		for i: int in GAME_FRAMES:
			await get_tree().process_frame
		outcomes.append(game.call("outcome"))
		game.free()
		report("game", language, GAME_FRAMES, await finish(start, language, true), outcomes[-1] == outcomes[0] and outcomes[0].to_int() > 0)


func run_waiters(workload: String, language: String) -> void:
	var waiters: Node = Waiters.new() if language == "gdscript" else ClassDB.instantiate("GoWaiters")
	add_child(waiters)
	waiters.call("wait_for_frames" if workload == "await_frame" else "wait_for_ticks", TASKS)
	var start := 0
	for i: int in TASK_FRAMES + 3:
		start = Time.get_ticks_usec() if i == 3 else start
		waiters.emit_signal("ticked")
		await get_tree().process_frame
	report(workload, language, TASK_FRAMES * TASKS, Time.get_ticks_usec() - start, waiters.get("turns") == (TASK_FRAMES + 3) * TASKS)
	waiters.free()
	await finish(0, language, true)


## It comes before any other workload, whose freed memory the tasks would use again.
func weigh_tasks() -> void:
	var waiters: Node = ClassDB.instantiate("GoWaiters")
	add_child(waiters)
	var before: int = waiters.call("resident_bytes")
	waiters.call("wait_for_frames", TASKS)
	for i: int in TASK_FRAMES:
		await get_tree().process_frame
	print("Benchmark/task_bytes/lang=go 1 %.1f B/op" % ((waiters.call("resident_bytes") - before) / float(TASKS)))
	waiters.free()


## A typed call needs the class's name in the source, and not every class is always loaded.
func make_caller(subject: Node2D, typed: bool) -> RefCounted:
	var type := "Subject" if subject is Subject else subject.get_class()
	if type == "Node2D":
		type = (subject.get_script() as Script).get_global_name()
	var script := GDScript.new()
	script.source_code = """
const Subject := preload("res://subject.gd")
func run(subject%s, count: int) -> int:
	var total := 0
	for i: int in count:
		total = subject.add(total, 1)
	return total
""" % (": " + type if typed else "")
	script.reload()
	return script.new()


func make_group(language: String, count: int) -> Node:
	var movers := {"c": "CMover", "go": "GoMover", "go-batch": "GoBatchMover", "go-system": "Node2D", "godot-go": "PeerMover"}
	var group: Node = ClassDB.instantiate("GoSystem") if language == "go-system" else Node.new()
	var script: Script = Mover if language == "gdscript" else load("res://mover.go") if language == "go-script" else null
	var parent: Node
	for i: int in count:
		# The engine takes quadratic time to empty one long process list, so each part has its own.
		if i % PART == 0:
			parent = Node.new()
			parent.process_thread_group = Node.PROCESS_THREAD_GROUP_MAIN_THREAD
			group.add_child(parent)
		parent.add_child(script.call("new") if script else ClassDB.instantiate(movers[language]))
	return group


func run_process(count: int) -> void:
	if not wanted("process"):
		return
	var languages: Array = subjects.keys() + (["go-batch", "go-system"] if subjects.has("go") else [])
	var groups: Dictionary[String, Node] = {}
	for language: String in languages:
		groups[language] = make_group(language, count / PEER_SHARE if language == "godot-go" else count)
	# A large group takes long to enter the tree, and is steady enough with fewer repeats.
	var repeats := int(options["repeats"])
	for repeat: int in repeats if count <= 20_000 else mini(repeats, 2):
		for language: String in languages:
			await time_frames(language, groups[language], count)
	for group: Node in groups.values():
		group.free()


func time_frames(language: String, group: Node, nominal: int) -> void:
	var last: Node2D = group.get_child(-1).get_child(-1)
	var count := (group.get_child_count() - 1) * PART + group.get_child(-1).get_child_count()
	var frames := FRAMES * maxi(1, 20_000 / nominal)
	add_child(group)
	for i: int in 3:
		await get_tree().process_frame
	var x := last.position.x
	var start := Time.get_ticks_usec()
	for i: int in frames:
		await get_tree().process_frame
	var elapsed := Time.get_ticks_usec() - start
	report("process/nodes=%d" % nominal, language, frames * count, elapsed, last.position.x == x + frames)
	remove_child(group)
