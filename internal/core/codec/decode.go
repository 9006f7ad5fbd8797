package codec

// From the engine to Go. The engine's value is only borrowed, and the result may be kept for ever.
// Each dst points at a Go value of the codec's type, which may be on the stack, and is unchanged on error.

import (
	"math"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// FromNative reads an argument of a virtual, or any other value in native form.
func (c *Codec) FromNative(src, dst unsafe.Pointer) error {
	switch c.Kind {
	case Plain:
		Move(dst, src, c.Size)
	case Signed, Unsigned, Float32:
		return c.narrow(*(*uint64)(src), dst)
	case Error:
		*(*error)(dst) = FromCode(*(*int64)(src))
	case Text:
		*(*string)(dst) = text.Read(c.Type, *(*uint64)(src))
	case Cell:
		return c.shareCell(src, dst)
	case Variant, Any:
		return c.FromVariant((*abi.Variant)(src), dst)
	case Object, Ref, Interface:
		var object uintptr
		if src != nil {
			object = *(*uintptr)(src)
		}
		return c.StoreObject(objects.Borrow(object), dst)
	case PackedSlice:
		c.unpackSlice(*(*[2]uint64)(src), dst)
	case Slice:
		return c.arrayToSlice(value.Words{*(*uint64)(src)}, dst)
	case Map:
		return c.dictionaryToMap(value.Words{*(*uint64)(src)}, dst)
	case Struct:
		return c.dictionaryToStruct(value.Words{*(*uint64)(src)}, dst)
	}
	return nil
}

// FromScript is FromNative for an argument of a typed call to a registered method.
func (c *Codec) FromScript(src, dst unsafe.Pointer) error {
	// GDScript passes a freed object's pointer unchecked, but from inside a Variant, next to its ID.
	if c.Type == abi.TypeObject && src != nil {
		if v := (*abi.Variant)(unsafe.Add(src, -16)); v.Type == abi.TypeObject {
			return c.FromVariant(v, dst)
		}
	}
	return c.FromNative(src, dst)
}

func (c *Codec) narrow(bits uint64, dst unsafe.Pointer) error {
	n, spare := int64(bits), 64-8*c.Size
	switch {
	case c.Kind == Float32:
		f := math.Float64frombits(bits)
		if !math.IsInf(f, 0) && math.IsInf(float64(float32(f)), 0) {
			return rangeError(f, c.GoType)
		}
		*(*float32)(dst) = float32(f)
		return nil
	case c.Kind == Signed && n<<spare>>spare != n, c.Kind == Unsigned && bits<<spare>>spare != bits:
		return rangeError(n, c.GoType)
	}
	Move(dst, unsafe.Pointer(&bits), c.Size)
	return nil
}

// StoreObject stores w, which may be nil, if it is of the codec's class.
func (c *Codec) StoreObject(w *objects.Wrapped, dst unsafe.Pointer) error {
	if c.Kind == Interface {
		return c.storeInterface(w, dst)
	}
	if w != nil {
		class, err := c.Class()
		if err != nil {
			return err
		}
		found := objects.AsOrPlaceholder(w, class)
		if found == nil {
			return c.typeError(objects.ClassOf(w).Name)
		}
		w = found
	}
	if c.Kind == Ref {
		*(**objects.Ref)(dst) = objects.NewRef(w)
	} else {
		*(**objects.Wrapped)(dst) = w
	}
	return nil
}

// FromVariant reads a Variant, with the conversions that GDScript makes for an argument.
func (c *Codec) FromVariant(v *abi.Variant, dst unsafe.Pointer) error {
	switch {
	case c.Kind == Variant:
		*(*value.Variant)(dst) = value.Hold(v)
		return nil
	case c.Kind == Any:
		*(*any)(dst) = VariantToAny(v)
		return nil
	case v.Type != c.Type:
		return c.convert(v, dst)
	case c.Type == abi.TypeObject:
		return c.StoreObject(value.ObjectIn(v), dst)
	case c.Type.IsBoxed():
		return c.FromNative(shim.Pointer(v.Data[0]), dst)
	case c.Type.IsPacked():
		r := shim.C.FromVariant(c.Type, v)
		shim.Check(r.Status)
		defer value.Destroy(c.Type, value.Words(r.Words[:3]))
		return c.FromNative(shim.NoEscape(unsafe.Pointer(&r.Words)), dst)
	}
	return c.FromNative(shim.NoEscape(unsafe.Pointer(&v.Data)), dst)
}

// VariantToAny returns the content of v as its natural Go type.
func VariantToAny(v *abi.Variant) any {
	switch v.Type {
	case abi.TypeNil:
		return nil
	case abi.TypeObject:
		return ObjectToAny(value.ObjectIn(v))
	}
	c := natural[v.Type]
	p := reflect.New(c.GoType)
	Check(c.FromVariant(v, p.UnsafePointer()))
	return p.Elem().Interface()
}

// ObjectToAny returns w as a pointer to its Go script or Go class, or else as a *godot.Object. Nil stays nil.
func ObjectToAny(w *objects.Wrapped) any {
	if w == nil {
		return nil
	}
	return asGoClass(objects.MostDerived(w))
}

func asGoClass(w *objects.Wrapped) any {
	t := objectType
	if g := objects.ClassOf(w).Go; g != nil && objects.ClassOf(w).StandsFor == nil {
		t = g.Type
	}
	return reflect.NewAt(t, unsafe.Pointer(w)).Interface()
}
