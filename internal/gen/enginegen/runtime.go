package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// runtimeMethods writes the methods that the runtime itself calls, for its Go and for its C.
// One that the description lacks is left out, so that the compiler names the place that needs it.
func (g *generator) runtimeMethods() {
	f, names := g.newFile(bindPackage), g.newFile(api.GodotPackage)
	f.linef("\n// The engine methods that the runtime calls. The list is in internal/gen/api/exceptions.go.\nvar (")
	for _, name := range api.RuntimeMethods {
		if fn, kind, ok := g.findMethod(name); ok {
			f.linef("%s = Method{Description: %q, kind: %s}", fn.goName, strings.Join(names.description(fn), " "), f.ref(abiPackage, kind))
		}
	}
	f.linef(")")
	f.save("methods.gen.go")

	source := header + "#pragma once\n\n// The engine methods that the shims call: the class, the name and the hash.\n"
	for _, name := range api.ShimMethods {
		if fn, _, ok := g.findMethod(name); ok {
			owner, _, _ := strings.Cut(name, ".")
			source += fmt.Sprintf("#define GDB_METHOD_%s_%s %q, %q, %d\n", owner, fn.Name, owner, fn.Name, fn.Hash)
		}
	}
	g.files["csrc/methods.gen.h"] = []byte(source)
}

// findMethod returns the method named "Class.method", and the name of its kind in package abi.
func (g *generator) findMethod(name string) (fn function, kind string, ok bool) {
	owner, member, _ := strings.Cut(name, ".")
	var methods []*api.Method
	if c := g.api.Class(owner); c != nil {
		methods, kind = c.Methods, "KindMethod"
	} else if b := g.api.Builtin(owner); b != nil {
		methods, kind = b.Methods, "KindBuiltin"
	}
	i := slices.IndexFunc(methods, func(m *api.Method) bool { return m.Name == member })
	if i < 0 {
		return fn, "", false
	}
	m := api.Corrected(owner, *methods[i])
	return function{Method: m, goName: owner + api.Pascal(member), engineName: name, mutates: kind == "KindBuiltin" && !m.Const}, kind, true
}

// builtinSignatures writes what the built-in types' methods take, which the engine has no call to tell.
func (g *generator) builtinSignatures() {
	f := g.newFile(api.Module + "/internal/core/precheck")
	f.linef("\n// builtinMethods has a line for each method of a built-in type: its name, how many arguments it requires, their types,")
	f.linef("// and \"...\" if it takes any number more.\nconst builtinMethods = `")
	for _, b := range g.api.Builtins {
		for _, m := range b.Methods {
			required := slices.IndexFunc(m.Arguments, func(a api.Argument) bool { return a.Default != "" })
			if required < 0 {
				required = len(m.Arguments)
			}
			line := fmt.Sprintf("%s.%s %d", b.Name, m.Name, required)
			for _, a := range m.Arguments {
				line += " " + a.Type
			}
			if m.Vararg {
				line += " ..."
			}
			f.linef("%s", line)
		}
	}
	f.linef("`")
	f.save("builtins.gen.go")
}
