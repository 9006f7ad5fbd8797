package variant

import (
	"fmt"
	"math"
)

// The engine's Vector3i constants. Treat them as read-only. Y points up and -Z
// forward.
var (
	Vector3iZero    = Vector3i{0, 0, 0}
	Vector3iOne     = Vector3i{1, 1, 1}
	Vector3iMin     = Vector3i{math.MinInt32, math.MinInt32, math.MinInt32}
	Vector3iMax     = Vector3i{math.MaxInt32, math.MaxInt32, math.MaxInt32}
	Vector3iLeft    = Vector3i{-1, 0, 0}
	Vector3iRight   = Vector3i{1, 0, 0}
	Vector3iUp      = Vector3i{0, 1, 0}
	Vector3iDown    = Vector3i{0, -1, 0}
	Vector3iForward = Vector3i{0, 0, -1}
	Vector3iBack    = Vector3i{0, 0, 1}
)

// NewVector3i panics if an argument does not fit in 32 bits, as do all methods
// of Vector3i that take an int64.
func NewVector3i(x, y, z int64) Vector3i { return Vector3i{mustInt32(x), mustInt32(y), mustInt32(z)} }

// ToVector3 converts each component to the nearest float32.
func (v Vector3i) ToVector3() Vector3 { return Vector3{float32(v.X), float32(v.Y), float32(v.Z)} }

// String formats v as the engine prints it.
func (v Vector3i) String() string { return fmt.Sprintf("(%d, %d, %d)", v.X, v.Y, v.Z) }

// At returns one component. It panics if v has no such axis.
func (v Vector3i) At(axis Axis) int64 {
	checkMathsIndex("Vector3i.At", int64(axis), 3)
	return int64([...]int32{v.X, v.Y, v.Z}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector3i) SetAt(axis Axis, value int64) {
	checkMathsIndex("Vector3i.SetAt", int64(axis), 3)
	*[...]*int32{&v.X, &v.Y, &v.Z}[axis] = mustInt32(value)
}

// Add returns v + b.
func (v Vector3i) Add(b Vector3i) Vector3i { return Vector3i{v.X + b.X, v.Y + b.Y, v.Z + b.Z} }

// Sub returns v - b.
func (v Vector3i) Sub(b Vector3i) Vector3i { return Vector3i{v.X - b.X, v.Y - b.Y, v.Z - b.Z} }

// Mul multiplies component by component.
func (v Vector3i) Mul(b Vector3i) Vector3i { return Vector3i{v.X * b.X, v.Y * b.Y, v.Z * b.Z} }

// Neg returns -v.
func (v Vector3i) Neg() Vector3i { return Vector3i{-v.X, -v.Y, -v.Z} }

// Div divides component by component, toward 0. It panics if one of b is 0.
func (v Vector3i) Div(b Vector3i) Vector3i {
	if b.X == 0 || b.Y == 0 || b.Z == 0 {
		panic(zeroDivisorError(v, "/", b))
	}
	return Vector3i{v.X / b.X, v.Y / b.Y, v.Z / b.Z}
}

// Mod returns the remainders of Div, which have the signs of v. It panics if a
// component of b is 0.
func (v Vector3i) Mod(b Vector3i) Vector3i {
	if b.X == 0 || b.Y == 0 || b.Z == 0 {
		panic(zeroDivisorError(v, "%", b))
	}
	return Vector3i{v.X % b.X, v.Y % b.Y, v.Z % b.Z}
}

// Muli returns v * s.
func (v Vector3i) Muli(s int64) Vector3i { return v.Mul(splatVector3i(s)) }

// Divi returns v / s, toward 0. It panics if s is 0.
func (v Vector3i) Divi(s int64) Vector3i { return v.Div(splatVector3i(s)) }

// Modi returns v % s. It panics if s is 0.
func (v Vector3i) Modi(s int64) Vector3i { return v.Mod(splatVector3i(s)) }

// Mulf returns v * s, with the fractions.
func (v Vector3i) Mulf(s float64) Vector3 { return v.ToVector3().Mulf(s) }

// Divf returns v / s, with the fractions.
func (v Vector3i) Divf(s float64) Vector3 { return v.ToVector3().Divf(s) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector3i) Less(b Vector3i) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	return v.Z < b.Z
}

// LessEqual reports whether v sorts before b or equals it.
func (v Vector3i) LessEqual(b Vector3i) bool {
	if v.X != b.X {
		return v.X < b.X
	}
	if v.Y != b.Y {
		return v.Y < b.Y
	}
	return v.Z <= b.Z
}

// Length returns the Euclidean length.
func (v Vector3i) Length() float64 { return math.Sqrt(float64(v.LengthSquared())) }

// LengthSquared returns the square of the length. It wraps at 64 bits.
func (v Vector3i) LengthSquared() int64 {
	return int64(v.X)*int64(v.X) + int64(v.Y)*int64(v.Y) + int64(v.Z)*int64(v.Z)
}

// DistanceTo returns the distance between two points.
func (v Vector3i) DistanceTo(to Vector3i) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance.
func (v Vector3i) DistanceSquaredTo(to Vector3i) int64 { return to.Sub(v).LengthSquared() }

// Abs returns the magnitude of each component.
func (v Vector3i) Abs() Vector3i {
	return Vector3i{v.X * signOf(v.X), v.Y * signOf(v.Y), v.Z * signOf(v.Z)}
}

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector3i) MaxAxisIndex() Axis { return largestAxis(v.X, v.Y, v.Z) }

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector3i) MinAxisIndex() Axis { return smallestAxis(v.X, v.Y, v.Z) }

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector3i) Clamp(lo, hi Vector3i) Vector3i {
	return Vector3i{clampTo(v.X, lo.X, hi.X), clampTo(v.Y, lo.Y, hi.Y), clampTo(v.Z, lo.Z, hi.Z)}
}

// Clampi limits each component to [lo, hi].
func (v Vector3i) Clampi(lo, hi int64) Vector3i { return v.Clamp(splatVector3i(lo), splatVector3i(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector3i) Min(b Vector3i) Vector3i {
	return Vector3i{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y), lesserOf(v.Z, b.Z)}
}

// Mini returns the smaller of each component and s.
func (v Vector3i) Mini(s int64) Vector3i { return v.Min(splatVector3i(s)) }

// Max returns the larger of each pair of components.
func (v Vector3i) Max(b Vector3i) Vector3i {
	return Vector3i{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y), greaterOf(v.Z, b.Z)}
}

// Maxi returns the larger of each component and s.
func (v Vector3i) Maxi(s int64) Vector3i { return v.Max(splatVector3i(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector3i) Snapped(step Vector3i) Vector3i {
	return Vector3i{snapInt32(v.X, step.X), snapInt32(v.Y, step.Y), snapInt32(v.Z, step.Z)}
}

// Snappedi rounds each component to the nearest multiple of step.
func (v Vector3i) Snappedi(step int64) Vector3i { return v.Snapped(splatVector3i(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector3i) Sign() Vector3i { return Vector3i{signOf(v.X), signOf(v.Y), signOf(v.Z)} }

func splatVector3i(s int64) Vector3i { return NewVector3i(s, s, s) }
