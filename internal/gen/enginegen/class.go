package main

import (
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func (g *generator) class(c *api.Class) {
	f := g.newFile(c.Package)
	f.classType(c)
	if c.Singleton {
		f.singleton(c)
	}
	f.constants(c)
	for _, e := range c.Enums {
		f.enum(e, c.EnumName(e.Name), c.Name+"."+e.Name, g.api.Link(c.Name, "enum", e.Name), c.ConstantName)
	}
	f.virtuals(c)
	f.signals(c)
	accessors := g.api.Accessors(c)
	f.methods(c, accessors)
	f.accessors(c, accessors)
	// Without underscores, no file name can end in a build constraint or equal one of the other files'.
	f.save(strings.ToLower(c.Name) + ".gen.go")
}

func (f *file) classType(c *api.Class) {
	name := f.name(c.GoName(), c.Name)
	var parent, anyParent string
	if p := c.Parent; p != nil {
		if !api.CanImport(c.Package, p.Package) {
			f.failf("%s cannot import its parent %s; adjust `families` in internal/gen/api/exceptions.go", c.Name, p.Name)
		}
		parent, anyParent = f.ref(p.Package, p.GoName()), f.ref(p.Package, "Any"+p.GoName())
	} else {
		parent, anyParent = f.ref(api.WrappedPackage, "Wrapped"), f.ref(api.WrappedPackage, "Object")
	}
	f.comment(f.api.Link(c.Name), name+" is the engine class "+c.Name+".", f.origin(c), f.lifetime(c))
	f.linef("type %[1]s struct {\n_ [0]*%[1]s `class:%[2]q`\n%[3]s\n}", name, c.Name, parent)
	f.linef("\n// %s is a [%s] or any subclass of it.", f.name("Any"+name, c.Name+"'s interface"), name)
	f.linef("type Any%[1]s interface {\n%[2]s\nAs%[1]s() *%[1]s\n}", name, anyParent)
	f.declare(symbol{f.pkg, name, "As" + name}, c.Name+"'s upcast")
	f.linef("\n// As%[1]s returns the same object as a *%[1]s.\nfunc (o *%[1]s) As%[1]s() *%[1]s { return o }", name)
}

func (f *file) singleton(c *api.Class) {
	for _, s := range f.api.Singletons {
		if s.Type != c.Name {
			continue
		}
		f.linef("\nvar singleton%s %s", s.Name, f.ref(callPackage, "Singleton"))
		f.linef("\n// %[1]s returns the engine's %[1]s singleton.", f.name(s.Name, "singleton "+s.Name))
		f.linef("func %[1]s() *%[2]s { return (*%[2]s)(singleton%[1]s.Get(%[1]q)) }", s.Name, c.GoName())
	}
}

func (f *file) constants(c *api.Class) {
	if len(c.Constants) == 0 {
		return
	}
	f.linef("\n// The constants of [%s].\nconst (", c.GoName())
	for _, k := range c.Constants {
		f.linef("%s = %d // %s", f.name(c.ConstantName(k.Name), c.Name+"."+k.Name), k.Value, k.Name)
	}
	f.linef(")")
}

func (f *file) methods(c *api.Class, accessors []api.Accessor) {
	var fns []function
	for _, m := range c.Methods {
		if m.Virtual || !f.wanted(c.Name, m, false) {
			continue
		}
		fn := function{Method: api.Corrected(c.Name, *m), goName: c.MethodName(m), engineName: c.Name + "." + m.Name}
		fn.link, fn.entry = f.api.Link(c.Name, "method", m.Name), "Static"
		f.annotate(&fn, c, accessors)
		if !m.Static {
			fn.receiver, fn.receiverType, fn.entry, fn.base = "o", "*"+c.GoName(), "Method", "&o.Wrapped"
		}
		if !m.Static && len(m.Arguments) == 0 && m.Return != nil {
			fn.entry = "Getter"
		}
		if m.Vararg {
			fn.entry, fn.checked = "Vararg", true
			if m.Static {
				f.failf("%s is static and vararg, which package call has no entry for", fn.engineName)
			}
		}
		fns = append(fns, fn)
	}
	f.functions("binds"+c.Name, fns)
}

func (f *file) virtuals(c *api.Class) {
	opened := false
	for _, m := range c.Methods {
		if !m.Virtual {
			continue
		}
		if !opened {
			opened = true
			f.linef("\n// %s lists what a Go class that embeds [%s] can override, besides the virtuals of its ancestors.",
				f.name(c.Name+"Virtuals", c.Name+"'s virtuals"), c.GoName())
			f.linef("// A class declares only those that it needs.\ntype %sVirtuals interface {", c.Name)
		}
		var required string
		if m.Required {
			required = ", and is required"
		}
		name := c.MethodName(m)
		f.declare(symbol{f.pkg, c.GoName(), name}, c.Name+"."+m.Name)
		f.linef("// %s overrides %s%s: %s", name, m.Name, required, f.api.Link(c.Name, "private-method", m.Name))
		f.linef("%s%s", name, f.scope().VirtualSignature(m))
	}
	if opened {
		f.linef("}")
	}
}
