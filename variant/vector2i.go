package variant

import (
	"fmt"
	"math"
)

// The engine's Vector2i constants. Treat them as read-only. Y points down, as
// on screen.
var (
	Vector2iZero  = Vector2i{0, 0}
	Vector2iOne   = Vector2i{1, 1}
	Vector2iMin   = Vector2i{math.MinInt32, math.MinInt32}
	Vector2iMax   = Vector2i{math.MaxInt32, math.MaxInt32}
	Vector2iLeft  = Vector2i{-1, 0}
	Vector2iRight = Vector2i{1, 0}
	Vector2iUp    = Vector2i{0, -1}
	Vector2iDown  = Vector2i{0, 1}
)

// NewVector2i panics if an argument does not fit in 32 bits, as do all methods
// of Vector2i that take an int64.
func NewVector2i(x, y int64) Vector2i { return Vector2i{mustInt32(x), mustInt32(y)} }

// ToVector2 converts each component to the nearest float32.
func (v Vector2i) ToVector2() Vector2 { return Vector2{float32(v.X), float32(v.Y)} }

// String formats v as the engine prints it.
func (v Vector2i) String() string { return fmt.Sprintf("(%d, %d)", v.X, v.Y) }

// At returns one component. It panics if v has no such axis.
func (v Vector2i) At(axis Axis) int64 {
	checkMathsIndex("Vector2i.At", int64(axis), 2)
	return int64([...]int32{v.X, v.Y}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector2i) SetAt(axis Axis, value int64) {
	checkMathsIndex("Vector2i.SetAt", int64(axis), 2)
	*[...]*int32{&v.X, &v.Y}[axis] = mustInt32(value)
}

// Add returns v + b.
func (v Vector2i) Add(b Vector2i) Vector2i { return Vector2i{v.X + b.X, v.Y + b.Y} }

// Sub returns v - b.
func (v Vector2i) Sub(b Vector2i) Vector2i { return Vector2i{v.X - b.X, v.Y - b.Y} }

// Mul multiplies component by component.
func (v Vector2i) Mul(b Vector2i) Vector2i { return Vector2i{v.X * b.X, v.Y * b.Y} }

// Neg returns -v.
func (v Vector2i) Neg() Vector2i { return Vector2i{-v.X, -v.Y} }

// Div divides component by component, toward 0. It panics if one of b is 0.
func (v Vector2i) Div(b Vector2i) Vector2i {
	if b.X == 0 || b.Y == 0 {
		panic(zeroDivisorError(v, "/", b))
	}
	return Vector2i{v.X / b.X, v.Y / b.Y}
}

// Mod returns the remainders of Div, which have the signs of v. It panics if a
// component of b is 0.
func (v Vector2i) Mod(b Vector2i) Vector2i {
	if b.X == 0 || b.Y == 0 {
		panic(zeroDivisorError(v, "%", b))
	}
	return Vector2i{v.X % b.X, v.Y % b.Y}
}

// Muli returns v * s.
func (v Vector2i) Muli(s int64) Vector2i { return v.Mul(splatVector2i(s)) }

// Divi returns v / s, toward 0. It panics if s is 0.
func (v Vector2i) Divi(s int64) Vector2i { return v.Div(splatVector2i(s)) }

// Modi returns v % s. It panics if s is 0.
func (v Vector2i) Modi(s int64) Vector2i { return v.Mod(splatVector2i(s)) }

// Mulf returns v * s, with the fractions.
func (v Vector2i) Mulf(s float64) Vector2 { return v.ToVector2().Mulf(s) }

// Divf returns v / s, with the fractions.
func (v Vector2i) Divf(s float64) Vector2 { return v.ToVector2().Divf(s) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector2i) Less(b Vector2i) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	return v.Y < b.Y
}

// LessEqual reports whether v sorts before b or equals it.
func (v Vector2i) LessEqual(b Vector2i) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	return v.Y <= b.Y
}

// Aspect returns X / Y, with the fraction.
func (v Vector2i) Aspect() float64 { return v.ToVector2().Aspect() }

// Length returns the Euclidean length.
func (v Vector2i) Length() float64 { return math.Sqrt(float64(v.LengthSquared())) }

// LengthSquared returns the square of the length. It wraps at 64 bits.
func (v Vector2i) LengthSquared() int64 { return int64(v.X)*int64(v.X) + int64(v.Y)*int64(v.Y) }

// DistanceTo returns the distance between two points.
func (v Vector2i) DistanceTo(to Vector2i) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance.
func (v Vector2i) DistanceSquaredTo(to Vector2i) int64 { return to.Sub(v).LengthSquared() }

// Abs returns the magnitude of each component.
func (v Vector2i) Abs() Vector2i { return Vector2i{v.X * signOf(v.X), v.Y * signOf(v.Y)} }

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector2i) MaxAxisIndex() Axis {
	if v.X < v.Y {
		return AxisY
	}
	return AxisX
}

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector2i) MinAxisIndex() Axis {
	if v.X < v.Y {
		return AxisX
	}
	return AxisY
}

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector2i) Clamp(lo, hi Vector2i) Vector2i {
	return Vector2i{clampTo(v.X, lo.X, hi.X), clampTo(v.Y, lo.Y, hi.Y)}
}

// Clampi limits each component to [lo, hi].
func (v Vector2i) Clampi(lo, hi int64) Vector2i { return v.Clamp(splatVector2i(lo), splatVector2i(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector2i) Min(b Vector2i) Vector2i { return Vector2i{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y)} }

// Mini returns the smaller of each component and s.
func (v Vector2i) Mini(s int64) Vector2i { return v.Min(splatVector2i(s)) }

// Max returns the larger of each pair of components.
func (v Vector2i) Max(b Vector2i) Vector2i { return Vector2i{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y)} }

// Maxi returns the larger of each component and s.
func (v Vector2i) Maxi(s int64) Vector2i { return v.Max(splatVector2i(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector2i) Snapped(step Vector2i) Vector2i {
	return Vector2i{snapInt32(v.X, step.X), snapInt32(v.Y, step.Y)}
}

// Snappedi rounds each component to the nearest multiple of step.
func (v Vector2i) Snappedi(step int64) Vector2i { return v.Snapped(splatVector2i(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector2i) Sign() Vector2i { return Vector2i{signOf(v.X), signOf(v.Y)} }

func splatVector2i(s int64) Vector2i { return NewVector2i(s, s) }
