package variant

// A packed array crosses to and from the engine by value, and lazily: both sides
// share one buffer until either writes. So Go's writes to an argument never show
// in the caller's array, on typed and untyped calls alike. Return the array instead.

// PackedByteArray is a buffer of byte values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedByteArray struct{ packed[byte] }

// NewPackedByteArray returns a new array with a copy of the items.
func NewPackedByteArray(items ...byte) PackedByteArray { return PackedByteArray{newPacked(items)} }

// PackedInt32Array is a buffer of int32 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedInt32Array struct{ packed[int32] }

// NewPackedInt32Array returns a new array with a copy of the items.
func NewPackedInt32Array(items ...int32) PackedInt32Array { return PackedInt32Array{newPacked(items)} }

// PackedInt64Array is a buffer of int64 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedInt64Array struct{ packed[int64] }

// NewPackedInt64Array returns a new array with a copy of the items.
func NewPackedInt64Array(items ...int64) PackedInt64Array { return PackedInt64Array{newPacked(items)} }

// PackedFloat32Array is a buffer of float32 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedFloat32Array struct{ packed[float32] }

// NewPackedFloat32Array returns a new array with a copy of the items.
func NewPackedFloat32Array(items ...float32) PackedFloat32Array {
	return PackedFloat32Array{newPacked(items)}
}

// PackedFloat64Array is a buffer of float64 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedFloat64Array struct{ packed[float64] }

// NewPackedFloat64Array returns a new array with a copy of the items.
func NewPackedFloat64Array(items ...float64) PackedFloat64Array {
	return PackedFloat64Array{newPacked(items)}
}

// PackedVector2Array is a buffer of Vector2 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedVector2Array struct{ packed[Vector2] }

// NewPackedVector2Array returns a new array with a copy of the items.
func NewPackedVector2Array(items ...Vector2) PackedVector2Array {
	return PackedVector2Array{newPacked(items)}
}

// PackedVector3Array is a buffer of Vector3 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedVector3Array struct{ packed[Vector3] }

// NewPackedVector3Array returns a new array with a copy of the items.
func NewPackedVector3Array(items ...Vector3) PackedVector3Array {
	return PackedVector3Array{newPacked(items)}
}

// PackedVector4Array is a buffer of Vector4 values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedVector4Array struct{ packed[Vector4] }

// NewPackedVector4Array returns a new array with a copy of the items.
func NewPackedVector4Array(items ...Vector4) PackedVector4Array {
	return PackedVector4Array{newPacked(items)}
}

// PackedColorArray is a buffer of Color values in engine memory, which crosses to
// and from the engine by value with no copy until a write. The zero value is empty.
type PackedColorArray struct{ packed[Color] }

// NewPackedColorArray returns a new array with a copy of the items.
func NewPackedColorArray(items ...Color) PackedColorArray { return PackedColorArray{newPacked(items)} }
