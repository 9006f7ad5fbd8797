# Shows the stack of a Go panic in the debugger's Errors tab, as frames that open their lines.
#
# A game's engine sends one language's stack with an error, GDScript's first. So the Go stack comes in the error's
# text, and is moved here in front of the other. This works for a game with no Go scripts too.
@tool
extends Node

# Places in the engine's "error" message. Each frame is then a file, a function and a line.
const TEXT: int = 7
const STACK_SIZE: int = 10

var _frame: RegEx = RegEx.create_from_string(r"\n\t(\S+) \((res://[^\n]+\.go):(\d+)\)")


func _ready() -> void:
	get_tree().node_added.connect(_watch)
	for node: Node in get_tree().root.find_children("*", "ScriptEditorDebugger", true, false):
		_watch(node)


func _watch(node: Node) -> void:
	if node.is_class("ScriptEditorDebugger") and node.has_signal(&"debug_data") and not node.is_connected(&"debug_data", _on_message):
		node.connect(&"debug_data", _on_message)


# The debugger reads the same array once this returns.
func _on_message(kind: String, data: Array) -> void:
	if kind != "error" or data.size() <= STACK_SIZE or data[TEXT] is not String or data[STACK_SIZE] is not int:
		return
	var frames: Array
	for found: RegExMatch in _frame.search_all(data[TEXT]):
		frames.append_array([found.get_string(2), found.get_string(1), found.get_string(3).to_int()])
	if frames.is_empty():
		return
	data[TEXT] = _frame.sub(data[TEXT], "", true)  # Frames outside the project stay, since the editor cannot open them.
	data[STACK_SIZE] += frames.size()
	data.assign(data.slice(0, STACK_SIZE + 1) + frames + data.slice(STACK_SIZE + 1))
