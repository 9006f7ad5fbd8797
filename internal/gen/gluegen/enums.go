package gluegen

import (
	"cmp"
	"go/ast"
	goconstant "go/constant"
	"go/types"
	"iter"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func (g *generator) readEnum(s *source, d *declarations, t typeDecl, dir *directive) {
	known := map[string]need{"flags": noValue, "name": needsValue}
	c := g.owner(s, dir, known)
	if c == nil {
		return
	}
	if basic, ok := t.object.Type().Underlying().(*types.Basic); !ok || basic.Info()&types.IsInteger == 0 || t.Assign.IsValid() {
		g.errorf(t.Pos(), "enum %s is not an integer type of its own; write `type %[1]s int`", t.Name.Name)
		return
	}
	opts := g.options(dir, known)
	e := &enum{member: g.newMember(t.Name.Name, opts, t.Pos(), t.doc), flags: opts.has("flags"), values: g.constantsOf(t.object)}
	e.qualified = c.name + "." + e.name
	if len(e.values) == 0 {
		g.errorf(t.Pos(), "enum %s has no values; declare constants of this type, such as `const %[1]sNone %[1]s = iota`", t.Name.Name)
	}
	for _, decl := range d.consts {
		for spec := range valueSpecs(decl) {
			for i, v := range e.values {
				if spec.Pos() <= v.pos && v.pos < spec.End() {
					e.values[i].doc = g.newMember(v.name, nil, v.pos, constDocs(decl, spec)...).doc
				}
			}
		}
	}
	g.enums[t.object] = e
	c.enums = append(c.enums, e)
}

// constantsOf returns the constants of a type in source order. Those less visible than the type are left out, so
// that a count such as numStates stays private.
func (g *generator) constantsOf(t *types.TypeName) []constant {
	var all []constant
	scope := t.Pkg().Scope()
	for _, name := range scope.Names() {
		c, ok := scope.Lookup(name).(*types.Const)
		if !ok || typeName(c.Type()) != t || (t.Exported() && !c.Exported()) {
			continue
		}
		if v, ok := g.constant(c); ok {
			v.label = title(strings.TrimPrefix(v.name, upperSnake(t.Name())+"_"))
			all = append(all, v)
		}
	}
	slices.SortFunc(all, func(a, b constant) int { return cmp.Compare(a.pos, b.pos) })
	return all
}

func (g *generator) constant(c *types.Const) (constant, bool) {
	if c.Val().Kind() == goconstant.Int {
		if value, exact := goconstant.Int64Val(c.Val()); exact {
			return constant{member: member{name: upperSnake(c.Name()), pos: c.Pos()}, value: value}, true
		}
	}
	g.errorf(c.Pos(), "constant %s is not an integer that fits int64, the only kind that an engine class can have; return it from a //gd:static function instead", c.Name())
	return constant{}, false
}

func (g *generator) readConstants(s *source, d *declarations, decl *ast.GenDecl) {
	ownerOf := func(doc *ast.CommentGroup) *class {
		dir := g.take(d.directives, doc, "const")
		if dir == nil {
			return nil
		}
		c := g.owner(s, dir, nil)
		if c != nil {
			g.options(dir, nil)
		}
		return c
	}
	groupOwner := ownerOf(decl.Doc)
	for spec := range valueSpecs(decl) {
		c := cmp.Or(ownerOf(spec.Doc), groupOwner)
		for _, name := range spec.Names {
			object, ok := s.info.Defs[name].(*types.Const)
			if !ok || c == nil || name.Name == "_" {
				continue
			}
			if v, ok := g.constant(object); ok {
				v.member = g.newMember(v.name, nil, v.pos, constDocs(decl, spec)...)
				c.constants = append(c.constants, v)
			}
		}
	}
}

func valueSpecs(decl *ast.GenDecl) iter.Seq[*ast.ValueSpec] {
	return func(yield func(*ast.ValueSpec) bool) {
		for _, spec := range decl.Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok && !yield(spec) {
				return
			}
		}
	}
}

func constDocs(decl *ast.GenDecl, spec *ast.ValueSpec) []*ast.CommentGroup {
	if decl.Lparen.IsValid() {
		return []*ast.CommentGroup{spec.Doc, spec.Comment}
	}
	return []*ast.CommentGroup{decl.Doc, spec.Comment}
}

// enumOf returns the //gd:enum or engine enum that t is, or nil.
func (g *generator) enumOf(t types.Type) *enum {
	name := typeName(t)
	if name == nil || name.Pkg() == nil {
		return nil
	}
	e, known := g.enums[name]
	if path := name.Pkg().Path(); !known && (isBinding(path) || path == api.VariantPackage) {
		e = g.engineEnum(path, name.Name())
		g.enums[name] = e
	}
	return e
}

func (g *generator) engineEnum(path, goName string) *enum {
	match := func(qualified string, e *api.Enum) *enum {
		if t, ok := g.api.Type("enum::" + qualified); !ok || t.Package != path || t.Name != goName {
			return nil
		}
		found := &enum{qualified: qualified, flags: e.Bitfield}
		for _, v := range e.Values {
			found.values = append(found.values, constant{label: title(v.Name), value: v.Value})
		}
		return found
	}
	for _, e := range g.api.Enums {
		if found := match(e.Name, e); found != nil {
			return found
		}
	}
	for _, c := range g.api.Classes {
		for _, e := range c.Enums {
			if found := match(c.Name+"."+e.Name, e); found != nil {
				return found
			}
		}
	}
	return nil
}

// globalEnum returns a global engine enum's values by their lower-case names without the prefix.
func (g *generator) globalEnum(name, prefix string) map[string]int64 {
	values := map[string]int64{}
	for _, e := range g.api.Enums {
		if e.Name == name {
			for _, v := range e.Values {
				values[strings.ToLower(strings.TrimPrefix(v.Name, prefix))] = v.Value
			}
		}
	}
	delete(values, "max")
	return values
}
