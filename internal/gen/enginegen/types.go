package main

import (
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// form is how one parameter or result of an engine method appears in generated code.
type form struct {
	goType string
	word   string // in the description that package bind reads
	wrap   string // the function applied to the Go value's address
}

// resolve returns an engine type as this file's package can name it.
func (f *file) resolve(engine string) api.Type {
	t, ok := f.api.Type(engine)
	if !ok {
		f.failf("unknown type %q; teach it to internal/gen/api/types.go", engine)
	}
	return f.importable(t)
}

func (f *file) importable(t api.Type) api.Type {
	switch {
	case t.Elem != nil:
		t.Elem = new(f.importable(*t.Elem))
	case t.Kind == api.KindEnum && !api.CanImport(f.pkg, t.Package):
		return f.resolve("int")
	case t.Kind == api.KindObject && !api.CanImport(f.pkg, t.Package):
		if t.Class.Parent != nil {
			return f.resolve(t.Class.Parent.Name)
		}
		t.Package, t.Name = wrappedPackage, "Wrapped" // Package variant lies below every class.
	}
	return t
}

func (f *file) parameter(a api.Argument) form {
	t := f.resolve(a.Type)
	switch t.Kind {
	case api.KindVariant:
		return form{"any", "Variant", f.ref(callPackage, "Any")}
	case api.KindObject:
		word := "Object"
		if a.Meta == "required" {
			word += "!"
		}
		return form{f.ref(t.Package, "Any"+t.Name), word, f.ref("unsafe", "Pointer")}
	case api.KindPointer:
		return form{t.Format(f.qualifier), "pointer", f.ref(callPackage, "Pointer")}
	default:
		return f.value(t)
	}
}

func (f *file) result(a api.Argument) form {
	if t, _ := f.api.ResultType(a.Type); t.Kind == api.KindError {
		return form{"error", "Error", f.ref("unsafe", "Pointer")}
	}
	r := f.value(f.resolve(a.Type))
	// Who owns the result follows from the declared class, even where Go names an ancestor.
	if c := f.api.Class(a.Type); c != nil && c.RefCounted {
		r.word = "Ref"
	}
	return r
}

func (f *file) value(t api.Type) form {
	v := form{word: t.Engine, wrap: f.ref("unsafe", "Pointer")}
	switch t.Kind {
	case api.KindTypedArray:
		elem := f.value(*t.Elem)
		v.goType, v.word = "[]"+elem.goType, "[]"+elem.word
		if t.Elem.Kind == api.KindObject {
			v.word += ":" + t.Elem.Engine
		}
		return v
	case api.KindEnum:
		v.word = "int"
	case api.KindObject:
		v.word = "Object"
	case api.KindPointer:
		v.word = "pointer"
	default:
	}
	v.goType = t.Format(f.qualifier)
	return v
}

// reserved lists the names that the bodies of generated functions use.
const reserved = " o s v call unsafe variant godot xr result err args true false nil "

func parameterName(a api.Argument) string {
	name := api.ParameterName(a.Name)
	if strings.Contains(reserved, " "+name+" ") {
		return name + "Arg"
	}
	return name
}
