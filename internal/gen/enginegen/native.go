package main

import (
	"regexp"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// nativeField matches a C declaration such as "Object *collider", "int start = -1" or "Hit hits[32]".
var nativeField = regexp.MustCompile(`^([\w:]+) (\*?)(\w+)(\[\d+\])?(?: = .+)?$`)

var nativeNumbers = map[string]string{
	"float": "float32", "real_t": "float32", "int": "int32", "int32_t": "int32",
	"uint8_t": "uint8", "uint16_t": "uint16", "uint64_t": "uint64",
}

func (g *generator) nativeStructures() {
	f := g.newFile(api.GodotPackage)
	for _, s := range g.api.NativeStructures {
		f.linef("\n// %[1]s has the layout of the engine's native structure %[1]s.", f.name(s.Name, "structure "+s.Name))
		f.linef("// A pointer to one that the engine passes to a virtual is valid only during that call.")
		f.linef("type %s struct {\n_ %s", s.Name, f.ref("structs", "HostLayout"))
		for declaration := range strings.SplitSeq(s.Format, ";") {
			parts := nativeField.FindStringSubmatch(declaration)
			if parts == nil {
				g.failf("cannot read the field %q of the native structure %s", declaration, s.Name)
				continue
			}
			f.linef("%s %s%s", api.Pascal(parts[3]), parts[4], f.nativeType(parts[1], parts[2] != ""))
		}
		if n := api.UndescribedBytes[s.Name]; n > 0 {
			f.linef("_ [%d]byte // what the engine has here, but does not describe", n)
		}
		f.linef("}")
	}
	f.save("native_structures.gen.go")
}

// nativeType returns a field's Go type. Unlike arguments, fields keep their native widths.
func (f *file) nativeType(cType string, pointer bool) string {
	switch {
	case pointer:
		return "uintptr // the engine's address of the " + cType + ", or 0"
	case cType == "StringName":
		return "uintptr // the engine's own form of a StringName; leave it as it is"
	case nativeNumbers[cType] != "":
		return nativeNumbers[cType]
	case strings.Contains(cType, "::"):
		return "int32 // a " + f.resolve("enum::"+strings.Replace(cType, "::", ".", 1)).Name
	}
	for _, s := range f.api.NativeStructures {
		if s.Name == cType {
			return cType
		}
	}
	return f.resolve(cType).Format(f.qualifier)
}
