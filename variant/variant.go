package variant

import (
	"reflect"
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A Variant holds a value of any engine type, and keeps it alive. The zero
// Variant is null. Compare Variants with [Variant.Equal], not ==.
type Variant struct {
	_ [0]func()
	v value.Variant
}

// New returns x as a Variant. It accepts nil, booleans, numbers, strings, this
// package's types, class pointers, and slices, maps and plain structs of those, which it
// copies. A struct becomes a Dictionary. It panics for anything else, and if those nest more than 1024 deep.
func New(x any) Variant {
	e, err := codec.AnyToVariant(x)
	codec.Check(err)
	defer runtime.KeepAlive(x)
	return Variant{v: e.Hold()}
}

// As returns the content of v as a T, with the conversions that GDScript makes
// for an argument. The error matches [ErrWrongType] or [ErrDoesNotFit]. Null, and
// an object that was freed, give a nil class pointer.
func As[T any](v Variant) (T, error) {
	var out T
	err := v.store(reflect.TypeFor[T](), codec.Target(&out))
	return out, err
}

func (v *Variant) store(t reflect.Type, dst unsafe.Pointer) (err error) {
	defer shim.ReturnNoEngine(&err)
	c, err := codec.For(t)
	if err != nil {
		return err
	}
	defer v.v.KeepAlive()
	bits := v.v.Bits()
	return c.FromVariant(&bits, dst)
}

// Type returns the type of what v holds.
func (v Variant) Type() Type { return Type(v.v.Type()) }

// IsNil reports whether v is null, or an object that was freed.
func (v Variant) IsNil() bool {
	return v.v.Type() == abi.TypeNil || v.v.Type() == abi.TypeObject && !objects.Live(v.v.Object())
}

// Interface returns the content of v as nil, bool, int64, float64, string or one
// of this package's types. An object is a pointer to its Go class, or else a *godot.Object.
func (v Variant) Interface() any {
	defer v.v.KeepAlive()
	bits := v.v.Bits()
	return codec.VariantToAny(&bits)
}

// IsTrue reports whether GDScript's `if` would take v as true.
func (v Variant) IsTrue() bool { return uint8(v.ask(abi.FnVariantBooleanize, Variant{})) != 0 }

// Hash returns the engine's hash of v. For containers nested more than 100 deep, it logs an error and returns 0.
func (v Variant) Hash() int64 {
	defer v.v.KeepAlive()
	if bits := v.v.Bits(); logged("Hash", codec.CheckNesting(&bits)) {
		return 0
	}
	return int64(v.ask(abi.FnVariantHash, Variant{}))
}

// Equal reports whether v and other are the same as Dictionary keys: of one type, and equal in depth.
// For two containers nested more than 100 deep, it logs an error and returns false.
func (v Variant) Equal(other Variant) bool {
	defer v.v.KeepAlive()
	defer other.v.KeepAlive()
	a, b := v.v.Bits(), other.v.Bits()
	return !logged("Equal", codec.CheckComparable(&a, &b)) && uint8(v.ask(abi.FnVariantHashCompare, other)) != 0
}

func logged(what string, err error) bool {
	if err != nil {
		fault.Error(what + ": " + err.Error())
	}
	return err != nil
}

func (v *Variant) ask(f abi.Function, other Variant) uintptr {
	defer v.v.KeepAlive()
	defer other.v.KeepAlive()
	bits := [2]abi.Variant{v.v.Bits(), other.v.Bits()}
	return shim.Call(f, uintptr(unsafe.Pointer(&bits[0])), uintptr(unsafe.Pointer(&bits[1])))
}

// String returns v as GDScript's str does, except that it names an object without calling it.
func (v Variant) String() string {
	switch v.v.Type() {
	case abi.TypeNil:
		return "<null>"
	case abi.TypeObject:
		if v.v.Object() == nil {
			return "<Freed Object>"
		}
		return objects.Describe(v.v.Object())
	}
	defer v.v.KeepAlive()
	return stringify(v.v.Bits())
}

func stringify(bits abi.Variant) string {
	s, err := codec.Stringify(&bits)
	if !logged("String", err) {
		return s
	}
	if bits.Type == abi.TypeArray {
		return "[...]"
	}
	return "{ ... }"
}

func sprint(x any) string {
	e := encode(x)
	defer e.Drop()
	defer runtime.KeepAlive(x)
	return stringify(e.Bits)
}

func encode(x any) codec.Encoded {
	e, err := codec.AnyToVariant(x)
	codec.Check(err)
	return e
}
