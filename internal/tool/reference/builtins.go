package reference

import (
	_ "embed"
	"path"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// handWritten is described in internal/gen/enginegen/handwritten.go.
//
//go:embed handwritten.gen.txt
var handWritten string

// rows returns the package, the Go name and the declaration of each hand-written member of an engine type.
func rows(owner string) (all [][]string) {
	for line := range strings.Lines(handWritten) {
		if rest, ok := strings.CutPrefix(line, owner+"\t"); ok {
			all = append(all, strings.Split(strings.TrimSpace(rest), "\t"))
		}
	}
	return all
}

func (x *Index) addGlobals() {
	s, pure := x.scope(api.GodotPackage), rows("")
	for _, m := range x.api.Utilities {
		e := x.add(nil, &Entry{
			kind: "function", name: m.Name, pkg: "godot", prose: []string{key(api.GlobalScope, "method", m.Name)}, link: x.api.Link(api.GlobalScope, "method", m.Name),
		})
		if omission := api.Omission("", m.Name); omission != "" {
			e.note(omission)
			continue
		}
		e.declare(s, function{Method: api.Corrected("", *m), goName: api.GlobalName(m.Name)})
		for _, row := range pure {
			if row[1] == e.goNames[0] {
				e.source = append(e.source, row[2]+" // in package "+row[0]+", with no engine call")
			}
		}
	}
	for _, enum := range x.api.Enums {
		t, _ := x.api.Type("enum::" + enum.Name)
		if t.Name == enum.Name {
			t.Package = api.GodotPackage // It has an alias, if it is not declared there.
		}
		x.addEnum(nil, path.Base(t.Package), enum, t.Name, api.GlobalName)
	}
}

func (x *Index) addBuiltins() {
	for _, b := range x.api.Builtins {
		if b.Name == "Nil" {
			continue
		}
		t, _ := x.api.Type(b.Name)
		e := x.add(nil, &Entry{kind: "type", name: b.Name, pkg: "variant", source: []string{"type " + t.Name}, prose: []string{b.Name}, link: x.api.Link(b.Name)})
		if t.Package == "" {
			e.pkg, e.source, e.notes = "", nil, []string{"In Go it is " + t.Name + "."}
		}
		for _, m := range b.Methods {
			x.addBuiltinMethod(e, b, m)
		}
		addHandWritten(e, b.Name)
		if strings.HasPrefix(b.Name, "Vector") {
			addHandWritten(e, "Axis")
		}
	}
	x.add(nil, &Entry{
		kind: "type", name: "Variant", pkg: "variant", source: []string{"type Variant"}, link: x.api.Link("Variant"),
		notes: []string{"variant.New makes one, and variant.As converts it. A parameter of this type takes any Go value."},
	})
}

func (x *Index) addBuiltinMethod(owner *Entry, b *api.Builtin, m *api.Method) {
	e := x.add(owner, &Entry{kind: "method", name: m.Name, prose: []string{looseKey(b.Name, m.Name)}, link: x.api.Link(b.Name, "method", m.Name)})
	if b.Name == "StringName" { // Package gdstring serves both.
		b = x.api.Builtin("String")
	}
	pkg, omission := b.GeneratedPackage(), api.Omission(b.Name, m.Name)
	fn := function{Method: api.Corrected(b.Name, *m)}
	fn.goName, fn.receiver, fn.subject = b.Function(fn.Method)
	if pkg == "" || omission != "" {
		for _, form := range fn.Forms(fn.goName) {
			e.goNames = append(e.goNames, form.GoName)
		}
		e.note(omission)
		return
	}
	if fn.receiver != "" {
		fn.receiver = "v " + fn.receiver
	}
	e.pkg = path.Base(pkg)
	e.declare(x.scope(pkg), fn)
}

// addHandWritten gives each listed declaration to the member that it is a form of, or else makes it one.
func addHandWritten(owner *Entry, listed string) {
	for _, row := range rows(listed) {
		goName, source := row[1], row[2]
		i := slices.IndexFunc(owner.members, func(e *Entry) bool {
			return e.kind == "method" && (slices.Contains(e.goNames, goName) || api.Pascal(e.name) == goName)
		})
		if i < 0 {
			short := goName
			if rest := strings.TrimPrefix(goName, owner.name); rest != "" {
				short = rest
			}
			i, owner.members = len(owner.members), append(owner.members, &Entry{
				kind: "member", name: short, owner: owner, pkg: row[0], link: owner.link,
				prose: []string{looseKey(owner.name, short), looseKey(owner.name, goName), looseKey(owner.name, strings.TrimPrefix(goName, "Set"))},
			})
		}
		e := owner.members[i]
		if !slices.Contains(e.goNames, goName) {
			e.goNames = append(e.goNames, goName)
		}
		e.source = append(e.source, source)
		e.global = !strings.HasPrefix(source, "func (") && !strings.HasPrefix(source, "type ")
	}
}
