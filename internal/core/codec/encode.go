package codec

// From Go to the engine. Each src points at a Go value of the codec's type, which may be on the stack.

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

// Move copies size bytes that hold no Go pointer.
func Move(dst, src unsafe.Pointer, size uintptr) {
	if size == 8 {
		*(*uint64)(dst) = *(*uint64)(src)
		return
	}
	copy(unsafe.Slice((*byte)(dst), size), unsafe.Slice((*byte)(src), size))
}

// ToNative returns the native form of any value but a Plain one. If owned, the caller must destroy it.
func (c *Codec) ToNative(src unsafe.Pointer) (w value.Words, owned bool, err error) {
	return c.toNative(src, 0)
}

// In this and its kin, depth is the number of slices and maps around the value.
func (c *Codec) toNative(src unsafe.Pointer, depth int) (w value.Words, owned bool, err error) {
	switch c.Kind {
	case Signed, Unsigned, Float32, Error:
		w[0] = c.widen(src)
	case Text:
		s := *(*string)(src)
		if c.Type == abi.TypeStringName {
			if name, ok := text.Cached(s); ok {
				return value.Words{name}, false, nil
			}
		}
		return value.Words{text.New(c.Type, s)}, true, nil
	case Cell:
		if cell := *(**value.Cell)(src); cell != nil {
			return cell.Words(), false, nil
		}
		w, err = c.empty()
		return w, err == nil, err
	case Variant, Any:
		e, err := c.toVariant(src, depth)
		return value.RawWords(&e.Bits), e.Owned, err
	case Object, Ref, Interface:
		if o := c.objectAt(src); objects.Live(o) {
			w[0] = uint64(objects.Address(o))
		} else if o != nil {
			err = objects.Refusal(o, "passing an object")
		} else {
			err = c.checkHeld(src)
		}
	case PackedSlice:
		return c.packSlice(src), true, nil
	case Slice:
		w, err = c.sliceToArray(src, depth)
		return w, err == nil, err
	case Map:
		w, err = c.mapToDictionary(src, depth)
		return w, err == nil, err
	case Struct:
		w, err = c.structToDictionary(src, depth)
		return w, err == nil, err
	case Plain:
	}
	return w, false, err
}

func (c *Codec) objectAt(src unsafe.Pointer) *objects.Wrapped {
	if c.Kind == Object {
		return *(**objects.Wrapped)(src)
	}
	if c.Kind == Interface {
		return heldObject(src)
	}
	return (*(**objects.Ref)(src)).Value()
}

func (c *Codec) widen(src unsafe.Pointer) uint64 {
	switch c.Kind {
	case Float32:
		return math.Float64bits(float64(*(*float32)(src)))
	case Error:
		return uint64(ToCode(*(*error)(src)))
	}
	var n uint64
	Move(unsafe.Pointer(&n), src, c.Size)
	if spare := 64 - 8*c.Size; c.Kind == Signed {
		return uint64(int64(n<<spare) >> spare)
	}
	return n
}

// empty returns what a zero value of a container type stands for, which the caller must destroy.
func (c *Codec) empty() (value.Words, error) {
	elem, err := c.Elem.element()
	if err != nil {
		return value.Words{}, err
	}
	switch c.Type {
	case abi.TypeArray:
		return value.NewArray(elem, 0), nil
	case abi.TypeDictionary:
		key, err := c.Key.element()
		if err != nil {
			return value.Words{}, err
		}
		return value.NewDictionary(key, elem), nil
	}
	return value.Words{}, nil
}

// Materialize gives a zero Array or Dictionary at p an engine value, so that
// whoever reads it next shares it. It leaves any other type alone.
func (c *Codec) Materialize(p unsafe.Pointer) {
	if c.Kind == Cell && (c.Type == abi.TypeArray || c.Type == abi.TypeDictionary) {
		c.CellAt(p)
	}
}

// CellAt returns the cell of the Cell-kind value at p, first making one if it is the zero value.
func (c *Codec) CellAt(p unsafe.Pointer) *value.Cell {
	cell := (**value.Cell)(p)
	if *cell == nil {
		w, err := c.empty()
		Check(err)
		*cell = value.Own(c.Type, w)
	}
	return *cell
}

// ToVariant returns the value as a Variant.
func (c *Codec) ToVariant(src unsafe.Pointer) (Encoded, error) { return c.toVariant(src, 0) }

func (c *Codec) toVariant(src unsafe.Pointer, depth int) (e Encoded, err error) {
	e.Bits.Type = c.Type
	switch c.Kind {
	case Plain:
		if !c.FitsVariant() {
			return construct(c.Type, src), nil
		}
		Move(unsafe.Pointer(&e.Bits.Data), src, c.Size)
		return e, nil
	case Variant:
		return Encoded{Bits: (*value.Variant)(src).Bits()}, nil
	case Any:
		return anyToVariant(*(*any)(src), depth)
	case Object, Ref, Interface:
		switch o := c.objectAt(src); {
		case o == nil:
			return Encoded{}, c.checkHeld(src)
		case !objects.Live(o):
			return Encoded{}, objects.Refusal(o, "passing an object")
		default:
			return Encoded{Bits: value.ObjectBits(o)}, nil
		}
	}
	w, owned, err := c.toNative(src, depth)
	if err != nil {
		return Encoded{}, err
	}
	if !c.Type.IsPacked() {
		// A Variant holds each of these as it is.
		e.Bits.Data, e.Owned = [2]uint64{w[0], w[1]}, owned
		return e, nil
	}
	e = construct(c.Type, unsafe.Pointer(&w))
	if owned {
		value.Destroy(c.Type, w)
	}
	return e, nil
}

func construct(t abi.Type, native unsafe.Pointer) Encoded {
	r := shim.C.ToVariant(t, native, t.Size())
	shim.Check(r.Status)
	return Encoded{value.RawOf(value.Words(r.Words[:3])), true}
}

// AnyToVariant is ToVariant for a value of any type. Its result borrows from x.
func AnyToVariant(x any) (Encoded, error) { return anyToVariant(x, 0) }

func anyToVariant(x any, depth int) (Encoded, error) {
	switch x := x.(type) {
	case nil:
		return Encoded{}, nil
	case int:
		return Encoded{Bits: abi.Variant{Type: abi.TypeInt, Data: [2]uint64{uint64(x)}}}, nil
	case Encoded:
		return Encoded{Bits: x.Bits}, nil
	case objects.Any:
		w := objects.Unwrap(x)
		return (&Codec{Kind: Object}).ToVariant(unsafe.Pointer(&w))
	}
	t := reflect.TypeOf(x)
	c, err := For(t)
	if err != nil {
		return Encoded{}, err
	}
	p := reflect.New(t)
	p.Elem().Set(reflect.ValueOf(x))
	return c.toVariant(p.UnsafePointer(), depth)
}
