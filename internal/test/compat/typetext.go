package compat

import (
	"fmt"
	"go/types"
	"iter"
	"slices"
	"strings"
)

// typeWriter writes the types in one declaration, without what no program can depend on:
// the names of parameters, the aliases used, and the names and packages of internal types.
type typeWriter struct {
	*describer
	declaration string
	// unnameable counts the types met that users cannot name. Each is described apart, unless shallow is set.
	unnameable int
	shallow    bool
}

func (d *describer) writer(declaration string) *typeWriter {
	return &typeWriter{describer: d, declaration: declaration}
}

func isOurs(t *types.TypeName) bool {
	return t.Pkg() != nil && strings.HasPrefix(t.Pkg().Path()+"/", module+"/")
}

func allExported[T types.Object](objects iter.Seq[T]) bool {
	for object := range objects {
		if !object.Exported() {
			return false
		}
	}
	return true
}

func each[T any](items iter.Seq[T], text func(T) string) (texts []string) {
	for item := range items {
		texts = append(texts, text(item))
	}
	return texts
}

func bracketed(items []string) string {
	if len(items) == 0 {
		return ""
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func (w *typeWriter) typ(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return "unsafe.Pointer"
		}
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.Named:
		return w.name(t.Origin()) + bracketed(each(t.TypeArgs().Types(), w.typ))
	case *types.TypeParam:
		return fmt.Sprint("$", t.Index())
	case *types.Pointer:
		return "*" + w.typ(t.Elem())
	case *types.Slice:
		return "[]" + w.typ(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), w.typ(t.Elem()))
	case *types.Map:
		return "map[" + w.typ(t.Key()) + "]" + w.typ(t.Elem())
	case *types.Chan:
		return map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + w.typ(t.Elem())
	case *types.Signature:
		return w.function(t)
	case *types.Struct:
		return "struct{" + strings.Join(each(t.Fields(), func(f *types.Var) string { return f.Name() + " " + w.typ(f.Type()) }), "; ") + "}"
	case *types.Interface:
		methods := each(t.Methods(), func(m *types.Func) string {
			if !m.Exported() {
				return "unexported"
			}
			return m.Name() + " " + w.typ(m.Type())
		})
		return "interface{" + strings.Join(append(slices.Compact(methods), w.terms(t)...), "; ") + "}"
	case *types.Union:
		terms := each(t.Terms(), func(term *types.Term) string {
			if term.Tilde() {
				return "~" + w.typ(term.Type())
			}
			return w.typ(term.Type())
		})
		slices.Sort(terms)
		return strings.Join(terms, " | ")
	}
	return "invalid type"
}

func (w *typeWriter) name(t *types.Named) string {
	object := t.Obj()
	if name := w.names[object]; name != "" {
		return name
	}
	if !isOurs(object) {
		return qualified(object)
	}
	w.unnameable++
	if !w.shallow && !w.open[object] {
		w.open[object] = true
		w.describeType(fmt.Sprint(w.declaration, "#", w.unnameable), t)
		delete(w.open, object)
	}
	return fmt.Sprint("#", w.unnameable)
}

func (w *typeWriter) function(s *types.Signature) string {
	variable := func(v *types.Var) string { return w.typ(v.Type()) }
	text := "func" + w.typeParams(s.TypeParams())
	params := each(s.Params().Variables(), variable)
	if last := len(params) - 1; s.Variadic() {
		params[last] = "..." + strings.TrimPrefix(params[last], "[]")
	}
	text += "(" + strings.Join(params, ", ") + ")"
	if s.Results().Len() > 0 {
		text += " (" + strings.Join(each(s.Results().Variables(), variable), ", ") + ")"
	}
	return text
}

func (w *typeWriter) typeParams(list *types.TypeParamList) string {
	return bracketed(each(list.TypeParams(), func(p *types.TypeParam) string { return w.typ(p.Constraint()) }))
}

// terms returns what a constraint asks for besides methods.
func (w *typeWriter) terms(i *types.Interface) (terms []string) {
	for embedded := range i.EmbeddedTypes() {
		if inner, ok := embedded.Underlying().(*types.Interface); !ok || !inner.IsMethodSet() {
			terms = append(terms, w.typ(embedded))
		}
	}
	return terms
}

// shape returns the part of a defined type that cannot grow.
func (w *typeWriter) shape(t *types.Named) string {
	switch u := t.Underlying().(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		// Users can implement an interface with an unexported method only by embedding, so it may gain methods.
		if !allExported(u.Methods()) {
			return "sealed interface" + bracketed(w.terms(u))
		}
	}
	return w.typ(t.Underlying())
}
