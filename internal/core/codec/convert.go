package codec

// The implicit conversions of GDScript and of the engine's methods. docs/differences.md lists the few that are refused.

import (
	"math"
	"strconv"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Converts reports whether the engine passes a value of one type where another is declared. To nil means to Variant.
func Converts(from, to abi.Type) bool {
	if from == to || to == abi.TypeNil {
		return true
	}
	known := &conversions[from][to]
	if known.Load() == 0 {
		known.Store(1 + uint32(uint8(shim.Call(abi.FnVariantCanConvertStrict, uintptr(from), uintptr(to)))))
	}
	return known.Load() > 1
}

// conversions has one more than the engine's answer, or 0 before it was asked. It has room for a newer engine's types.
var conversions [64][64]atomic.Uint32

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
	return c.construct(v, dst)
}

// construct converts v by the constructor of the codec's type.
func (c *Codec) construct(v *abi.Variant, dst unsafe.Pointer) error {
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

// FromAssigned is FromVariant for the value of a property. A script's variable takes whatever its type's constructor
// does, which is how a saved value survives a change of type. Text that is no number stays an error, not 0.
func (c *Codec) FromAssigned(v *abi.Variant, dst unsafe.Pointer) error {
	err := c.FromVariant(v, dst)
	if err == nil || c.Type == abi.TypeObject || Converts(v.Type, c.Type) || c.isNumber() && !isNumeral(v) {
		return err
	}
	return c.construct(v, dst)
}

func (c *Codec) isNumber() bool { return c.Type == abi.TypeInt || c.Type == abi.TypeFloat }

func isNumeral(v *abi.Variant) bool {
	if v.Type != abi.TypeString && v.Type != abi.TypeStringName {
		return false
	}
	f, err := strconv.ParseFloat(strings.TrimSpace(text.Read(v.Type, v.Data[0])), 64)
	return err == nil && !math.IsNaN(f) && !math.IsInf(f, 0)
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
	case c.isNumber() && isNumeral(v):
		return c.construct(v, dst)
	default:
		if parts, ok := components(v); ok && c.Type != abi.TypeColor && !c.isNumber() {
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
