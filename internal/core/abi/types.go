package abi

import (
	"fmt"
	"slices"
	"strings"
)

var (
	typeNames = strings.Fields(`Nil bool int float String Vector2 Vector2i Rect2 Rect2i Vector3 Vector3i Transform2D
		Vector4 Vector4i Plane Quaternion AABB Basis Transform3D Projection Color StringName NodePath RID Object
		Callable Signal Dictionary Array PackedByteArray PackedInt32Array PackedInt64Array PackedFloat32Array
		PackedFloat64Array PackedStringArray PackedVector2Array PackedVector3Array PackedColorArray PackedVector4Array`)

	typeSizes = [TypeVariantMax]uint8{
		24, 1, 8, 8, 8, 8, 8, 16, 16, 12, 12, 24,
		16, 16, 16, 16, 24, 36, 48, 64, 16, 8, 8, 8, 8,
		16, 16, 8, 8, 16, 16, 16, 16,
		16, 16, 16, 16, 16, 16,
	}

	elementSizes = [...]uint8{1, 4, 8, 4, 8, 8, 8, 12, 16, 16}
)

// Name returns the engine's name for t.
func (t Type) Name() string {
	if t < 0 || t >= TypeVariantMax {
		return fmt.Sprintf("type %d", t)
	}
	return typeNames[t]
}

// TypeNamed is the inverse of Name.
func TypeNamed(name string) (Type, bool) {
	i := slices.Index(typeNames, name)
	return Type(max(i, 0)), i >= 0
}

// Size returns the bytes in a value of type t. Type nil means a Variant.
func (t Type) Size() uintptr { return uintptr(typeSizes[t]) }

// ElementSize returns the bytes in an element of the packed array type t.
func (t Type) ElementSize() uintptr { return uintptr(elementSizes[t-TypePackedByteArray]) }

// IsPacked reports whether t is a packed array.
func (t Type) IsPacked() bool { return t >= TypePackedByteArray }

// IsText reports whether t is String, StringName or NodePath.
func (t Type) IsText() bool { return t == TypeString || t == TypeStringName || t == TypeNodePath }

// IsBoxed reports whether t is a maths type too large for a Variant, which then points to it.
func (t Type) IsBoxed() bool { return t != TypeNil && typeSizes[t] > 16 }

// IsInline reports whether a Variant of type t needs no destructor.
func (t Type) IsInline() bool {
	return t == TypeRid || t <= TypeColor && t != TypeString && !t.IsBoxed()
}
