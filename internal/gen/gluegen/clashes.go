package gluegen

import (
	"slices"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// key identifies a member. Scripts tell a call from any other use of a name, so methods have names of their own.
type key struct {
	name   string
	called bool
}

type kindedMember struct {
	member

	kind string
}

func (m kindedMember) key() key { return key{m.name, m.kind == "method" || m.kind == "virtual"} }

func (c *class) members() []kindedMember {
	var all []kindedMember
	add := func(kind string, m member) { all = append(all, kindedMember{m, kind}) }
	for _, p := range c.properties {
		if p.typ != nil || p.button != "" {
			add("property", p.member)
		} else if p.usage == usageCategory {
			add("category", p.member) // the engine keeps these among the properties
		}
	}
	for _, s := range c.signals {
		add("signal", s.member)
	}
	for _, v := range c.virtuals {
		add("virtual", v.member)
	}
	for _, m := range c.methods {
		if !m.replaces {
			add("method", m.member)
		}
	}
	for _, v := range c.constants {
		add("constant", v.member)
	}
	for _, e := range c.enums {
		add("enum", e.member)
		for _, v := range e.values {
			add("constant", v.member)
		}
	}
	// These come last, so that a clash is reported at the old name.
	for _, p := range c.properties {
		for _, old := range p.was {
			add("old name", member{name: old, pos: p.pos})
		}
	}
	return all
}

// engineMembers describes every name that c and its ancestors use.
func engineMembers(c *api.Class) map[key]string {
	// The description leaves out what the engine handles specially.
	taken := map[key]string{{"script", false}: "property Object.script"}
	for _, name := range []string{
		"free", "new", "_init", "_notification", "_to_string", "_get", "_set", "_get_property_list",
		"_validate_property", "_property_can_revert", "_property_get_revert",
	} {
		taken[key{name, true}] = "method Object." + name
	}
	for ; c != nil; c = c.Parent {
		add := func(kind, name string) { taken[key{name, kind == "method"}] = kind + " " + c.Name + "." + name }
		for _, m := range c.Methods {
			add("method", m.Name)
		}
		for _, p := range c.Properties {
			add("property", p.Name)
		}
		for _, s := range c.Signals {
			add("signal", s.Name)
		}
		for _, v := range c.Constants {
			add("constant", v.Name)
		}
		for _, e := range c.Enums {
			add("enum", e.Name)
			for _, v := range e.Values {
				add("constant", v.Name)
			}
		}
	}
	return taken
}

func (g *generator) checkMemberNames(c *class) {
	taken := engineMembers(c.native)
	for k, what := range taken {
		taken[k] = "the engine's " + what
	}
	claim := func(m kindedMember) { taken[m.key()] = "the " + m.kind + " at " + g.where(m.pos) }
	for p := c.parent; p != nil; p = p.parent {
		for _, m := range p.members() {
			claim(m)
		}
	}
	for _, m := range c.members() {
		other, clash := taken[m.key()]
		switch {
		case !clash || c.overridesVirtual(m):
			claim(m)
		case m.kind == "old name":
			g.errorf(m.pos, "the old name %s clashes with %s, so a saved value could be for either; remove it from was=", m.name, other)
		case m.kind == "constant" || m.kind == "category":
			g.errorf(m.pos, "%s %s clashes with %s; rename it", m.kind, m.name, other)
		default:
			g.errorf(m.pos, "%s %s clashes with %s; rename it, or give it another engine name with name=", m.kind, m.name, other)
		}
	}
}

// checkClassNames checks the names that the whole library shares with the engine.
func (g *generator) checkClassNames() {
	seen := map[string][]*class{}
	for _, s := range g.sources {
		for _, c := range s.classes {
			fix := "rename it, or write //gd:" + c.kind + " name=OtherName"
			if g.isEngineName(c.name) {
				g.errorf(c.pos, "class %s clashes with the engine's %[1]s; %s", c.name, fix)
			}
			if i := slices.IndexFunc(seen[c.name], func(other *class) bool { return g.coexist(c, other) }); i >= 0 {
				g.errorf(c.pos, "class %s clashes with the class at %s; %s", c.name, g.where(seen[c.name][i].pos), fix)
			}
			seen[c.name] = append(seen[c.name], c)
		}
	}
	g.checkOldClassNames(seen)
}

// coexist reports whether two classes can be in one library. Each package's tests make a library of their own.
func (g *generator) coexist(a, b *class) bool {
	if g.fset.Position(a.pos) == g.fset.Position(b.pos) {
		return false // one declaration, read with and without tests
	}
	if g.inTest(a) || g.inTest(b) {
		return a.source.Dir == b.source.Dir || imports(a.source, b.source) || imports(b.source, a.source)
	}
	return true
}

func (g *generator) isEngineName(name string) bool {
	return name == "Variant" || g.api.Class(name) != nil || g.api.Builtin(name) != nil ||
		slices.ContainsFunc(g.api.Singletons, func(s api.Singleton) bool { return s.Name == name }) ||
		slices.ContainsFunc(g.api.Enums, func(e *api.Enum) bool { return e.Name == name })
}
