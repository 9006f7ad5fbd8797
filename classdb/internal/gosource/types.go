package gosource

import (
	"path"
	"strings"
)

const (
	variantPackage = "github.com/gdbridge/gdbridge/variant"
	godotPackage   = "github.com/gdbridge/gdbridge/godot"
)

// families repeats the generator's table, which no library may link. A test compares the results.
var families = map[string]string{"XR": "xr", "OpenXR": "xr", "WebXR": "xr", "VisualShader": "visualshader", "GLTF": "gltf"}

var predeclared = map[string]string{"bool": "bool", "int": "int64", "float": "float64", "String": "string"}

func (k Kind) isEditors() bool { return k == EditorClass || k == EditorSingleton }

func (k Kind) hasWrapper() bool { return k == EngineClass || k == Singleton || k.isEditors() }

// wrapper returns the Go type of one of the engine's classes.
func (e *edit) wrapper(class string) string {
	engine, sub := e.project.Engine, ""
	for c := class; c != "" && sub == ""; c = engine.Parent(c) {
		for prefix, family := range families {
			if strings.HasPrefix(c, prefix) {
				sub = family
			}
		}
	}
	kind := engine.Kind(class)
	if kind.isEditors() {
		sub = "editor"
	}
	if kind == Singleton || kind == EditorSingleton {
		class += "Singleton"
	}
	pkg := path.Join(godotPackage, sub)
	return e.qualify(pkg, path.Base(pkg), class)
}

// own returns the Go type of one of the project's classes, which the file must be able to import.
func (e *edit) own(c *class) string {
	if c.file.dir() == e.file.dir() {
		return c.goName()
	}
	return e.qualify(e.project.importPath(c.file.dir()), c.file.syntax.Name.Name, c.goName())
}

func (e *edit) variant(name string) string { return e.qualify(variantPackage, "variant", name) }

// parameterType returns the Go type for a type as the editor writes it: int, Node2D, Array[Item], Node.ProcessMode.
// For a class that the file cannot name, it is the nearest ancestor that it can.
func (e *edit) parameterType(name string) string {
	engine := e.project.Engine
	if container, elements, typed := strings.Cut(name, "["); typed {
		return e.containerType(container, strings.Split(strings.TrimSuffix(elements, "]"), ", "))
	}
	switch {
	case predeclared[name] != "":
		return predeclared[name]
	case strings.HasPrefix(name, "res://") || name == "":
		return "*" + e.wrapper("Object") // A script with no global name.
	case strings.Contains(name, "."):
		return "int64" // An enum.
	case name == "Variant" || name == "Nil":
		return e.variant("Variant")
	case engine.Kind(name) == Builtin && name != "Object":
		return e.variant(name)
	}
	for class := name; class != ""; class = engine.Parent(class) {
		if goType := e.classType(class); goType != "" {
			return "*" + goType
		}
	}
	if engine.Kind(name) == Unknown {
		return e.variant("Variant") // A global enum, or a class that is gone.
	}
	return "*" + e.wrapper("Object")
}

// classType returns "" for a class that the file cannot name.
func (e *edit) classType(name string) string {
	if e.project.Engine.Kind(name).hasWrapper() {
		return e.wrapper(name)
	}
	if c := e.project.findClass(name); c != nil && e.project.importObstacle(e.file.dir(), c) == "" {
		return e.own(c)
	}
	return ""
}

// containerType is typed only if Go has each element's very type: the engine would copy a container of another.
func (e *edit) containerType(container string, elements []string) string {
	before, types := len(e.added), make([]string, len(elements))
	for i, name := range elements {
		if kind := e.project.Engine.Kind(name); kind == Builtin || name == "Variant" {
			types[i] = e.parameterType(name)
		} else if goType := e.classType(name); goType != "" {
			types[i] = "*" + goType
		} else {
			e.added = e.added[:before]
			return e.variant(container)
		}
	}
	return e.variant("Typed"+container) + "[" + strings.Join(types, ", ") + "]"
}
