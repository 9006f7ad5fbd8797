# Reads facts from the project's files without loading them.
@tool
extends RefCounted

const _BINARY := 0x43525352 # RSRC
const _COMPRESSED := 0x43435352 # RSCC
const _HAS_UIDS := 2
const _HAS_SCRIPT_CLASS := 8
# A file names a Go script as a Script. This is its class, which only the Go library has.
const _GO_SCRIPT := "GdbridgeScript"


## Reports whether path is the .gdextension file of the project's own Go library.
static func describes_go_library(path: String) -> bool:
	if path.get_base_dir() != "res://" or path.get_extension() != "gdextension":
		return false
	var file := ConfigFile.new()
	return file.load(path) == OK and file.get_value("configuration", "entry_symbol", "") == "gdbridge_init"


## Returns the classes of the resources that a scene or resource file holds or refers to. Any other file has none.
static func resource_classes(path: String) -> PackedStringArray:
	var file := FileAccess.open(path, FileAccess.READ) if FileAccess.file_exists(path) else null
	if file == null or file.get_length() < 16:
		return []
	if path.get_extension().to_lower() in ["tscn", "tres"]:
		return _text_classes(file.get_as_text())
	match file.get_32():
		_BINARY:
			return _binary_classes(FileAccess.get_file_as_bytes(path), 4)
		_COMPRESSED:
			return _binary_classes(_decompress(file), 0)
	return []


static func _text_classes(text: String) -> PackedStringArray:
	var classes := PackedStringArray()
	# A line inside a string cannot match, since its quotes are escaped.
	var heading := RegEx.create_from_string(r'(?m)^[ \t]*\[(?:gd|sub|ext)_resource\b[^\n]*?\stype\s*=\s*"([^"]+)"')
	for found: RegExMatch in heading.search_all(text):
		classes.append(found.get_string(1))
	if RegEx.create_from_string(r'(?m)^[ \t]*\[ext_resource\b[^\n]*?\spath\s*=\s*"[^"]+\.go"').search(text) != null:
		classes.append(_GO_SCRIPT)
	return classes


static func _decompress(file: FileAccess) -> PackedByteArray:
	var mode := file.get_32()
	var block_size := file.get_32()
	var total := file.get_32()
	var data := PackedByteArray()
	if block_size == 0:
		return data
	@warning_ignore("integer_division")
	var sizes := file.get_buffer(4 * mini(total / block_size + 1, file.get_length())).to_int32_array()
	for size: int in sizes:
		if data.size() < total:
			data.append_array(file.get_buffer(size).decompress(mini(block_size, total - data.size()), mode))
	return data


static func _binary_classes(data: PackedByteArray, start: int) -> PackedStringArray:
	var stream := StreamPeerBuffer.new()
	stream.data_array = data
	stream.seek(start)
	var big_endian := stream.get_u32() != 0
	stream.big_endian = big_endian
	_skip(stream, 16) # The size of reals, and three versions.
	var classes := PackedStringArray([_string(stream)])
	_skip(stream, 8)
	var flags := stream.get_u32()
	_skip(stream, 8) # The UID.
	if flags & _HAS_SCRIPT_CLASS:
		_string(stream)
	_skip(stream, 44) # Reserved.
	for _name: int in _count(stream):
		_string(stream)
	for _external: int in _count(stream):
		classes.append(_string(stream))
		if _string(stream).ends_with(".go"):
			classes.append(_GO_SCRIPT)
		_skip(stream, 8 if flags & _HAS_UIDS else 0)
	var offsets := PackedInt64Array()
	for _internal: int in _count(stream):
		_string(stream)
		offsets.append(stream.get_u64())
	for offset: int in offsets:
		stream.seek(clampi(offset, 0, data.size()))
		classes.append(_string(stream))
	return classes


# Reads a length, which in a damaged file may be anything.
static func _count(stream: StreamPeerBuffer) -> int:
	var count := stream.get_u32() if stream.get_available_bytes() >= 4 else 0
	return count if count <= stream.get_available_bytes() else 0


static func _string(stream: StreamPeerBuffer) -> String:
	var size := _count(stream)
	var at := stream.get_position()
	_skip(stream, size)
	return stream.data_array.slice(at, at + maxi(size - 1, 0)).get_string_from_utf8() # Without its final zero.


static func _skip(stream: StreamPeerBuffer, size: int) -> void:
	stream.seek(mini(stream.get_position() + size, stream.get_size()))
