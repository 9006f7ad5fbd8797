package godotgo

import (
	"fmt"
	"reflect"
	"runtime"

	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/ffi"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

// From returns gdbridge's one value for the object of a godot-go value, as the
// class T. A null object gives nil. For a godot-go Ref, pass its Ptr.
//
// The result is like any other of gdbridge's: it holds its own count of a
// RefCounted, and goes stale when the object is freed. The error matches
// [ErrNotAttached], variant.ErrWrongType or wrapped.ErrFreed. Only a value of a
// godot-go class, or one that this package has seen before, can be known as
// freed: any other must be alive, as for every call in godot-go.
func From[T any, P godot.Class[T]](o builtin.Wrapped) (*T, error) {
	w, err := borrow(o, "godotgo.From")
	if w == nil {
		return nil, err
	}
	result, ok := godot.Cast[T, P](w)
	if !ok {
		return nil, wrongType("godotgo.From", w, reflect.TypeFor[T]())
	}
	return result, nil
}

func borrow(o builtin.Wrapped, what string) (*objects.Wrapped, error) {
	if err := checkAttached(what); err != nil || addressOf(o) == 0 {
		return nil, err
	}
	if exists(o) {
		if w := objects.Borrow(addressOf(o)); objects.Live(w) {
			return w, nil
		}
	}
	return nil, freed(o, what)
}

// To returns a godot-go value for a gdbridge object. T is one of godot-go's
// interfaces, such as builtin.Node2D, or a pointer to a godot-go class, which
// gives the instance itself with its fields. Nil gives the zero T.
//
// The result owns nothing, and godot-go does not check it: to keep it, use
// [NewRef] for a RefCounted and [Alive] for any other. The error matches
// [ErrNotAttached], variant.ErrWrongType, wrapped.ErrFreed or wrapped.ErrUninitialized.
func To[T builtin.Object](o wrapped.Object) (T, error) {
	return convert[T](objects.Unwrap(o), "godotgo.To")
}

func convert[T builtin.Object](w *objects.Wrapped, what string) (result T, err error) {
	if err := checkAttached(what); err != nil || w == nil {
		return result, err
	}
	if !objects.Live(w) {
		return result, objects.Refusal(w, what)
	}
	var value builtin.Wrapped
	value, ok := core.Internal.GDClassInstances.Get(ffi.GDObjectInstanceID(objects.ID(w)))
	if !ok {
		value = newWrapper(objects.ClassOf(w), (*builtin.GodotObject)(shim.Pointer(objects.Address(w))))
	}
	if result, ok = value.(T); !ok {
		return result, wrongType(what, w, reflect.TypeFor[T]())
	}
	remember(value, objects.ID(w))
	runtime.KeepAlive(w)
	return result, nil
}

// Alive reports whether the object of a godot-go value exists, with the limit that [From] describes. It accepts nil.
func Alive(o builtin.Wrapped) bool {
	return checkAttached("godotgo.Alive") == nil && addressOf(o) != 0 && exists(o)
}

func freed(o builtin.Wrapped, what string) error {
	return fmt.Errorf("%s on a %s: %w: test it with godotgo.Alive first", what, o.GetClassName(), wrapped.ErrFreed)
}

func wrongType(what string, w *objects.Wrapped, want reflect.Type) error {
	return fmt.Errorf("%s: %w: the object is a %s, not a %v: ask for its class or an ancestor", what, variant.ErrWrongType, objects.ClassOf(w).Name, want)
}
