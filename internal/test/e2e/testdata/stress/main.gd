extends Node

var churn = ClassDB.instantiate("Churn")


func _ready():
	get_tree().quit()
	churn.start()
	call(OS.get_cmdline_user_args()[0])


func signals():
	recover_everywhere(churn)


func crash():
	OS.crash("on purpose")


func crash_below_go():
	churn.bounce(self, 1)


func bounce(_other, _depth):
	crash()


func two():
	var other = ClassDB.instantiate("Other")
	other.start()
	var bounces = 0
	for i in 50:
		bounces += churn.bounce(other, 20)
	print("bounced %d times" % bounces)
	recover_everywhere(churn)
	recover_everywhere(other)


func recover_everywhere(object):
	var counts = PackedInt32Array([0, 0, 0, 0, 0])
	var work = func(slot):
		for i in 20:
			counts[slot] += int(object.recover_nil())
	var group = WorkerThreadPool.add_group_task(work, 4)
	work.call(4)
	WorkerThreadPool.wait_for_group_task_completion(group)
	# A child process makes the system send a signal too.
	OS.execute("true", [])
	print("recovered %d times" % Array(counts).reduce(func(a, b): return a + b))
