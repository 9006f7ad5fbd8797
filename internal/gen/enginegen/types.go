package main

import (
	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// form is how one parameter or result of an engine method is passed.
type form struct {
	word string // in the description that package bind reads
	wrap string // the function applied to the Go value's address
}

// resolve returns an engine type as this file's package can name it.
func (f *file) resolve(engine string) api.Type {
	t, ok := f.api.Type(engine)
	if !ok {
		f.failf("unknown type %q; teach it to internal/gen/api/types.go", engine)
	}
	return f.scope().Importable(t)
}

func (f *file) parameter(a api.Argument) form {
	t := f.resolve(a.Type)
	switch t.Kind {
	case api.KindVariant:
		return form{"Variant", f.ref(callPackage, "Any")}
	case api.KindObject:
		word := "Object"
		if a.Meta == "required" {
			word += "!"
		}
		return form{word, f.ref("unsafe", "Pointer")}
	case api.KindPointer:
		return form{"pointer", f.ref(callPackage, "Pointer")}
	default:
		return f.value(t)
	}
}

func (f *file) result(a api.Argument) form {
	if t, _ := f.api.ResultType(a.Type); t.Kind == api.KindError {
		return form{"Error", f.ref("unsafe", "Pointer")}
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
		v.word = "[]" + f.value(*t.Elem).word
		if t.Elem.Kind == api.KindObject {
			v.word += ":" + t.Elem.Engine
		}
	case api.KindEnum:
		v.word = "int"
	case api.KindObject:
		v.word = "Object"
	case api.KindPointer:
		v.word = "pointer"
	default:
	}
	return v
}
