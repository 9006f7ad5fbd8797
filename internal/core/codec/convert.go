package codec

// The implicit conversions of GDScript and of the engine's methods. Only a number out of range is refused beyond theirs.

import (
	"math"
	"strconv"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Converts reports whether the engine passes a value of one type where another is declared. To nil means to Variant.
func Converts(from, to abi.Type) bool {
	return from == to || to == abi.TypeNil || uint8(shim.Call(abi.FnVariantCanConvertStrict, uintptr(from), uintptr(to))) != 0
}

// convert is FromVariant for a Variant of another type than the codec's.
func (c *Codec) convert(v *abi.Variant, dst unsafe.Pointer) error {
	switch {
	case c.Type == abi.TypeObject && v.Type == abi.TypeNil:
		return c.StoreObject(nil, dst)
	case c.Type == abi.TypeFloat && v.Type == abi.TypeInt:
		return c.fromBits(math.Float64bits(float64(int64(v.Data[0]))), dst)
	case c.Type == abi.TypeInt && v.Type == abi.TypeFloat:
		return c.truncate(math.Float64frombits(v.Data[0]), dst)
	case c.Kind == PackedSlice && v.Type == abi.TypeArray:
		// Element by element, since the engine would turn a wrong one into zero.
		return c.arrayToSlice(value.Words{v.Data[0]}, dst)
	case c.Type == abi.TypeRid && v.Type == abi.TypeObject && value.ObjectIn(v) == nil:
		return c.fromBits(0, dst) // The engine would ask the freed object for its RID.
	case !Converts(v.Type, c.Type):
		return c.typeError(v.Type.Name())
	}
	converted, err := Construct(c.Type, []abi.Variant{*v})
	if err != nil {
		return c.typeError(v.Type.Name())
	}
	defer value.Drop(&converted)
	return c.FromVariant(&converted, dst)
}

func (c *Codec) fromBits(bits uint64, dst unsafe.Pointer) error {
	return c.FromNative(shim.NoEscape(unsafe.Pointer(&bits)), dst)
}

// truncate drops the fraction. NaN is in neither range.
func (c *Codec) truncate(f float64, dst unsafe.Pointer) error {
	switch {
	case f >= -(1<<63) && f < 1<<63:
		return c.fromBits(uint64(int64(f)), dst)
	case f >= 0 && f < 1<<64 && c.Kind == Unsigned && c.Size == 8:
		return c.fromBits(uint64(f), dst)
	}
	return rangeError(f, c.GoType)
}

// packedFromVariant is FromVariant for an element of an Array that becomes a packed array. There the engine converts
// more: anything to a string, a numeral to its number, and a vector to one of another size.
func (c *Codec) packedFromVariant(v *abi.Variant, dst unsafe.Pointer) error {
	switch {
	case v.Type == c.Type:
	case c.Type == abi.TypeString:
		s, err := Stringify(v)
		if err == nil {
			*(*string)(dst) = s
		}
		return err
	case v.Type == abi.TypeString && (c.Type == abi.TypeInt || c.Type == abi.TypeFloat):
		numeral := text.Read(abi.TypeString, v.Data[0])
		if n, err := strconv.ParseInt(numeral, 10, 64); err == nil {
			return c.FromVariant(&abi.Variant{Type: abi.TypeInt, Data: [2]uint64{uint64(n)}}, dst)
		}
		if f, err := strconv.ParseFloat(numeral, 64); err == nil && !math.IsNaN(f) && !math.IsInf(f, 0) {
			return c.FromVariant(&abi.Variant{Type: abi.TypeFloat, Data: [2]uint64{math.Float64bits(f)}}, dst)
		}
	default:
		if parts, ok := components(v); ok && c.Type != abi.TypeColor && c.Type != abi.TypeInt && c.Type != abi.TypeFloat {
			Move(dst, unsafe.Pointer(&parts), c.Size)
			return nil
		}
	}
	return c.FromVariant(v, dst)
}

// components returns a vector's, followed by zeros.
func components(v *abi.Variant) (parts [4]float32, ok bool) {
	switch v.Type {
	case abi.TypeVector2, abi.TypeVector3, abi.TypeVector4:
		Move(unsafe.Pointer(&parts), unsafe.Pointer(&v.Data), v.Type.Size())
	case abi.TypeVector2i, abi.TypeVector3i, abi.TypeVector4i:
		// Sound: the Variant holds the vector in place.
		for i, n := range unsafe.Slice((*int32)(unsafe.Pointer(&v.Data)), v.Type.Size()/4) {
			parts[i] = float32(n)
		}
	default:
		return parts, false
	}
	return parts, true
}
