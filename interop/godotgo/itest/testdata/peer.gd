extends Node


func _ready():
	var subject := PeerSubject.new()
	var ticks = []
	subject.ticked.connect(func(value): ticks.append(value))
	subject.position = Vector2(0, 1)
	print("peer: add ", subject.add(2, 3), " ", subject.call("add", 4, 5))
	var objects = Performance.get_monitor(Performance.OBJECT_COUNT)
	for loop in ["get", "set", "node", "ref", "string", "emit"]:
		print("peer: ", loop, " ", subject.call("loop_" + loop, 3))
	print("peer: ticks ", ticks)
	print("peer: leaked ", int(Performance.get_monitor(Performance.OBJECT_COUNT) - objects))
	subject.free()

	var mover := PeerMover.new()
	add_child(mover)
	for i in 4:
		await get_tree().process_frame
	print("peer: moved to ", mover.position)
	get_tree().quit()
