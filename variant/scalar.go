package variant

import (
	"math"
	"math/bits"
)

// IsEqualApprox reports whether a and b differ by less than 1e-5, relative to a
// once |a| exceeds 1.
func IsEqualApprox(a, b float64) bool { return nearlyEqual(a, b) }

// IsZeroApprox reports whether |x| is below 1e-5.
func IsZeroApprox(x float64) bool { return nearlyZero(x) }

// IsFinite reports whether x is neither NaN nor infinite.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Signf returns -1, 0 or 1. It is 0 for NaN.
func Signf(x float64) float64 { return signOf(x) }

// Signi returns -1, 0 or 1.
func Signi(x int64) int64 { return signOf(x) }

// Absi returns the magnitude of x. That of math.MinInt64 wraps to itself.
func Absi(x int64) int64 { return x * signOf(x) }

// Clampf limits value to [lo, hi].
func Clampf(value, lo, hi float64) float64 { return clampTo(value, lo, hi) }

// Clampi limits value to [lo, hi].
func Clampi(value, lo, hi int64) int64 { return clampTo(value, lo, hi) }

// Floori rounds down. NaN and results beyond 64 bits become math.MinInt64.
func Floori(x float64) int64 { return truncInt64(math.Floor(x)) }

// Ceili rounds up. NaN and results beyond 64 bits become math.MinInt64.
func Ceili(x float64) int64 { return truncInt64(math.Ceil(x)) }

// Roundi rounds to the nearest integer, halves away from 0. NaN and results
// beyond 64 bits become math.MinInt64.
func Roundi(x float64) int64 { return truncInt64(math.Round(x)) }

// Snappedf rounds x to the nearest multiple of step. A step of 0 leaves it alone.
func Snappedf(x, step float64) float64 {
	if step == 0 {
		return x
	}
	return math.Floor(x/step+0.5) * step
}

// Snappedi is Snappedf with a whole step and result.
func Snappedi(x float64, step int64) int64 { return truncInt64(Snappedf(x, float64(step))) }

// StepDecimals returns the position of the first decimal of x that is not 0,
// or 0 if there is none among the first nine. Like the engine, it first rounds
// x to float32.
func StepDecimals(x float64) int64 {
	_, fraction := math.Modf(math.Abs(float64(float32(x))))
	for position := range 10 {
		// Slightly below the power of ten, which binary fractions can just miss.
		if fraction >= 0.9999*math.Pow10(-position) {
			return int64(position)
		}
	}
	return 0
}

// Fposmod returns x modulo y, with the sign of y.
func Fposmod(x, y float64) float64 { return floorMod(x, y) }

// Posmod returns x modulo y, with the sign of y. It panics if y is 0.
func Posmod(x, y int64) int64 {
	if y == 0 {
		panic(zeroDivisorError(x, "%", y))
	}
	r := x % y
	if signOf(r)*signOf(y) < 0 {
		r += y
	}
	return r
}

// Wrapi wraps value into [lo, hi). An empty range gives lo.
func Wrapi(value, lo, hi int64) int64 {
	if lo == hi {
		return lo
	}
	return lo + Posmod(value-lo, hi-lo)
}

// Wrapf wraps value into [lo, hi). A nearly empty range, or a result that
// nearly equals hi, gives lo.
func Wrapf(value, lo, hi float64) float64 {
	span := hi - lo
	wrapped := value - float64(span*math.Floor((value-lo)/span))
	if nearlyZero(span) || nearlyEqual(wrapped, hi) {
		return lo
	}
	return wrapped
}

// Pingpong is a triangle wave that rises from 0 to length and falls back.
func Pingpong(value, length float64) float64 {
	if length == 0 {
		return 0
	}
	cycles := (value - length) / (2 * length)
	return math.Abs(float64((cycles-math.Floor(cycles))*length)*2 - length)
}

// NearestPo2 returns the smallest power of two that is at least value. It is 0
// if value is not positive or the result would not fit.
func NearestPo2(value int64) int64 {
	if value <= 0 || value > 1<<62 {
		return 0
	}
	return 1 << bits.Len64(uint64(value-1))
}

// DegToRad converts degrees to radians.
func DegToRad(deg float64) float64 { return deg * (math.Pi / 180) }

// RadToDeg converts radians to degrees.
func RadToDeg(rad float64) float64 { return rad * (180 / math.Pi) }

// LinearToDb converts an amplitude ratio to decibels.
func LinearToDb(linear float64) float64 { return math.Log(linear) * (20 / math.Ln10) }

// DbToLinear converts decibels to an amplitude ratio.
func DbToLinear(db float64) float64 { return math.Exp(db * (math.Ln10 / 20)) }
