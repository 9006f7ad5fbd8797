package main

import (
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func (g *generator) utilities() {
	var fns []function
	for _, m := range g.api.Utilities {
		if !g.wanted("", m, false) {
			continue
		}
		fn := function{Method: api.Corrected("", *m), goName: api.GlobalName(m.Name), engineName: m.Name}
		fn.link, fn.entry = g.link(globalScope, "method", m.Name), "Utility"
		if m.Vararg {
			fn.entry = "UtilityVararg"
		}
		fns = append(fns, fn)
	}
	f := g.newFile(api.GodotPackage)
	f.functions("utilityBinds", fns)
	f.save("utility_functions.gen.go")
}

// builtins writes the methods of the Variant types that live in the engine. The maths types are pure Go.
func (g *generator) builtins() {
	for _, b := range g.api.Builtins {
		switch {
		case b.Name == "String":
			g.builtin(b, api.StringPackage)
		case strings.HasSuffix(b.Name, "Array"), b.Name == "Dictionary",
			b.Name == "NodePath", b.Name == "Callable", b.Name == "Signal":
			g.builtin(b, api.VariantPackage)
		}
	}
}

func (g *generator) builtin(b *api.Builtin, pkg string) {
	f := g.newFile(pkg)
	var fns []function
	for _, m := range b.Methods {
		m = api.Corrected(b.Name, *m)
		fn := function{Method: m, goName: api.Pascal(m.Name), engineName: b.Name + "." + m.Name, entry: "Builtin", base: "nil"}
		fn.link = g.link(b.Name, "method", m.Name)
		switch {
		case pkg == api.StringPackage && m.Static:
		case pkg == api.StringPackage:
			fn.subject, fn.base = "s", "unsafe.Pointer(&s)"
		case m.Static:
			fn.goName = b.Name + fn.goName
		case m.Const:
			fn.receiver, fn.receiverType, fn.base = "v", b.Name, "unsafe.Pointer(&v)"
		default:
			fn.receiver, fn.receiverType, fn.base, fn.mutates = "v", "*"+b.Name, "unsafe.Pointer(v)", true
		}
		if m.Vararg {
			fn.entry = "BuiltinVararg"
		}
		taken := g.declared[symbol{pkg, strings.TrimPrefix(fn.receiverType, "*"), fn.goName}] == byHand
		if g.wanted(b.Name, m, taken) {
			fns = append(fns, fn)
		}
	}
	f.qualifier("unsafe")
	f.functions("binds"+b.Name, fns)
	f.save(strings.ToLower(b.Name) + ".gen.go")
}
