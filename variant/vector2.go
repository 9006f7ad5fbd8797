package variant

// The engine's Vector2 constants. Treat them as read-only. Y points down, as on
// screen.
var (
	Vector2Zero  = Vector2{0, 0}
	Vector2One   = Vector2{1, 1}
	Vector2Inf   = Vector2{inf32, inf32}
	Vector2Left  = Vector2{-1, 0}
	Vector2Right = Vector2{1, 0}
	Vector2Up    = Vector2{0, -1}
	Vector2Down  = Vector2{0, 1}
)

// NewVector2 rounds its arguments to float32.
func NewVector2(x, y float64) Vector2 { return Vector2{float32(x), float32(y)} }

// ToVector2i drops the fractions. NaN and components beyond 32 bits become
// math.MinInt32.
func (v Vector2) ToVector2i() Vector2i {
	return Vector2i{truncInt32(float64(v.X)), truncInt32(float64(v.Y))}
}

// String formats v as the engine prints it.
func (v Vector2) String() string { return formatReals(v.X, v.Y) }

// At returns one component. It panics if v has no such axis.
func (v Vector2) At(axis Axis) float64 {
	checkMathsIndex("Vector2.At", int64(axis), 2)
	return float64([...]float32{v.X, v.Y}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector2) SetAt(axis Axis, value float64) {
	checkMathsIndex("Vector2.SetAt", int64(axis), 2)
	*[...]*float32{&v.X, &v.Y}[axis] = float32(value)
}

// Add returns v + b.
func (v Vector2) Add(b Vector2) Vector2 { return Vector2{v.X + b.X, v.Y + b.Y} }

// Sub returns v - b.
func (v Vector2) Sub(b Vector2) Vector2 { return Vector2{v.X - b.X, v.Y - b.Y} }

// Mul multiplies component by component.
func (v Vector2) Mul(b Vector2) Vector2 { return Vector2{float32(v.X * b.X), float32(v.Y * b.Y)} }

// Neg returns -v.
func (v Vector2) Neg() Vector2 { return Vector2{-v.X, -v.Y} }

// Div divides component by component.
func (v Vector2) Div(b Vector2) Vector2 { return Vector2{v.X / b.X, v.Y / b.Y} }

// Mulf returns v * s.
func (v Vector2) Mulf(s float64) Vector2 { return v.times(float32(s)) }

// Divf returns v / s.
func (v Vector2) Divf(s float64) Vector2 { return v.over(float32(s)) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector2) Less(b Vector2) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	return v.Y < b.Y
}

// LessEqual reports whether v sorts before b or equals it.
func (v Vector2) LessEqual(b Vector2) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	return v.Y <= b.Y
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (v Vector2) IsEqualApprox(b Vector2) bool { return nearlyEqual(v.X, b.X) && nearlyEqual(v.Y, b.Y) }

// IsZeroApprox reports whether each component is nearly 0.
func (v Vector2) IsZeroApprox() bool { return nearlyZero(v.X) && nearlyZero(v.Y) }

// IsFinite reports whether no component is NaN or infinite.
func (v Vector2) IsFinite() bool { return finite32(v.X) && finite32(v.Y) }

func (v Vector2) times(s float32) Vector2 { return Vector2{float32(v.X * s), float32(v.Y * s)} }

func (v Vector2) over(s float32) Vector2 { return Vector2{v.X / s, v.Y / s} }
