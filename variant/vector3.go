package variant

// The engine's Vector3 constants. Treat them as read-only. Y points up and -Z
// forward; imported models face +Z.
var (
	Vector3Zero        = Vector3{0, 0, 0}
	Vector3One         = Vector3{1, 1, 1}
	Vector3Inf         = Vector3{inf32, inf32, inf32}
	Vector3Left        = Vector3{-1, 0, 0}
	Vector3Right       = Vector3{1, 0, 0}
	Vector3Up          = Vector3{0, 1, 0}
	Vector3Down        = Vector3{0, -1, 0}
	Vector3Forward     = Vector3{0, 0, -1}
	Vector3Back        = Vector3{0, 0, 1}
	Vector3ModelLeft   = Vector3{1, 0, 0}
	Vector3ModelRight  = Vector3{-1, 0, 0}
	Vector3ModelTop    = Vector3{0, 1, 0}
	Vector3ModelBottom = Vector3{0, -1, 0}
	Vector3ModelFront  = Vector3{0, 0, 1}
	Vector3ModelRear   = Vector3{0, 0, -1}
)

// NewVector3 rounds its arguments to float32.
func NewVector3(x, y, z float64) Vector3 { return Vector3{float32(x), float32(y), float32(z)} }

// ToVector3i drops the fractions. NaN and components beyond 32 bits become
// math.MinInt32.
func (v Vector3) ToVector3i() Vector3i {
	return Vector3i{truncInt32(float64(v.X)), truncInt32(float64(v.Y)), truncInt32(float64(v.Z))}
}

// String formats v as the engine prints it.
func (v Vector3) String() string { return formatReals(v.X, v.Y, v.Z) }

// At returns one component. It panics if v has no such axis.
func (v Vector3) At(axis Axis) float64 {
	checkMathsIndex("Vector3.At", int64(axis), 3)
	return float64([...]float32{v.X, v.Y, v.Z}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector3) SetAt(axis Axis, value float64) {
	checkMathsIndex("Vector3.SetAt", int64(axis), 3)
	*[...]*float32{&v.X, &v.Y, &v.Z}[axis] = float32(value)
}

// Add returns v + b.
func (v Vector3) Add(b Vector3) Vector3 { return Vector3{v.X + b.X, v.Y + b.Y, v.Z + b.Z} }

// Sub returns v - b.
func (v Vector3) Sub(b Vector3) Vector3 { return Vector3{v.X - b.X, v.Y - b.Y, v.Z - b.Z} }

// Mul multiplies component by component.
func (v Vector3) Mul(b Vector3) Vector3 {
	return Vector3{float32(v.X * b.X), float32(v.Y * b.Y), float32(v.Z * b.Z)}
}

// Neg returns -v.
func (v Vector3) Neg() Vector3 { return Vector3{-v.X, -v.Y, -v.Z} }

// Div divides component by component.
func (v Vector3) Div(b Vector3) Vector3 { return Vector3{v.X / b.X, v.Y / b.Y, v.Z / b.Z} }

// Mulf returns v * s.
func (v Vector3) Mulf(s float64) Vector3 { return v.times(float32(s)) }

// Divf returns v / s.
func (v Vector3) Divf(s float64) Vector3 { return v.over(float32(s)) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector3) Less(b Vector3) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	return v.Z < b.Z
}

// LessEqual reports whether v sorts before b or equals it.
func (v Vector3) LessEqual(b Vector3) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	return v.Z <= b.Z
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (v Vector3) IsEqualApprox(b Vector3) bool {
	return nearlyEqual(v.X, b.X) && nearlyEqual(v.Y, b.Y) && nearlyEqual(v.Z, b.Z)
}

// IsZeroApprox reports whether each component is nearly 0.
func (v Vector3) IsZeroApprox() bool { return nearlyZero(v.X) && nearlyZero(v.Y) && nearlyZero(v.Z) }

// IsFinite reports whether no component is NaN or infinite.
func (v Vector3) IsFinite() bool { return finite32(v.X) && finite32(v.Y) && finite32(v.Z) }

func (v Vector3) times(s float32) Vector3 {
	return Vector3{float32(v.X * s), float32(v.Y * s), float32(v.Z * s)}
}

func (v Vector3) over(s float32) Vector3 { return Vector3{v.X / s, v.Y / s, v.Z / s} }
