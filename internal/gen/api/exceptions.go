package api

import (
	"cmp"
	"strings"
)

// This file holds every departure from the general rules of naming and generation.

// families assigns leaf families of classes to subpackages, by the start of a class's name.
var families = []struct{ prefix, pkg string }{
	{"XR", XRPackage}, {"OpenXR", XRPackage}, {"WebXR", XRPackage},
	{"VisualShader", VisualShaderPackage},
	{"GLTF", GLTFPackage},
}

// spellings lists the words that are not simply capitalised. It is part of the public API: adding a word renames
// methods. docs/gdscript-to-go.md repeats it.
var spellings = map[string]string{
	"aabb": "AABB", "api": "API", "ascii": "ASCII", "cpu": "CPU", "fps": "FPS", "gpu": "GPU", "html": "HTML",
	"http": "HTTP", "id": "ID", "ids": "IDs", "ip": "IP", "json": "JSON", "midi": "MIDI", "ok": "OK", "os": "OS",
	"rid": "RID", "rids": "RIDs", "rpc": "RPC", "tcp": "TCP", "tls": "TLS", "udp": "UDP", "ui": "UI", "uid": "UID",
	"uri": "URI", "url": "URL", "utf8": "UTF8", "utf16": "UTF16", "utf32": "UTF32", "uv": "UV", "uv2": "UV2",
	"xml": "XML", "xr": "XR",
	"xyz": "XYZ", "xzy": "XZY", "yxz": "YXZ", "yzx": "YZX", "zxy": "ZXY", "zyx": "ZYX",
}

// renamed gives the Go name of a member whose regular name is taken. A key is "Class.member", or "member" for a
// global. An enum's, constant's or function's entry is its whole Go name.
var renamed = map[string]string{
	// OnInit is the constructor hook of every Go class.
	"PhysicsServer2DExtension._init": "OnServerInit",
	"PhysicsServer3DExtension._init": "OnServerInit",
	"ScriptLanguageExtension._init":  "OnLanguageInit",

	// These values would have the name of their own enum.
	"GradientTexture2D.REPEAT": "GradientTexture2DRepeatEnabled",
	"KEY_MODIFIER_MASK":        "KeyModifierMaskAll",

	"FAILED": "ErrFailed", // like every other error
}

// variantEnums lists the enums that package variant declares, with their names there.
var variantEnums = map[string]string{
	"Error": "Error", "Variant.Type": "Type", "Variant.Operator": "Operator",
	"EulerOrder": "EulerOrder", "Side": "Side", "Vector3.Axis": "Axis",
}

// pointees gives the Go type behind a native pointer, where it is not a native structure. Any other pointer is an
// unsafe.Pointer.
var pointees = map[string]string{"uint8_t": "byte", "int32_t": "int32", "float": "float32"}

// UndescribedBytes gives the size of the fields that end a native structure in the engine but not in its
// description. These structures come in arrays, so the size matters.
var UndescribedBytes = map[string]int{"Glyph": 8, "ScriptLanguageExtensionProfilingInfo": 8}

// HandWrittenEnums lists the enums of package variant that its maths types declare themselves.
var HandWrittenEnums = map[string]bool{"EulerOrder": true, "Side": true}

// rarelyUsed lists the properties that get no [Accessor], because hundreds of classes would inherit it and game code
// seldom sets them.
var rarelyUsed = map[string]bool{
	"Resource.resource_local_to_scene": true, "Resource.resource_scene_unique_id": true,
	"Control.auto_translate": true, "Control.localize_numeral_system": true,
}

// hiddenSetters gives the public method behind a setter that the description lacks, and the arguments that the setter adds.
var hiddenSetters = map[string][]string{"Control._set_anchor": {"set_anchor", "true", "true"}}

// Duty returns a sentence on what the caller of a class's method must close or free afterwards, or "". Its links are
// to package godot.
func Duty(c *Class, m *Method) string {
	name := c.Name + "." + m.Name
	if _, owner := c.FindMethod("free_rid"); owner != nil && m.Return != nil && m.Return.Type == "RID" && strings.Contains(m.Name, "create") {
		return "Free the result with [" + owner.GoName() + ".FreeRID]."
	}
	if end, ok := endedBy[name]; ok {
		_, owner := c.FindMethod(end)
		return "When you are done, call [" + cmp.Or(owner, c).GoName() + "." + Pascal(end) + "]."
	}
	switch name {
	case "FileAccess.open", "FileAccess.open_compressed", "FileAccess.open_encrypted", "FileAccess.open_encrypted_with_pass", "FileAccess.create_temp":
		return "Close the result with [FileAccess.Close]. If it is nil, [FileAccessGetOpenError] has the reason."
	case "PackedScene.instantiate", "Node.duplicate", "GLTFDocument.generate_scene", "GLTFCamera.to_node", "GLTFLight.to_node",
		"GLTFPhysicsBody.to_node", "GLTFPhysicsShape.to_node":
		return "The result has no parent: give it one, or free it."
	case "RenderingDevice.create_local_device", "RenderingServer.create_local_rendering_device":
		return "Free the result with [Object.Free]."
	case "Node.remove_child":
		return "The node is not freed: give it another parent, or free it."
	}
	return ""
}

