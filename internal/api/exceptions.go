package api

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
}

// renamed gives the Go name of a member whose regular name is taken. A key is "Class.member", or "member" for a
// global. An enum's, constant's or function's entry is its whole Go name.
var renamed = map[string]string{
	// OnInit is the constructor hook of every Go class.
	"PhysicsServer2DExtension._init": "OnServerInit",
	"PhysicsServer3DExtension._init": "OnServerInit",
	"ScriptLanguageExtension._init":  "OnLanguageInit",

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
