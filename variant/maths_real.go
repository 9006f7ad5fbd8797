package variant

import (
	"fmt"
	"math"
)

// The maths types compute in float32, as the engine does, so that both round,
// overflow and cross thresholds at the same inputs.
//
// A product that feeds a sum is wrapped in a conversion, as in float32(a*b) + c.
// That forbids a fused multiply-add, with which arm64 would give parallel vectors
// a cross product, and put a point on another side of a plane than the engine does.

type (
	mathsReal   interface{ float32 | float64 }
	mathsNumber interface{ mathsReal | int32 | int64 }
)

const (
	approxEpsilon = 1e-5 // of the ...Approx methods
	unitEpsilon   = 1e-3 // between a squared length and 1
)

var inf32 = float32(math.Inf(1))

func via64(f func(float64) float64, x float32) float32 { return float32(f(float64(x))) }

func sqrt32(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func atan32(y, x float32) float32 { return float32(math.Atan2(float64(y), float64(x))) }

// asin32 and acos32 forgive an argument that rounding pushed beyond ±1.
func asin32(x float32) float32 { return via64(math.Asin, clampTo(x, -1, 1)) }
func acos32(x float32) float32 { return via64(math.Acos, clampTo(x, -1, 1)) }

func sincos32(x float32) (sin, cos float32) {
	s, c := math.Sincos(float64(x))
	return float32(s), float32(c)
}

func isNaN32(x float32) bool { return math.IsNaN(float64(x)) }

func finite32(x float32) bool { return absOf(x) <= math.MaxFloat32 }

// det2 returns ad - bc.
func det2(a, b, c, d float32) float32 { return float32(a*d) - float32(b*c) }

func absOf[T mathsReal](x T) T { return T(math.Abs(float64(x))) }

func signOf[T mathsNumber](x T) T {
	switch {
	case x > 0:
		return 1
	case x < 0:
		return -1
	}
	return 0
}

// sideOf is signOf with 0 on the positive side.
func sideOf[T mathsReal](x T) T {
	if x >= 0 {
		return 1
	}
	return -1
}

// lesserOf, greaterOf and clampTo differ from the built-in min and max in how
// they treat NaN and crossed bounds, where they follow the engine.
func lesserOf[T mathsNumber](a, b T) T {
	if a < b {
		return a
	}
	return b
}

func greaterOf[T mathsNumber](a, b T) T {
	if a > b {
		return a
	}
	return b
}

func clampTo[T mathsNumber](x, lo, hi T) T {
	switch {
	case x < lo:
		return lo
	case x > hi:
		return hi
	}
	return x
}

func largestAxis[T mathsNumber](components ...T) Axis {
	best := 0
	for i, c := range components {
		if c > components[best] {
			best = i
		}
	}
	return Axis(best)
}

func smallestAxis[T mathsNumber](components ...T) Axis {
	best := 0
	for i, c := range components {
		if c <= components[best] {
			best = i
		}
	}
	return Axis(best)
}

func nearlyEqual[T mathsReal](a, b T) bool {
	return a == b || absOf(a-b) < max(approxEpsilon*absOf(a), approxEpsilon)
}

func nearlyZero[T mathsReal](x T) bool { return absOf(x) < approxEpsilon }

func nearlyUnit(lengthSquared float32) bool { return absOf(lengthSquared-1) < unitEpsilon }

func floorMod[T mathsReal](x, y T) T {
	r := T(math.Mod(float64(x), float64(y)))
	switch {
	case r == 0:
		return 0 // never -0
	case signOf(r)*signOf(y) < 0:
		return r + y
	}
	return r
}

func snap32(x, step float32) float32 { return float32(Snappedf(float64(x), float64(step))) }

func snapInt32(x, step int32) int32 { return truncInt32(Snappedf(float64(x), float64(step))) }

// truncInt32 and truncInt64 give every platform the x86-64 result for a number
// that does not fit, which Go leaves open.
func truncInt32(x float64) int32 {
	if math.Abs(x) < 1<<31 {
		return int32(x)
	}
	return math.MinInt32
}

func truncInt64(x float64) int64 {
	if math.Abs(x) < 1<<63 {
		return int64(x)
	}
	return math.MinInt64
}

func mustInt32(n int64) int32 {
	if n != int64(int32(n)) {
		panic(int32RangeError(n))
	}
	return int32(n)
}

// int32RangeError is a type, not a call to fmt.Errorf, to let mustInt32 inline.
type int32RangeError int64

func (e int32RangeError) Error() string {
	return fmt.Sprintf("variant: %d does not fit in the 32 bits of an integer vector or rectangle; clamp it first", int64(e))
}

func checkMathsIndex(call string, i, count int64) {
	if i < 0 || i >= count {
		panic(mathsIndexError{call, i, count})
	}
}

type mathsIndexError struct {
	call     string
	i, count int64
}

func (e mathsIndexError) Error() string {
	return fmt.Sprintf("variant: %s: %d is out of range; pass 0 to %d", e.call, e.i, e.count-1)
}

func zeroDivisorError(a any, op string, b any) error {
	return fmt.Errorf("variant: integer division by zero in %v %s %v; check the divisor first", a, op, b)
}
