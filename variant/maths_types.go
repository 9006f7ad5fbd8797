package variant

// The maths types are plain values with the engine's memory layout. They own
// nothing, need no engine, and no method changes its receiver unless its name
// starts with Set.

// Vector2 is a 2D point or direction.
type Vector2 struct{ X, Y float32 }

// Vector2i is a 2D vector of integers. Its arithmetic wraps at 32 bits.
type Vector2i struct{ X, Y int32 }

// Vector3 is a 3D point or direction.
type Vector3 struct{ X, Y, Z float32 }

// Vector3i is a 3D vector of integers. Its arithmetic wraps at 32 bits.
type Vector3i struct{ X, Y, Z int32 }

// Vector4 is a 4D vector.
type Vector4 struct{ X, Y, Z, W float32 }

// Vector4i is a 4D vector of integers. Its arithmetic wraps at 32 bits.
type Vector4i struct{ X, Y, Z, W int32 }

// Rect2 is an axis-aligned rectangle. Most methods expect a Size that is not
// negative; [Rect2.Abs] makes it so.
type Rect2 struct{ Position, Size Vector2 }

// Rect2i is an axis-aligned rectangle on the integer grid. Most methods expect
// a Size that is not negative; [Rect2i.Abs] makes it so.
type Rect2i struct{ Position, Size Vector2i }

// Transform2D is a 2D affine transform, stored as columns. The zero value maps
// everything to the origin: start from Transform2DIdentity.
type Transform2D struct{ X, Y, Origin Vector2 }

// Plane is the set of points p with Normal·p = D. Most methods expect Normal to
// have length 1.
type Plane struct {
	Normal Vector3
	D      float32
}

// Quaternion is a 3D rotation when its length is 1. The zero value is not a
// rotation: start from QuaternionIdentity.
type Quaternion struct{ X, Y, Z, W float32 }

// AABB is an axis-aligned box. Most methods expect a Size that is not negative;
// [AABB.Abs] makes it so.
type AABB struct{ Position, Size Vector3 }

// Basis is a 3×3 matrix for rotation, scale and shear. It is stored as rows,
// but the axes that scripts call x, y and z are its columns. The zero value
// maps everything to the origin: start from BasisIdentity.
type Basis struct{ Rows [3]Vector3 }

// Transform3D is a 3D affine transform. The zero value maps everything to the
// origin: start from Transform3DIdentity.
type Transform3D struct {
	Basis  Basis
	Origin Vector3
}

// Projection is a 4×4 matrix, stored as columns. The zero value is the zero
// matrix: start from ProjectionIdentity.
type Projection struct{ X, Y, Z, W Vector4 }

// Color is a colour with alpha. Components usually lie in [0, 1]. The zero
// value is transparent black.
type Color struct{ R, G, B, A float32 }
