package api

import "strings"

// Import paths of the packages that hold the engine's types.
const (
	Module              = "github.com/gdbridge/gdbridge"
	VariantPackage      = Module + "/variant"
	WrappedPackage      = Module + "/wrapped"
	StringPackage       = VariantPackage + "/gdstring"
	MathPackage         = VariantPackage + "/gdmath"
	GodotPackage        = Module + "/godot"
	EditorPackage       = GodotPackage + "/editor"
	XRPackage           = GodotPackage + "/xr"
	VisualShaderPackage = GodotPackage + "/visualshader"
	GLTFPackage         = GodotPackage + "/gltf"
)

// packageOf puts a class with the family that it or an ancestor is named for. Most games use none of the families,
// and so never compile them.
func packageOf(c *Class) string {
	if c.EditorOnly() {
		return EditorPackage
	}
	for ; c != nil; c = c.Parent {
		for _, f := range families {
			if strings.HasPrefix(c.Name, f.prefix) {
				return f.pkg
			}
		}
	}
	return GodotPackage
}

// CanImport reports whether the generated package from may use the types of the generated package to.
func CanImport(from, to string) bool {
	return from == to || to == VariantPackage || (to == GodotPackage && strings.HasPrefix(from, GodotPackage)) ||
		(from == EditorPackage && to == XRPackage)
}

// GeneratedPackage returns the package of the type's generated methods. It is "" for the maths types, which are pure Go.
func (b *Builtin) GeneratedPackage() string {
	switch {
	case b.Name == "String":
		return StringPackage
	case strings.HasSuffix(b.Name, "Array"), b.Name == "Dictionary", b.Name == "NodePath", b.Name == "Callable", b.Name == "Signal":
		return VariantPackage
	}
	return ""
}
