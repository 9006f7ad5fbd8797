package gdmath

import (
	"math"

	"github.com/gdbridge/gdbridge/variant"
)

// Abs returns the magnitude of x. It panics for the smallest value of a signed integer type, which has no opposite.
func Abs[T Number](x T) T {
	switch {
	case isFloat[T]():
		return T(math.Abs(float64(x)))
	case x >= 0:
		return x
	case -x < 0:
		panic(rangeError[T](-float64(x)))
	}
	return -x
}

// Sign returns -1, 0 or 1. It is 0 for NaN.
func Sign[T Number](x T) T { return T(variant.Signf(float64(x))) }

// Clamp limits value to [lo, hi].
func Clamp[T, Lo, Hi Number](value T, lo Lo, hi Hi) T {
	switch {
	case less(value, lo):
		return convert[T](lo)
	case less(hi, value):
		return convert[T](hi)
	}
	return value
}

// Wrap wraps value into [lo, hi). An empty range gives lo.
func Wrap[T, Lo, Hi Number](value T, lo Lo, hi Hi) T {
	if isFloat[T]() || isFloat[Lo]() || isFloat[Hi]() {
		return convert[T](variant.Wrapf(float64(value), float64(lo), float64(hi)))
	}
	from, to := convert[int64](lo), convert[int64](hi)
	return convert[T](variant.Wrapi(reduce(value, to-from), from, to))
}

// Posmod returns x modulo y, with the sign of y. It panics if both are integers and y is 0.
func Posmod[T, U Number](x T, y U) T {
	if isFloat[T]() || isFloat[U]() {
		return convert[T](variant.Fposmod(float64(x), float64(y)))
	}
	modulus := convert[int64](y)
	return convert[T](variant.Posmod(reduce(x, modulus), modulus))
}

// Pingpong is a triangle wave that rises from 0 to length and falls back.
func Pingpong[T Float, U Number](value T, length U) T {
	return T(variant.Pingpong(float64(value), float64(length)))
}

// Snapped rounds x to the nearest multiple of step. A step of 0 leaves it alone.
func Snapped[T, U Number](x T, step U) T {
	return convert[T](variant.Snappedf(float64(x), float64(step)))
}

// Floor rounds down.
func Floor[T Number](x T) T { return rounded(x, math.Floor(float64(x))) }

// Ceil rounds up.
func Ceil[T Number](x T) T { return rounded(x, math.Ceil(float64(x))) }

// Round rounds to the nearest whole number, and halves away from 0.
func Round[T Number](x T) T { return rounded(x, math.Round(float64(x))) }

func rounded[T Number](x T, whole float64) T {
	if isFloat[T]() {
		return T(whole)
	}
	return x
}

// IsEqualApprox reports whether a and b differ by less than 1e-5, relative to a once |a| exceeds 1.
func IsEqualApprox[T, U Number](a T, b U) bool { return variant.IsEqualApprox(float64(a), float64(b)) }

// IsZeroApprox reports whether |x| is below 1e-5.
func IsZeroApprox[T Number](x T) bool { return variant.IsZeroApprox(float64(x)) }
