package codec

import (
	"reflect"
	"unsafe"
)

// methodOf is t.Method(i) for an interface type. Any call of that method makes the linker keep every method of every
// class, in case the program calls one by reflection. Reading an interface's own list needs none of them.
func methodOf(t reflect.Type, i int) reflect.Method {
	// Sound: a reflect.Type holds the function's receiver in its second word.
	return typeMethod((*interfaceWords)(unsafe.Pointer(&t)).value, i)
}

// Package reflect allows this link, and promises to keep the signature: see its badlinkname.go.
//
//go:linkname typeMethod reflect.(*rtype).Method
func typeMethod(t unsafe.Pointer, i int) reflect.Method
