package reference

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// hooks has the virtuals of Object, which the description leaves out.
var hooks = [][2]string{
	{"_init", "OnInit"}, {"_notification", "OnNotification"}, {"_to_string", "OnToString"}, {"_get", "OnGet"}, {"_set", "OnSet"},
	{"_get_property_list", "OnGetPropertyList"}, {"_validate_property", "OnValidateProperty"},
	{"_property_get_revert", "OnPropertyGetRevert"}, {"_property_can_revert", "OnPropertyGetRevert"},
}

var unlink = strings.NewReplacer("[", "", "]", "")

func (x *Index) addClasses() {
	entries := map[*api.Class]*Entry{}
	for _, c := range x.api.Classes {
		entries[c] = x.addClass(c)
	}
	for c, e := range entries {
		e.parent = entries[c.Parent]
	}
	object := entries[x.api.Class("Object")]
	for _, h := range hooks {
		e := x.add(object, &Entry{kind: "virtual", name: h[0], goNames: h[1:], link: x.api.Link("Object", "private-method", h[0])})
		e.note("A Go class overrides it by declaring " + h[1] + ", as classdb.Hooks describes.")
	}
	x.add(object, &Entry{kind: "method", name: "free", link: x.api.Link("Object", "method", "free")})
	addHandWritten(object, "Object")
}

func (x *Index) addClass(c *api.Class) *Entry {
	s, goName := x.scope(c.Package), c.GoName()
	class := x.add(nil, &Entry{
		kind: "class", name: c.Name, pkg: path.Base(c.Package), goNames: []string{goName, "Any" + goName, c.Name + "Virtuals"},
		source: []string{"type " + goName + " struct"}, prose: []string{c.Name}, link: x.api.Link(c.Name),
	})
	if c.Singleton {
		class.source = append(class.source, fmt.Sprintf("func %s() *%s", c.Name, goName))
	}
	for _, p := range c.Properties {
		x.addProperty(class, c, p)
	}
	for _, a := range x.api.Accessors(c) {
		e := class.members[slices.Index(c.Properties, a.Property)]
		e.goNames = append(e.goNames, a.GoName)
		e.source = append(e.source, method(c, a.Method).declaration(s, a.GoName, a.Arguments()))
		e.note(a.GoName + " is " + s.AccessorCall(a) + ".")
	}
	for _, m := range c.Methods {
		x.addMethod(class, c, m)
	}
	for _, signal := range c.Signals {
		name := c.SignalName(signal)
		e := x.add(class, &Entry{
			kind: "signal", name: signal.Name, goNames: []string{name}, prose: []string{key(c.Name, "signal", signal.Name)},
			source: []string{fmt.Sprintf("func (o *%s) %s() %s", goName, name, s.SignalType(signal))}, link: x.api.Link(c.Name, "signal", signal.Name),
		})
		var names []string
		for _, a := range signal.Arguments {
			names = append(names, api.ArgumentName(a))
		}
		if len(names) > 0 {
			e.note("Arguments: " + strings.Join(names, ", ") + ".")
		}
	}
	for _, enum := range c.Enums {
		x.addEnum(class, class.pkg, enum, c.EnumName(enum.Name), c.ConstantName)
	}
	for _, k := range c.Constants {
		x.addConstant(class, class.pkg, k, c.ConstantName(k.Name), "")
	}
	return class
}

func method(c *api.Class, m *api.Method) function {
	fn := function{Method: api.Corrected(c.Name, *m), goName: c.MethodName(m), checked: m.Vararg}
	if !m.Static {
		fn.receiver = "o *" + c.GoName()
	}
	return fn
}

func (x *Index) addMethod(class *Entry, c *api.Class, m *api.Method) {
	s := x.scope(c.Package)
	e := x.add(class, &Entry{kind: "method", name: m.Name, prose: []string{key(c.Name, "method", m.Name)}, link: x.api.Link(c.Name, "method", m.Name)})
	switch omission := api.Omission(c.Name, m.Name); {
	case omission != "":
		e.note(omission)
	case m.Virtual:
		e.kind, e.goNames, e.link = "virtual", []string{c.MethodName(m)}, x.api.Link(c.Name, "private-method", m.Name)
		e.source = []string{"func (o *YourClass) " + c.MethodName(m) + s.VirtualSignature(m)}
		if m.Required {
			e.note("A subclass must override it.")
		}
	default:
		e.declare(s, method(c, m))
		e.note(unlink.Replace(api.Duty(c, m)))
	}
	for _, p := range c.Properties {
		if p.Index == nil && (p.Getter == m.Name || p.Setter == m.Name) {
			e.prose, e.link = append(e.prose, key(c.Name, "property", p.Name)), x.api.Link(c.Name, "property", p.Name)
			e.note("It serves the property " + p.Name + ".")
		}
	}
}

func (x *Index) addProperty(class *Entry, c *api.Class, p *api.Property) {
	s := x.scope(c.Package)
	e := x.add(class, &Entry{kind: "property", name: p.Name, prose: []string{key(c.Name, "property", p.Name)}, link: x.api.Link(c.Name, "property", p.Name)})
	for _, name := range []string{p.Setter, p.Getter} {
		// A setter such as Control's _set_position has a public twin.
		m, owner := c.FindMethod(strings.TrimPrefix(name, "_"))
		if m == nil {
			continue
		}
		fn := method(owner, m)
		short := fn.Forms(fn.goName)[0]
		e.source = append(e.source, fn.declaration(s, short.GoName, fn.Arguments[:short.Count]))
		if p.Index != nil && short.Count > 0 {
			t, _ := s.Type(m.Arguments[0].Type)
			e.note(fmt.Sprintf("For %s, pass %s.", api.ArgumentName(m.Arguments[0]), s.EnumValue(s.Importable(t), *p.Index)))
		}
	}
	if len(e.source) == 0 {
		e.note(fmt.Sprintf("It has no accessors: use Get(%q) and Set(%[1]q, value).", p.Name))
	}
}

// addEnum adds an enum, and its values beside it. owner is nil for a global one.
func (x *Index) addEnum(owner *Entry, pkg string, enum *api.Enum, goName string, valueName func(string) string) {
	e := x.add(owner, &Entry{
		kind: "enum", name: enum.Name, pkg: pkg, goNames: []string{goName}, global: true,
		source: []string{"type " + goName + " int64"}, link: x.api.Link(page(owner), "enum", enum.Name),
	})
	for _, v := range enum.Values {
		e.members = append(e.members, x.addConstant(owner, pkg, v, valueName(v.Name), " "+goName))
	}
}

func (x *Index) addConstant(owner *Entry, pkg string, k api.Constant, goName, goType string) *Entry {
	return x.add(owner, &Entry{
		kind: "constant", name: k.Name, pkg: pkg, goNames: []string{goName}, global: true,
		source: []string{fmt.Sprintf("const %s%s = %d", goName, goType, k.Value)},
		prose:  []string{key(page(owner), "constant", k.Name)}, link: x.api.Link(page(owner), "constant", k.Name),
	})
}

func page(owner *Entry) string {
	if owner == nil {
		return api.GlobalScope
	}
	return owner.name
}
