# Takes the steps of the supervisor and of an editor on Windows, which loads a copy named ~game.dll.
extends Node

const EXTENSION = "res://game.gdextension"


func _ready():
	await get_tree().process_frame
	print("a second editor can make its copy: ", copy_as_the_editor_does() == OK)
	report()
	for build in ["001", "002"]:
		DirAccess.rename_absolute(absolute("builds/%s.dll" % build), absolute("bin/game.dll"))
		print("differs: ", host().changed.call() and host().differs.call())
		await reload(host().load_new.call())
	await reload(host().load_same.call())

	var file = FileAccess.open("res://bin/game.dll", FileAccess.WRITE)
	file.store_string("no library")
	file.close()
	host().differs.call()
	print("a damaged build: ", host().load_new.call().failure)
	report()

	# Each of these runtimes takes a slot, as a reload's would.
	for i in 64:
		var loaded = host().load_same.call()
		if loaded.has("failure"):
			print("in the end: ", loaded.failure)
			break
	report()
	Engine.remove_meta("host")
	get_tree().quit()


func host():
	return Engine.get_meta("host")


func absolute(path):
	return ProjectSettings.globalize_path("res://" + path)


func copy_as_the_editor_does():
	DirAccess.remove_absolute(absolute("bin/~game.dll"))
	return DirAccess.copy_absolute(absolute("bin/game.dll"), absolute("bin/~game.dll"))


func reload(loaded):
	Engine.set_meta("running_copy", loaded.path)
	print("a loaded file is locked: ", DirAccess.remove_absolute(loaded.path) != OK)
	host().retire.call()
	Engine.remove_meta("host")
	var statuses = [GDExtensionManager.unload_extension(EXTENSION), copy_as_the_editor_does(), GDExtensionManager.load_extension(EXTENSION)]
	print("reloaded: ", statuses)
	await get_tree().process_frame
	report()


func report():
	var survives = host().survives
	var survived = [survives.call(), false]
	var stays = host().stays
	var name_of = host().build_name
	var on_a_worker = func():
		for i in 300:  # Enough for the thread to stay attached.
			name_of.call()
		survived[1] = stays.call() and survives.call()
	WorkerThreadPool.wait_for_task_completion(WorkerThreadPool.add_task(on_a_worker))
	print(name_of.call(), " survives faults: ", survived)
