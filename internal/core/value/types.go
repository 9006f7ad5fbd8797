package value

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

var (
	names = strings.Fields(`Nil bool int float String Vector2 Vector2i Rect2 Rect2i Vector3 Vector3i Transform2D
		Vector4 Vector4i Plane Quaternion AABB Basis Transform3D Projection Color StringName NodePath RID Object
		Callable Signal Dictionary Array PackedByteArray PackedInt32Array PackedInt64Array PackedFloat32Array
		PackedFloat64Array PackedStringArray PackedVector2Array PackedVector3Array PackedColorArray PackedVector4Array`)

	sizes = [abi.TypeVariantMax]uint8{
		24, 1, 8, 8, 8, 8, 8, 16, 16, 12, 12, 24,
		16, 16, 16, 16, 24, 36, 48, 64, 16, 8, 8, 8, 8,
		16, 16, 8, 8, 16, 16, 16, 16,
		16, 16, 16, 16, 16, 16,
	}

	elementSizes = [...]uint8{1, 4, 8, 4, 8, 8, 8, 12, 16, 16}
)

// Name returns the engine's name for t.
func Name(t abi.Type) string {
	if t < 0 || t >= abi.TypeVariantMax {
		return fmt.Sprintf("type %d", t)
	}
	return names[t]
}

// Named is the inverse of Name.
func Named(name string) (abi.Type, bool) {
	for t, n := range names {
		if n == name {
			return abi.Type(t), true
		}
	}
	return 0, false
}

// Size returns the bytes in a value of type t. Type nil means a Variant.
func Size(t abi.Type) uintptr { return uintptr(sizes[t]) }

// ElementSize returns the bytes in an element of the packed array type t.
func ElementSize(t abi.Type) uintptr { return uintptr(elementSizes[t-abi.TypePackedByteArray]) }

// IsPacked reports whether t is a packed array.
func IsPacked(t abi.Type) bool { return t >= abi.TypePackedByteArray }

// IsText reports whether t is String, StringName or NodePath.
func IsText(t abi.Type) bool {
	return t == abi.TypeString || t == abi.TypeStringName || t == abi.TypeNodePath
}

// IsBoxed reports whether t is a maths type too large for a Variant, which then points to it.
func IsBoxed(t abi.Type) bool { return t != abi.TypeNil && sizes[t] > 16 }

// IsInline reports whether a Variant of type t needs no destructor.
func IsInline(t abi.Type) bool {
	return t == abi.TypeRid || t <= abi.TypeColor && t != abi.TypeString && !IsBoxed(t)
}
