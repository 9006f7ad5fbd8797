package godot

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// GetEach reads one property of many objects into values, in one crossing. getter is
// an engine method's expression, such as (*Node2D).GetPosition, whose result is a
// number, bool or maths value. It is for the main thread.
//
// A nil or freed object is skipped, and its element left as it was; the error then names the
// first, and matches wrapped.ErrFreed or wrapped.ErrNil. With any other error nothing was read.
func GetEach[T, V any](objects []*T, getter func(*T) V, values []V) error {
	accessor, err := call.FindAccessor(codeOf(unsafe.Pointer(&getter)), reflect.TypeFor[T](), 0, func(p unsafe.Pointer) { getter((*T)(p)) })
	return each(accessor, err, objects, values)
}

// SetEach is [GetEach] for a setter, such as (*Node2D).SetPosition. The calls take effect in order, before it returns.
func SetEach[T, V any](objects []*T, setter func(*T, V), values []V) error {
	accessor, err := call.FindAccessor(codeOf(unsafe.Pointer(&setter)), reflect.TypeFor[T](), 1, func(p unsafe.Pointer) { setter((*T)(p), *new(V)) })
	return each(accessor, err, objects, values)
}

// codeOf returns the code of the func value at p, which is the first word of what that points to.
func codeOf(p unsafe.Pointer) uintptr {
	if closure := *(**uintptr)(p); closure != nil {
		return *closure
	}
	return 0
}

func each[T, V any](accessor call.Accessor, err error, list []*T, values []V) error {
	switch {
	case err != nil:
		return err
	case len(list) != len(values):
		return fmt.Errorf("there are %d objects and %d values: pass slices of one length", len(list), len(values))
	}
	// Sound: FindAccessor has checked that T is a class, which starts with a Wrapped.
	shim.Leak(unsafe.SliceData(values))
	return accessor.Each(*(*[]*objects.Wrapped)(unsafe.Pointer(&list)), unsafe.Pointer(unsafe.SliceData(values)), unsafe.Sizeof(*new(V)))
}
