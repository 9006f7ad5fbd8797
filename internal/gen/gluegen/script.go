package gluegen

// What a //gd:script has beside all that it shares with a //gd:class.

import (
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// notForScripts says what to do instead of each option of //gd:class that a script cannot have.
var notForScripts = map[string]string{
	"singleton": "add the file to the project's autoloads",
	"virtual":   "write abstract",
	"batch":     "remove it, since a script cannot tell the engine's call of _process from any other",
	"internal":  "remove it, since every script's name is global",
	"was":       "remove it, since saved files name a script by its file",
}

// takeClass claims the directive that makes a type a class or a script, and returns nil if it has neither.
func (g *generator) takeClass(ds directives, t typeDecl) *directive {
	class, script := g.take(ds, t.doc, "class"), g.take(ds, t.doc, "script")
	if class == nil {
		return script
	}
	if script != nil {
		g.errorf(script.pos, "%s cannot be both a class and a script; keep one directive", t.Name.Name)
	}
	return class
}

func (c *class) isScript() bool { return c.kind == "script" }

// registration names the function of package classdb that takes c.
func (c *class) registration() string {
	if c.isScript() {
		return "RegisterScript"
	}
	return "Register"
}

func (g *generator) declareScript(c *class, d *directive, opts options, earlier []*class) {
	for option, instead := range notForScripts {
		if opts.has(option) {
			g.errorf(d.pos, "//gd:script: %s is an option of //gd:class alone; %s", option, instead)
		}
	}
	file := g.fset.File(c.pos)
	if i := slices.IndexFunc(earlier, func(other *class) bool { return other.isScript() && g.fset.File(other.pos) == file }); i >= 0 {
		g.errorf(c.pos, "a file is one script, and this one is already %s; move %s to a file of its own", earlier[i].object.Name(), c.object.Name())
	}
	switch c.path = resourcePath(file.Name()); {
	case !g.classdbHas("Class", "Script"):
		g.errorf(d.pos, "the project's version of gdbridge is too old for //gd:script; update the module")
	case c.path == "":
		g.errorf(d.pos, "a script is a file of a Godot project, and no folder above this one has a project.godot; move the file, or write //gd:class")
	}
}

// resourcePath returns the res:// path of a file in the nearest Godot project above it, or nothing if there is none.
func resourcePath(file string) string {
	for dir, below := filepath.Dir(file), ""; dir != below; dir, below = filepath.Dir(dir), dir {
		if _, err := os.Stat(filepath.Join(dir, "project.godot")); err == nil {
			return "res://" + relative(dir, file)
		}
	}
	return ""
}

// checkKinds keeps classes and scripts in families of their own. A scene makes a Go class's value before it names the
// script, so a script that embedded the class would have a second copy of its fields.
func (g *generator) checkKinds(c *class, parent *types.Var) {
	name, parentName := c.object.Name(), c.parent.object.Name()
	switch {
	case c.parent.isScript() && !c.isScript():
		g.errorf(parent.Pos(), "class %s embeds the script %s, which only a script can extend; write //gd:script above %[1]s", name, parentName)
	case c.isScript() && !c.parent.isScript() && c.native != nil:
		g.errorf(parent.Pos(), "script %s embeds the Go class %s, whose fields its object would then have twice; make %[2]s a //gd:script too, "+
			"or embed %[3]s and reach the class's value with godot.Cast[%[2]s]", name, parentName, c.native.Name)
	}
}

// checkScriptOverride refuses a virtual that passes addresses, since the engine gives a script only Variants.
func (g *generator) checkScriptOverride(c *class, fn *types.Func, o overridable) {
	isAddress := func(a api.Argument) bool { return strings.HasSuffix(a.Type, "*") }
	if v := o.virtual; c.isScript() && (slices.ContainsFunc(v.Arguments, isAddress) || v.Return != nil && isAddress(*v.Return)) {
		g.errorf(fn.Pos(), "%s passes native pointers, which the engine does not give to scripts; write //gd:class above %s", fn.Name(), c.object.Name())
	}
}

// overridesVirtual reports whether m is a script's method for a classdb.Virtual field of a script that it extends.
func (c *class) overridesVirtual(m kindedMember) bool {
	for p := c.parent; p != nil && c.isScript() && m.kind == "method"; p = p.parent {
		if slices.ContainsFunc(p.virtuals, func(v *fieldFunc) bool { return v.name == m.name }) {
			return true
		}
	}
	return false
}
