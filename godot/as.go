package godot

import (
	"fmt"
	"reflect"

	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/wrapped"
)

// As returns o's most derived Go value as the interface I, if o is alive and that value has the methods. So a *Node that
// is a Go class's object gives that class's methods, and a parent's code reaches its child's. It panics if I is no interface.
//
// An object with no Go class has the methods of o's own type, and those of the engine class that I names by embedding
// an interface such as [AnyLabel]. A GDScript's functions do not count. Like [Cast], As is safe on any goroutine.
func As[I any](o wrapped.Object) (I, bool) {
	var result I
	t, w := reflect.TypeFor[I](), objects.Unwrap(o)
	if t.Kind() != reflect.Interface {
		panic(fmt.Errorf("As: %v is not an interface: use godot.Cast for a class", t))
	}
	if !objects.Live(w) {
		return result, false
	}
	if derived, ok := codec.ObjectToAny(w).(I); ok {
		return derived, true
	}
	if c := codec.Must(t); c.Kind == codec.Interface && c.Implement(w, codec.Target(&result)) {
		return result, true
	}
	if class := objects.ClassOf(w); class.StandsFor != nil || class.Script != nil && reflect.TypeOf(o).Elem() == class.Go.Type {
		return result, false // A placeholder runs none of its class's code, nor does a script that was removed.
	}
	result, ok := o.(I)
	return result, ok
}
