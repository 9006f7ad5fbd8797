package variant

// The engine's Vector4 constants. Treat them as read-only.
var (
	Vector4Zero = Vector4{0, 0, 0, 0}
	Vector4One  = Vector4{1, 1, 1, 1}
	Vector4Inf  = Vector4{inf32, inf32, inf32, inf32}
)

// NewVector4 rounds its arguments to float32.
func NewVector4(x, y, z, w float64) Vector4 {
	return Vector4{float32(x), float32(y), float32(z), float32(w)}
}

// ToVector4i drops the fractions. NaN and components beyond 32 bits become
// math.MinInt32.
func (v Vector4) ToVector4i() Vector4i {
	return Vector4i{
		truncInt32(float64(v.X)),
		truncInt32(float64(v.Y)),
		truncInt32(float64(v.Z)),
		truncInt32(float64(v.W)),
	}
}

// String formats v as the engine prints it.
func (v Vector4) String() string { return formatReals(v.X, v.Y, v.Z, v.W) }

// At returns one component. It panics if v has no such axis.
func (v Vector4) At(axis Axis) float64 {
	checkMathsIndex("Vector4.At", int64(axis), 4)
	return float64([...]float32{v.X, v.Y, v.Z, v.W}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector4) SetAt(axis Axis, value float64) {
	checkMathsIndex("Vector4.SetAt", int64(axis), 4)
	*[...]*float32{&v.X, &v.Y, &v.Z, &v.W}[axis] = float32(value)
}

// Add returns v + b.
func (v Vector4) Add(b Vector4) Vector4 { return Vector4{v.X + b.X, v.Y + b.Y, v.Z + b.Z, v.W + b.W} }

// Sub returns v - b.
func (v Vector4) Sub(b Vector4) Vector4 { return Vector4{v.X - b.X, v.Y - b.Y, v.Z - b.Z, v.W - b.W} }

// Mul multiplies component by component.
func (v Vector4) Mul(b Vector4) Vector4 {
	return Vector4{float32(v.X * b.X), float32(v.Y * b.Y), float32(v.Z * b.Z), float32(v.W * b.W)}
}

// Neg returns -v.
func (v Vector4) Neg() Vector4 { return Vector4{-v.X, -v.Y, -v.Z, -v.W} }

// Div divides component by component.
func (v Vector4) Div(b Vector4) Vector4 { return Vector4{v.X / b.X, v.Y / b.Y, v.Z / b.Z, v.W / b.W} }

// Mulf returns v * s.
func (v Vector4) Mulf(s float64) Vector4 { return v.times(float32(s)) }

// Divf returns v / s.
func (v Vector4) Divf(s float64) Vector4 { return v.over(float32(s)) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector4) Less(b Vector4) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	if v.Z != b.Z {
		return v.Z < b.Z
	}
	return v.W < b.W
}

// LessEqual reports whether v sorts before b or equals it.
func (v Vector4) LessEqual(b Vector4) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	if v.Z != b.Z {
		return v.Z < b.Z
	}
	return v.W <= b.W
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (v Vector4) IsEqualApprox(b Vector4) bool {
	return nearlyEqual(v.X, b.X) && nearlyEqual(v.Y, b.Y) && nearlyEqual(v.Z, b.Z) && nearlyEqual(v.W, b.W)
}

// IsZeroApprox reports whether each component is nearly 0.
func (v Vector4) IsZeroApprox() bool {
	return nearlyZero(v.X) && nearlyZero(v.Y) && nearlyZero(v.Z) && nearlyZero(v.W)
}

// IsFinite reports whether no component is NaN or infinite.
func (v Vector4) IsFinite() bool {
	return finite32(v.X) && finite32(v.Y) && finite32(v.Z) && finite32(v.W)
}

func (v Vector4) times(s float32) Vector4 {
	return Vector4{float32(v.X * s), float32(v.Y * s), float32(v.Z * s), float32(v.W * s)}
}

func (v Vector4) over(s float32) Vector4 { return Vector4{v.X / s, v.Y / s, v.Z / s, v.W / s} }
