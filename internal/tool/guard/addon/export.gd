# For exports from the editor's own dialog: leaves the guard out, and reports a game that would have no Go code.
@tool
extends EditorExportPlugin

const SavedFile := preload("saved_file.gd")

var _left_out := ""


# Plugins run in order of name. This one must come before GDScript, which would ship the scripts compiled.
func _get_name() -> String:
	return "GDBridgeGuard"


func _export_begin(_features: PackedStringArray, _is_debug: bool, _path: String, _flags: int) -> void:
	_left_out = ""
	for file: String in DirAccess.get_files_at("res://"):
		if SavedFile.describes_go_library("res://" + file):
			_left_out = "res://" + file


func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	if path == _left_out:
		_left_out = ""
	elif path.get_base_dir() == (get_script() as Script).resource_path.get_base_dir():
		skip()


func _export_end() -> void:
	if not _left_out.is_empty():
		get_export_platform().add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, "gdbridge",
			("The preset leaves out %s, so the game has no Go code. Fix: use `go tool gdbridge export`, or add the file "
			+ "to the preset's include filter and keep it out of the exclude filter.") % _left_out)
