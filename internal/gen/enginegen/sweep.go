package main

import "github.com/gdbridge/gdbridge/internal/gen/api"

// sweepTable gives the in-engine tests what they cannot find by name, since no generated package has a table.
func (g *generator) sweepTable() {
	f := g.newFile(api.Module + "/itest/api")
	f.linef("\n// classes holds a nil pointer to each class.\nvar classes = map[string]any{")
	for _, c := range g.api.Classes {
		f.linef("%q: (*%s)(nil),", c.Name, f.ref(c.Package, c.GoName()))
	}
	f.linef("}\n\n// getters holds each const method that has a result and needs no argument.\nvar getters = map[string]any{")
	for _, c := range g.api.Classes {
		for _, m := range c.Methods {
			needsArgument := len(m.Arguments) > 0 && m.Arguments[0].Default == ""
			if m.Const && !m.Virtual && !m.Static && m.Return != nil && !needsArgument {
				f.linef(`"%s.%s": (*%s).%s,`, c.Name, m.Name, f.ref(c.Package, c.GoName()), c.MethodName(m))
			}
		}
	}
	f.linef("}\n\n// accessors holds each method that has a property's own name.\nvar accessors = map[string]any{")
	for _, c := range g.api.Classes {
		for _, a := range g.api.Accessors(c) {
			f.linef(`"%s.%s": (*%s).%[2]s,`, c.Name, a.GoName, f.ref(c.Package, c.GoName()))
		}
	}
	f.linef("}\n\n// singletons holds each singleton's accessor.\nvar singletons = map[string]any{")
	for _, s := range g.api.Singletons {
		f.linef("%q: %s,", s.Name, f.ref(g.api.Class(s.Type).Package, s.Name))
	}
	f.linef("}\n\n// nativeSizes holds each native structure's size in Go.\nvar nativeSizes = map[string]uintptr{")
	for _, s := range g.api.NativeStructures {
		f.linef("%q: %s(%s{}),", s.Name, f.ref("unsafe", "Sizeof"), f.ref(api.GodotPackage, s.Name))
	}
	f.linef("}")
	f.save("tables.gen.go")
}
