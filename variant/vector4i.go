package variant

import (
	"fmt"
	"math"
)

// The engine's Vector4i constants. Treat them as read-only.
var (
	Vector4iZero = Vector4i{0, 0, 0, 0}
	Vector4iOne  = Vector4i{1, 1, 1, 1}
	Vector4iMin  = Vector4i{math.MinInt32, math.MinInt32, math.MinInt32, math.MinInt32}
	Vector4iMax  = Vector4i{math.MaxInt32, math.MaxInt32, math.MaxInt32, math.MaxInt32}
)

// NewVector4i panics if an argument does not fit in 32 bits, as do all methods
// of Vector4i that take an int64.
func NewVector4i(x, y, z, w int64) Vector4i {
	return Vector4i{mustInt32(x), mustInt32(y), mustInt32(z), mustInt32(w)}
}

// ToVector4 converts each component to the nearest float32.
func (v Vector4i) ToVector4() Vector4 {
	return Vector4{float32(v.X), float32(v.Y), float32(v.Z), float32(v.W)}
}

// String formats v as the engine prints it.
func (v Vector4i) String() string { return fmt.Sprintf("(%d, %d, %d, %d)", v.X, v.Y, v.Z, v.W) }

// At returns one component. It panics if v has no such axis.
func (v Vector4i) At(axis Axis) int64 {
	checkMathsIndex("Vector4i.At", int64(axis), 4)
	return int64([...]int32{v.X, v.Y, v.Z, v.W}[axis])
}

// SetAt changes one component. It panics if v has no such axis.
func (v *Vector4i) SetAt(axis Axis, value int64) {
	checkMathsIndex("Vector4i.SetAt", int64(axis), 4)
	*[...]*int32{&v.X, &v.Y, &v.Z, &v.W}[axis] = mustInt32(value)
}

// Add returns v + b.
func (v Vector4i) Add(b Vector4i) Vector4i {
	return Vector4i{v.X + b.X, v.Y + b.Y, v.Z + b.Z, v.W + b.W}
}

// Sub returns v - b.
func (v Vector4i) Sub(b Vector4i) Vector4i {
	return Vector4i{v.X - b.X, v.Y - b.Y, v.Z - b.Z, v.W - b.W}
}

// Mul multiplies component by component.
func (v Vector4i) Mul(b Vector4i) Vector4i {
	return Vector4i{v.X * b.X, v.Y * b.Y, v.Z * b.Z, v.W * b.W}
}

// Neg returns -v.
func (v Vector4i) Neg() Vector4i { return Vector4i{-v.X, -v.Y, -v.Z, -v.W} }

// Div divides component by component, toward 0. It panics if one of b is 0.
func (v Vector4i) Div(b Vector4i) Vector4i {
	if b.X == 0 || b.Y == 0 || b.Z == 0 || b.W == 0 {
		panic(zeroDivisorError(v, "/", b))
	}
	return Vector4i{v.X / b.X, v.Y / b.Y, v.Z / b.Z, v.W / b.W}
}

// Mod returns the remainders of Div, which have the signs of v. It panics if a
// component of b is 0.
func (v Vector4i) Mod(b Vector4i) Vector4i {
	if b.X == 0 || b.Y == 0 || b.Z == 0 || b.W == 0 {
		panic(zeroDivisorError(v, "%", b))
	}
	return Vector4i{v.X % b.X, v.Y % b.Y, v.Z % b.Z, v.W % b.W}
}

// Muli returns v * s.
func (v Vector4i) Muli(s int64) Vector4i { return v.Mul(splatVector4i(s)) }

// Divi returns v / s, toward 0. It panics if s is 0.
func (v Vector4i) Divi(s int64) Vector4i { return v.Div(splatVector4i(s)) }

// Modi returns v % s. It panics if s is 0.
func (v Vector4i) Modi(s int64) Vector4i { return v.Mod(splatVector4i(s)) }

// Mulf returns v * s, with the fractions.
func (v Vector4i) Mulf(s float64) Vector4 { return v.ToVector4().Mulf(s) }

// Divf returns v / s, with the fractions.
func (v Vector4i) Divf(s float64) Vector4 { return v.ToVector4().Divf(s) }

// Less reports whether v sorts before b, comparing X first.
func (v Vector4i) Less(b Vector4i) bool {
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
func (v Vector4i) LessEqual(b Vector4i) bool {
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

// Length returns the Euclidean length.
func (v Vector4i) Length() float64 { return math.Sqrt(float64(v.LengthSquared())) }

// LengthSquared returns the square of the length. It wraps at 64 bits.
func (v Vector4i) LengthSquared() int64 {
	return int64(v.X)*int64(v.X) + int64(v.Y)*int64(v.Y) + int64(v.Z)*int64(v.Z) + int64(v.W)*int64(v.W)
}

// DistanceTo returns the distance between two points.
func (v Vector4i) DistanceTo(to Vector4i) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance.
func (v Vector4i) DistanceSquaredTo(to Vector4i) int64 { return to.Sub(v).LengthSquared() }

// Abs returns the magnitude of each component.
func (v Vector4i) Abs() Vector4i {
	return Vector4i{v.X * signOf(v.X), v.Y * signOf(v.Y), v.Z * signOf(v.Z), v.W * signOf(v.W)}
}

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector4i) MaxAxisIndex() Axis { return largestAxis(v.X, v.Y, v.Z, v.W) }

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector4i) MinAxisIndex() Axis { return smallestAxis(v.X, v.Y, v.Z, v.W) }

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector4i) Clamp(lo, hi Vector4i) Vector4i {
	return Vector4i{
		clampTo(v.X, lo.X, hi.X),
		clampTo(v.Y, lo.Y, hi.Y),
		clampTo(v.Z, lo.Z, hi.Z),
		clampTo(v.W, lo.W, hi.W),
	}
}

// Clampi limits each component to [lo, hi].
func (v Vector4i) Clampi(lo, hi int64) Vector4i { return v.Clamp(splatVector4i(lo), splatVector4i(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector4i) Min(b Vector4i) Vector4i {
	return Vector4i{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y), lesserOf(v.Z, b.Z), lesserOf(v.W, b.W)}
}

// Mini returns the smaller of each component and s.
func (v Vector4i) Mini(s int64) Vector4i { return v.Min(splatVector4i(s)) }

// Max returns the larger of each pair of components.
func (v Vector4i) Max(b Vector4i) Vector4i {
	return Vector4i{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y), greaterOf(v.Z, b.Z), greaterOf(v.W, b.W)}
}

// Maxi returns the larger of each component and s.
func (v Vector4i) Maxi(s int64) Vector4i { return v.Max(splatVector4i(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector4i) Snapped(step Vector4i) Vector4i {
	return Vector4i{snapInt32(v.X, step.X), snapInt32(v.Y, step.Y), snapInt32(v.Z, step.Z), snapInt32(v.W, step.W)}
}

// Snappedi rounds each component to the nearest multiple of step.
func (v Vector4i) Snappedi(step int64) Vector4i { return v.Snapped(splatVector4i(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector4i) Sign() Vector4i {
	return Vector4i{signOf(v.X), signOf(v.Y), signOf(v.Z), signOf(v.W)}
}

func splatVector4i(s int64) Vector4i { return NewVector4i(s, s, s, s) }
