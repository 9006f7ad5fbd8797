package memory

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
)

// CheckType returns nil if values of T may be kept outside Go's heap. Otherwise it
// returns [ErrPointers], naming the field that is a pointer, string, slice, map,
// channel, function or interface: the collector could not see what it refers to.
func CheckType[T any]() error {
	if hasPointers[T]() {
		return pointersError(reflect.TypeFor[T]())
	}
	return nil
}

// hasPointers is this package's only use of runtime internals. The second word of
// a type descriptor is the length of the prefix that holds pointers. Reading it
// is far cheaper than a cache of reflection results; a test compares the two.
func hasPointers[T any]() bool {
	t := reflect.TypeFor[T]()
	descriptor := (*[2]*[2]uintptr)(unsafe.Pointer(&t))[1]
	return descriptor[1] != 0
}

func pointersError(t reflect.Type) error {
	path, culprit := findPointer(t)
	if path == "" {
		return errs.New(ErrPointers, "%v cannot be kept outside Go's heap; store a handle or a fixed-size array instead", t)
	}
	return errs.New(ErrPointers, "%v%s has type %v, which cannot be kept outside Go's heap; store a handle or a fixed-size array instead", t, path, culprit)
}

// findPointer returns the first part of t that holds a pointer, or a nil type.
func findPointer(t reflect.Type) (path string, culprit reflect.Type) {
	switch t.Kind() {
	case reflect.Array:
		if path, culprit := findPointer(t.Elem()); culprit != nil && t.Len() > 0 {
			return "[0]" + path, culprit
		}
	case reflect.Struct:
		for i := range t.NumField() {
			if path, culprit := findPointer(t.Field(i).Type); culprit != nil {
				return "." + t.Field(i).Name + path, culprit
			}
		}
	case reflect.Pointer, reflect.UnsafePointer, reflect.String, reflect.Slice,
		reflect.Map, reflect.Chan, reflect.Func, reflect.Interface:
		return "", t
	default:
	}
	return "", nil
}
