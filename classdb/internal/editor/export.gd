# Keeps Go's source out of an exported game, whose library has the scripts.
@tool
extends EditorExportPlugin

const STUB: String = "// This script is in the game's library.\n"

# The functions of the running library.
var host: Dictionary


func _get_name() -> String:
	return "GdbridgeScripts"


func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	# A project with no scripts has a Go file here only if its preset asks for it.
	if not path.ends_with(".go") or host.in_use.is_valid() and not host.in_use.call():
		return
	skip()
	if host.is_script.is_valid() and host.is_script.call(path):
		# A game may find its scripts by listing a folder.
		add_file(path, STUB.to_utf8_buffer(), false)
		if path not in host.paths:
			get_export_platform().add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, "gdbridge", host.not_built.call(path))
