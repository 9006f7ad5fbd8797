package gluegen

import (
	"go/types"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// typeName returns the declaration of a named type, or nil.
func typeName(t types.Type) *types.TypeName {
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return named.Obj()
	}
	return nil
}

func isNamed(t types.Type, path, name string) bool {
	n := typeName(t)
	return n != nil && n.Name() == name && n.Pkg() != nil && n.Pkg().Path() == path
}

func typeArgs(t types.Type) *types.TypeList {
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return named.TypeArgs()
	}
	return nil
}

func isPointer(t types.Type) bool { _, ok := types.Unalias(t).(*types.Pointer); return ok }

func deref(t types.Type) types.Type {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

func isError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// isSignal reports whether t is one of godot.Signal0 to Signal5.
func isSignal(t types.Type) bool {
	for _, n := range "012345" {
		if isNamed(t, api.GodotPackage, "Signal"+string(n)) {
			return true
		}
	}
	return false
}

// isSharedContainer reports whether t is one of package variant's arrays and dictionaries, whose copies share their contents.
func isSharedContainer(t types.Type) bool {
	return slices.ContainsFunc([]string{"Array", "Dictionary", "TypedArray", "TypedDictionary"},
		func(name string) bool { return isNamed(t, api.VariantPackage, name) })
}

// display writes a type as it would be in the user's code.
func display(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p.Name() == "main" {
			return ""
		}
		return p.Name()
	})
}

// canonical writes a type with whole import paths and without aliases, as api.Type.Format does.
func canonical(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return "*" + canonical(t.Elem())
	case *types.Slice:
		return "[]" + canonical(t.Elem())
	case *types.Basic:
		if t.Kind() == types.Uint8 {
			return "byte"
		}
		return types.Typ[t.Kind()].String()
	case *types.Interface:
		if t.Empty() {
			return "any"
		}
	case *types.Named:
		if t.TypeArgs().Len() > 0 {
			var args []string
			for arg := range t.TypeArgs().Types() {
				args = append(args, canonical(arg))
			}
			return t.Obj().Pkg().Path() + "." + t.Obj().Name() + "[" + strings.Join(args, ", ") + "]"
		}
	}
	return types.Unalias(t).String()
}
