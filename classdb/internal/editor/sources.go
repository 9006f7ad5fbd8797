package editor

import (
	"os"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/classdb/internal/gosource"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/variant"
)

// Sources returns the project's Go files as they are now.
func Sources() *gosource.Project {
	return &gosource.Project{Files: os.DirFS(systemPath("res://")), Import: mainPackage(), Engine: runningEngine{}}
}

// SourcePath turns a res:// path into one of Sources.
func SourcePath(resource string) string { return strings.TrimPrefix(resource, "res://") }

// addHandler is gosource's AddHandler for writing.gd.
func addHandler(resource, text, name string, params []string, parent string) map[string]any {
	text, at, err := Sources().AddHandler(SourcePath(resource), text, gosource.Handler{Name: name, Params: params, Parent: parent})
	if err != nil {
		return map[string]any{"failure": err.Error()}
	}
	return map[string]any{"text": text, "path": "res://" + at.Path, "line": at.Line}
}

type runningEngine struct{}

func (runningEngine) Parent(class string) string {
	if name := variant.StringName(class); godot.ClassDB().ClassExists(name) {
		return string(godot.ClassDB().GetParentClass(name))
	}
	return scriptClassParent(class)
}

func scriptClassParent(class string) string {
	for _, described := range godot.ProjectSettings().GetGlobalClassList() {
		if entry(described, "class") == class {
			return entry(described, "base")
		}
	}
	return ""
}

func (runningEngine) Kind(name string) gosource.Kind {
	class := variant.StringName(name)
	if godot.ClassDB().ClassExists(class) {
		return classKind(class)
	}
	for t := range abi.Type(variant.TypeMax) {
		if t.Name() == name {
			return gosource.Builtin
		}
	}
	if scriptClassParent(name) != "" {
		return gosource.ScriptClass
	}
	return gosource.Unknown
}

func classKind(class variant.StringName) gosource.Kind {
	switch api, singleton := godot.ClassDB().ClassGetAPIType(class), godot.Engine().HasSingleton(class); {
	case api == godot.ClassDBAPICore && singleton:
		return gosource.Singleton
	case api == godot.ClassDBAPICore:
		return gosource.EngineClass
	case api == godot.ClassDBAPIEditor && singleton:
		return gosource.EditorSingleton
	case api == godot.ClassDBAPIEditor:
		return gosource.EditorClass
	}
	return gosource.ExtensionClass
}

func (runningEngine) Calls(parent, goName string) bool {
	virtuals := []string{"_predelete"} // The one hook that is no method of the engine's.
	for _, method := range godot.ClassDB().ClassGetMethodList(variant.StringName(parent)) {
		virtuals = append(virtuals, entry(method, "name"))
	}
	return slices.ContainsFunc(virtuals, func(name string) bool {
		return strings.HasPrefix(name, "_") && strings.EqualFold("on"+strings.ReplaceAll(name, "_", ""), goName)
	})
}

func entry(d variant.Dictionary, key string) string {
	value, _ := d.Get(key)
	return value.String()
}
