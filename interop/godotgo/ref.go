package godotgo

import (
	"runtime"

	"github.com/godot-go/godot-go/pkg/builtin"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/wrapped"
)

// NewRef returns a godot-go Ref that owns one new count of o, until [Unref].
// NewRef[builtin.Image] gives a builtin.RefImage. Nil gives an empty Ref. The errors are those of [To].
func NewRef[T builtin.TypedRefT](o wrapped.Object) (*builtin.TypedRef[T], error) {
	const what = "godotgo.NewRef"
	w := objects.Unwrap(o)
	value, err := convert[T](w, what)
	switch {
	case err != nil:
		return nil, err
	case w == nil:
		return new(builtin.TypedRef[T]), nil
	case !objects.AddReference(w):
		return nil, objects.FreedError(objects.ClassOf(w), what)
	}
	runtime.KeepAlive(w)
	return &builtin.TypedRef[T]{Reference: value}, nil
}

// Unref empties a godot-go Ref that owns a count, and destroys the object if
// that count was the last. The Ref's own Unref method leaks the object then.
// An empty or nil Ref is left alone. The error matches [ErrNotAttached] or wrapped.ErrFreed.
//
// A Ref that a godot-go method receives as an argument owns no count, and must not be passed here.
func Unref(r builtin.Ref) error {
	const what = "godotgo.Unref"
	if err := checkAttached(what); err != nil || r == nil || !r.IsValid() {
		return err
	}
	object := r.Ptr()
	address := addressOf(object)
	if address == 0 {
		return nil
	}
	if !exists(object) {
		return freed(object, what)
	}
	// A count of our own is the last to go, and ours destroys.
	if taken, status := shim.C.Ref(address, abi.RefAcquire); status != abi.Done || taken == 0 {
		return freed(object, what)
	}
	r.Unref()
	_, status := shim.C.Ref(address, abi.RefRelease)
	shim.Check(status)
	return nil
}
