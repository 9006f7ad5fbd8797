# Gives Go scripts an icon in the FileSystem dock, and takes the other Go files out of it.
# The editor lists files by their ending alone, and says nothing when it fills the dock anew.
@tool
extends Node

const TYPE: StringName = &"GdbridgeScript"
const ICON: String = """<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">
<g fill="none" stroke="#1fb0d8" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round">
<path d="M6.2 4.6C3.6 2.9 1.2 4.9 1.2 8s1.4 4 3.1 4c1.6 0 2.6-1.3 2.6-3.6H4.7"/><ellipse cx="12" cy="8" rx="2.8" ry="4"/></g></svg>"""

var _tree: Tree
var _list: ItemList
var _root_id: int
var _hidden: Array[TreeItem]


func _ready() -> void:
	set_process(false)
	# The editor's own theme is made anew with each change of its settings, and falls back on this one.
	var theme: Theme = ThemeDB.get_default_theme()
	theme.set_block_signals(true)
	theme.set_icon(TYPE, &"EditorIcons", DPITexture.create_from_string(ICON, EditorInterface.get_editor_scale()))
	theme.set_block_signals(false)
	for dialog: Window in EditorInterface.get_base_control().find_children("*", "ScriptCreateDialog", true, false):
		dialog.notification(Window.NOTIFICATION_THEME_CHANGED) # It has already looked for the language's icon.
	var dock: FileSystemDock = EditorInterface.get_file_system_dock()
	for tree: Tree in dock.find_children("*", "Tree", true, false):
		if tree.get_window() == dock.get_window():
			_tree = tree
	for list: ItemList in dock.find_children("*", "FileSystemList", true, false):
		_list = list
		_list.draw.connect(_filter_list, CONNECT_DEFERRED)


func _process(_delta: float) -> void:
	var root: TreeItem = _tree.get_root() if _tree != null else null
	if root == null:
		return
	if root.get_instance_id() != _root_id:
		_root_id = root.get_instance_id()
		_hidden.clear()
		_collect(root)
	# A search shows every item that matches.
	for item: Variant in _hidden:
		if is_instance_valid(item) and item.visible:
			item.visible = false


func _collect(item: TreeItem) -> void:
	if _is_plain_go(item.get_metadata(0)):
		_hidden.append(item)
	for child: TreeItem in item.get_children():
		_collect(child)


func _is_plain_go(path: Variant) -> bool:
	return path is String and path.ends_with(".go") and EditorInterface.get_resource_filesystem().get_file_type(path) != TYPE


# The list of the dock's split mode cannot hide an item.
func _filter_list() -> void:
	var first: int = _list.item_count
	for i: int in range(_list.item_count - 1, -1, -1):
		if is_processing() and _is_plain_go(_list.get_item_metadata(i)):
			_list.remove_item(i)
			first = i
	# The dock drops a preview whose item has moved.
	for i: int in range(first, _list.item_count):
		EditorInterface.get_resource_previewer().queue_resource_preview(_list.get_item_metadata(i), self, &"_on_preview", i)


func _on_preview(path: String, preview: Texture2D, small: Texture2D, i: int) -> void:
	var icon: Texture2D = preview if _list.icon_mode == ItemList.ICON_MODE_TOP else small
	if icon != null and i < _list.item_count and _list.get_item_metadata(i) == path:
		_list.set_item_icon(i, icon)
