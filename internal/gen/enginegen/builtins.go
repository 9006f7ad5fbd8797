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
		fn.link, fn.entry = g.api.Link(api.GlobalScope, "method", m.Name), "Utility"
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
		if pkg := b.GeneratedPackage(); pkg != "" {
			g.builtin(b, pkg)
		}
	}
}

func (g *generator) builtin(b *api.Builtin, pkg string) {
	f := g.newFile(pkg)
	var fns []function
	for _, m := range b.Methods {
		m = api.Corrected(b.Name, *m)
		fn := function{Method: m, engineName: b.Name + "." + m.Name, entry: "Builtin", base: "nil"}
		fn.link = g.api.Link(b.Name, "method", m.Name)
		fn.goName, fn.receiverType, fn.subject = b.Function(m)
		switch {
		case m.Static:
		case fn.subject != "":
			fn.base = "unsafe.Pointer(&s)"
		case m.Const:
			fn.receiver, fn.base = "v", "unsafe.Pointer(&v)"
		default:
			fn.receiver, fn.base, fn.mutates = "v", "unsafe.Pointer(v)", true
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
