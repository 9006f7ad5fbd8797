package main

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func (f *file) enum(e *api.Enum, goName, engineName, link string, valueName func(string) string) {
	kind, printer := "enum", "Of"
	if e.Bitfield {
		kind, printer = "bitfield", "OfFlags"
	}
	f.linef("\n// %[1]s is the engine's %[2]s %[3]s: %[4]s\ntype %[1]s int64", f.name(goName, engineName), kind, engineName, link)
	f.linef("\n// The values of [%s].\nconst (", goName)
	table, next := []string{goName}, int64(0)
	for _, v := range e.Values {
		f.linef("%s %s = %d // %s", f.name(valueName(v.Name), engineName+"."+v.Name), goName, v.Value, v.Name)
		entry := v.Name
		if v.Value != next {
			entry += fmt.Sprint("=", v.Value)
		}
		table, next = append(table, entry), v.Value+1
	}
	f.linef(")\n\n// String returns the engine's name for the value.\nfunc (e %s) String() string {", goName)
	f.linef("return %s(int64(e), %q)\n}", f.ref(enumNamePackage, printer), strings.Join(table, " "))
}

// globalEnums declares each enum in the lowest package that needs it. Package godot aliases those of package
// variant, except the two that are named after Variant.
func (g *generator) globalEnums() {
	godot, variant := g.newFile(api.GodotPackage), g.newFile(api.VariantPackage)
	for _, e := range g.api.Enums {
		t, link := godot.resolve("enum::"+e.Name), g.api.Link(api.GlobalScope, "enum", e.Name)
		if t.Package == api.GodotPackage {
			godot.enum(e, t.Name, e.Name, link, api.GlobalName)
			continue
		}
		if !api.HandWrittenEnums[e.Name] {
			variant.enum(e, t.Name, e.Name, link, api.GlobalName)
		}
		if t.Name == e.Name {
			godot.enumAlias(e)
		}
	}
	godot.save("global_enums.gen.go")
	variant.save("enums.gen.go")
}

func (f *file) enumAlias(e *api.Enum) {
	f.linef("\n// %[1]s is [%[2]s].\ntype %[1]s = %[2]s", f.name(e.Name, e.Name), f.ref(api.VariantPackage, e.Name))
	f.linef("\n// The values of [%s].\nconst (", e.Name)
	for _, v := range e.Values {
		name := f.name(api.GlobalName(v.Name), v.Name)
		f.linef("%s = %s // %s", name, f.ref(api.VariantPackage, name), v.Name)
	}
	f.linef(")")
}
