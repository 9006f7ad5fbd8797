package classdb

import (
	"strings"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/variant"
)

// ownFormats has a function that removes each loader and saver of this package. It is for the main thread.
var ownFormats []func()

func addLoader(loader godot.AnyResourceFormatLoader) {
	godot.ResourceLoader().AddResourceFormatLoader(loader)
	ownFormats = append(ownFormats, func() { godot.ResourceLoader().RemoveResourceFormatLoader(loader) })
}

func removeOwnFormats() {
	for _, remove := range ownFormats {
		remove()
	}
	ownFormats = nil
}

func isGoFile(path string) bool { return strings.HasSuffix(path, "."+scriptEnding) }

// isScriptType reports whether a goScript is of the class that a caller hopes for, if it names one.
func isScriptType(name variant.StringName) bool {
	return name == "" || name == "Resource" || name == "Script" || name == scriptType
}

// libraryLoader gives a game the library's scripts, on any thread. It reads no file, so an export needs no source.
type libraryLoader struct {
	godot.ResourceFormatLoader
}

func (*libraryLoader) OnGetRecognizedExtensions() variant.PackedStringArray {
	return variant.NewPackedStringArray(scriptEnding)
}

func (*libraryLoader) OnHandlesType(name variant.StringName) bool { return isScriptType(name) }

func (*libraryLoader) OnExists(path string) bool {
	return scriptAtPath(path) != nil || godot.FileAccessFileExists(path)
}

func (*libraryLoader) OnGetResourceType(path string) string {
	if scriptAtPath(path) == nil {
		return ""
	}
	return scriptType
}

func (*libraryLoader) OnLoad(path, _ string, _ bool, _ int64) variant.Variant {
	if c := scriptAtPath(path); c != nil {
		return variant.New(c.resource())
	}
	fault.Error(notInLibrary(path))
	if !godot.FileAccessFileExists(path) {
		return variant.New(int64(godot.ErrFileNotFound))
	}
	return variant.New(godot.New[goScript]()) // As with a GDScript that does not compile, the rest of a scene still loads.
}
