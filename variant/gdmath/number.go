// Package gdmath has the engine's functions on numbers, for any of Go's number types and any mix of them:
//
//	velocity.X = gdmath.MoveToward(velocity.X, 0, friction*delta) // a float32, a constant and a float64
//	lives = gdmath.Clamp(lives, 0, 9)                             // an int
//
// Each computes what GDScript does, in int64 or float64. A result that is a new value for the first argument has that
// argument's type, as if a script had assigned it: an integer drops the fraction. One that such a type cannot hold
// is a panic that matches [variant.ErrDoesNotFit]. Any other result, such as a ratio, is a float64.
//
// The package needs no engine, and is safe for concurrent use.
package gdmath

import (
	"fmt"
	"math"

	"github.com/gdbridge/gdbridge/variant"
)

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// Float is any floating-point type.
type Float interface{ ~float32 | ~float64 }

// Number is any integer or floating-point type.
type Number interface{ Integer | Float }

// isFloat is a constant in each instance.
func isFloat[T Number]() bool { return T(1)/2 != 0 }

// convert returns x as a T.
func convert[T, From Number](x From) T {
	switch {
	case isFloat[T]():
		return T(x)
	case isFloat[From]():
		// Go leaves the conversion open for a float that does not fit.
		switch f := float64(x); {
		case -1<<63 <= f && f < 1<<63:
			return narrow[T](int64(f))
		case 0 < f && f < 1<<64:
			return narrow[T](uint64(f))
		}
		panic(rangeError[T](x))
	}
	return narrow[T](x)
}

// narrow converts one integer to another.
func narrow[T, From Number](x From) T {
	if From(T(x)) != x || (T(x) < 0) != (x < 0) {
		panic(rangeError[T](x))
	}
	return T(x)
}

func rangeError[T Number](x any) error {
	return fmt.Errorf("gdmath: %w: %v is beyond the range of %T; use a wider type", variant.ErrDoesNotFit, x, T(0))
}

// less compares two integers exactly, and anything else as float64.
func less[A, B Number](a A, b B) bool {
	switch {
	case isFloat[A]() || isFloat[B]():
		return float64(a) < float64(b)
	case a < 0 || b < 0:
		return a < 0 && (b >= 0 || int64(a) < int64(b))
	}
	return uint64(a) < uint64(b)
}

// reduce returns an int64 that leaves the same remainder as the integer x, which may be too large for one.
func reduce[T Number](x T, modulus int64) int64 {
	if x < 0 || uint64(x) <= math.MaxInt64 || modulus == 0 {
		return int64(x)
	}
	return int64(uint64(x) % uint64(variant.Absi(modulus)))
}
