// Package text converts between Go strings and the engine's String, StringName and NodePath.
package text

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// Kind returns the shims' code for one of the three text types.
func Kind(t abi.Type) uint8 {
	switch t {
	case abi.TypeStringName:
		return abi.ArgStringName
	case abi.TypeNodePath:
		return abi.ArgNodePath
	}
	return abi.ArgString
}

// New makes a value of the text type t, which the caller must Drop. Each NUL and each byte of invalid UTF-8 becomes U+FFFD.
func New(t abi.Type, s string) uint64 {
	if s == "" {
		return 0
	}
	value, status := shim.C.NewText(Kind(t), s)
	shim.Check(status)
	return uint64(value)
}

// Drop destroys a value of the text type t.
func Drop(t abi.Type, value uint64) {
	if value != 0 {
		shim.C.DestroyValue(t, value, 0, 0)
	}
}

// Read returns the content of a value of the text type t, which it only borrows.
func Read(t abi.Type, value uint64) string {
	if value == 0 {
		return ""
	}
	if t == abi.TypeString {
		return readString(value)
	}
	if t == abi.TypeStringName {
		if s, ok := spellings.Load(value); ok {
			return s.(string)
		}
	}
	result := shim.C.ReadText(Kind(t), value)
	shim.Check(result.Status)
	return FromResult(&result)
}

// FromResult returns the text that a shim unpacked, and releases what held it.
func FromResult(r *abi.Result) string {
	if n := int64(r.Words[0]); n != abi.TextReady {
		return string(unsafe.Slice((*byte)(unsafe.Pointer(&r.Words[1])), n))
	}
	defer Drop(abi.TypeString, r.Words[1])
	return readString(r.Words[1])
}

// Of is FromResult for a result that is in no variable.
func Of(r abi.Result) string { return FromResult(&r) }

// readString reads in place: a String is a pointer to UTF-32 that ends in NUL, as the entry point checks.
func readString(value uint64) string {
	first := shim.Pointer(value)
	n := 0
	for *(*rune)(unsafe.Add(first, 4*n)) != 0 {
		n++
	}
	return string(unsafe.Slice((*rune)(first), n))
}