// endedBy gives the method that ends what another of the same object starts.
var endedBy = map[string]string{
	"ZIPPacker.open": "close", "ZIPPacker.start_file": "close_file", "ZIPReader.open": "close", "PCKPacker.pck_start": "flush",
	"PacketPeerUDP.bind": "close", "HTTPClient.connect_to_host": "close", "WebSocketPeer.connect_to_url": "close",
	"TCPServer.listen": "stop", "UDPServer.listen": "stop", "UDSServer.listen": "stop", "StreamPeerTCP.connect_to_host": "disconnect_from_host",
	"Thread.start": "wait_to_finish", "Mutex.lock": "unlock", "NativeMenu.create_menu": "free_menu",
	"WorkerThreadPool.add_task": "wait_for_task_completion", "WorkerThreadPool.add_group_task": "wait_for_group_task_completion",
}

// Omission says why a method is not generated, or returns "". owner is a class, a built-in type, or "" for a
// utility function.
func Omission(owner, method string) string {
	if owner == "Array" || (strings.HasPrefix(owner, "Packed") && strings.HasSuffix(owner, "Array")) {
		if reason := omitted["arrays."+method]; reason != "" {
			return reason
		}
	}
	return omitted[strings.TrimPrefix(owner+"."+method, ".")]
}

const (
	goForm     = "The type has a Go form of it (Len, At, Set, Append and so on)."
	breaksRefs = "It would unbalance the count that Go holds. Use package ref."
)

var omitted = map[string]string{
	"Object.call": "Object.Call is written by hand, and returns an error.",
	"Object.get":  "Object.Get is written by hand, and returns an error.",
	"Object.set":  "Object.Set is written by hand, and returns an error.",

	"RefCounted.init_ref": breaksRefs, "RefCounted.reference": breaksRefs, "RefCounted.unreference": breaksRefs,

	"is_instance_valid": "Use godot.Alive: a freed object cannot be passed to the engine.",
	"Array.all":         "It is Array.Every, since All is the iterator.",
	"Callable.call":     "Callable.Call is written by hand, and returns an error.",

	"arrays.size": goForm, "arrays.is_empty": goForm, "arrays.get": goForm, "arrays.set": goForm,
	"arrays.append": goForm, "arrays.push_back": goForm, "arrays.resize": goForm,
	"Dictionary.size": goForm, "Dictionary.is_empty": goForm, "Dictionary.get": goForm, "Dictionary.set": goForm,
}

// Corrected returns m as it is generated, where the description is less exact than the engine's behaviour.
func Corrected(owner string, m Method) *Method {
	switch owner + "." + m.Name {
	case "Object.call_deferred", "Node.call_deferred_thread_group", "Node.call_thread_safe":
		m.Return = nil // declared as Variant, but always null
	case "Signal.connect":
		m.Return = &Argument{Type: "enum::Error"} // declared as int
	}
	if owner == "Signal" || owner == "Callable" {
		m.Const = true // connect, disconnect and bindv leave the value itself as it was
	}
	if owner == "" && m.Vararg && len(m.Arguments) == 1 {
		m.Arguments = nil // print and its kin declare a first argument that is like all the others
	}
	return &m
}

// RuntimeMethods lists the engine methods that hand-written Go calls. Package bind gets a variable for each.
var RuntimeMethods = strings.Fields(`
	Object.call Object.connect Object.disconnect Object.emit_signal Object.get Object.get_class Object.get_meta
	Object.get_meta_list Object.get_script Object.is_blocking_signals Object.is_class Object.is_connected Object.remove_meta Object.set
	ClassDB.can_instantiate ClassDB.class_exists ClassDB.get_parent_class
	Engine.get_main_loop Engine.is_editor_hint Image.get_data_size Mutex.try_lock ProjectSettings.globalize_path Semaphore.post
	FileAccess.close FileAccess.flush FileAccess.get_path FileAccess.get_path_absolute FileAccess.get_position
	FileAccess.get_open_error FileAccess.is_open DirAccess.get_open_error PCKPacker.flush ZIPPacker.close
	Script.get_instance_base_type
	ClassDB.class_get_method_list ClassDB.class_get_property_setter Engine.has_singleton Node.get_children OS.is_debug_build SceneTree.get_nodes_in_group
	Script.can_instantiate Script.get_base_script Script.get_script_method_list Script.get_script_property_list
	Script.get_source_code

	Array.all Array.append Array.is_same_typed Array.resize Array.set Array.size
	Callable.get_bound_arguments Callable.get_object_id Callable.get_unbound_arguments_count
	Dictionary.get Dictionary.is_same_typed Dictionary.is_typed_key Dictionary.keys Dictionary.set Dictionary.size Dictionary.values
	PackedByteArray.resize PackedInt32Array.resize PackedInt64Array.resize PackedFloat32Array.resize
	PackedFloat64Array.resize PackedStringArray.resize PackedVector2Array.resize PackedVector3Array.resize
	PackedColorArray.resize PackedVector4Array.resize
`)

// ShimMethods lists those that the C shims call. csrc/methods.gen.h gets a macro for each.
var ShimMethods = strings.Fields(`
	Object.notification RefCounted.get_reference_count RefCounted.init_ref RefCounted.unreference
	Node.can_process Node.is_inside_tree Node.is_physics_processing Node.is_processing
	Node.call_thread_safe SceneTree.queue_delete WorkerThreadPool.get_caller_group_id
	Callable.call_deferred
	Object.connect Object.notify_property_list_changed Node.get_child Node.get_child_count
`)
