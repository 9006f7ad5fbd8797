package variant

import "math"

const fullTurn = 2 * math.Pi

// Lerpf interpolates linearly from from at weight 0 to to at weight 1, and beyond.
func Lerpf(from, to, weight float64) float64 { return lerpOf(from, to, weight) }

// InverseLerp returns the weight at which Lerpf gives value.
func InverseLerp(from, to, value float64) float64 { return (value - from) / (to - from) }

// Remap maps value linearly from one range to another, without clamping.
func Remap(value, inFrom, inTo, outFrom, outTo float64) float64 {
	return Lerpf(outFrom, outTo, InverseLerp(inFrom, inTo, value))
}

// MoveToward moves from by delta toward to, without passing it.
func MoveToward(from, to, delta float64) float64 {
	if math.Abs(to-from) <= delta {
		return to
	}
	return from + signOf(to-from)*delta
}

// Smoothstep follows an S-curve from 0 where x is from to 1 where x is to, and
// is flat outside. With nearly equal ends it is a step.
func Smoothstep(from, to, x float64) float64 {
	if nearlyEqual(from, to) {
		if below := x <= min(from, to); below == (from <= to) {
			return 0
		}
		return 1
	}
	t := clampTo(InverseLerp(from, to, x), 0, 1)
	return t * t * (3 - 2*t)
}

// Ease bends x, which it clamps to [0, 1]. A curve above 1 eases in, one in
// (0, 1) eases out, one below -1 eases in and out, one in (-1, 0) eases out and
// in, and 0 always gives 0.
func Ease(x, curve float64) float64 {
	x = clampTo(x, 0, 1)
	switch {
	case curve >= 1:
		return math.Pow(x, curve)
	case curve > 0:
		return 1 - math.Pow(1-x, 1/curve)
	case curve < 0 && x < 0.5:
		return math.Pow(2*x, -curve) / 2
	case curve < 0:
		return 1 - math.Pow(2-2*x, -curve)/2
	}
	return 0
}

// AngleDifference returns the shortest turn from from to to, in [-π, π].
func AngleDifference(from, to float64) float64 { return shortestTurn(from, to) }

// LerpAngle is Lerpf for angles: it goes the short way round.
func LerpAngle(from, to, weight float64) float64 {
	return from + float64(shortestTurn(from, to)*weight)
}

// RotateToward is MoveToward for angles. A negative delta turns away, as far as
// the opposite angle.
func RotateToward(from, to, delta float64) float64 {
	turn := shortestTurn(from, to)
	return from + clampTo(delta, math.Abs(turn)-math.Pi, math.Abs(turn))*sideOf(turn)
}

// CubicInterpolate follows the Catmull-Rom spline from from to to, whose
// neighbours are pre and post.
func CubicInterpolate(from, to, pre, post, weight float64) float64 {
	return catmullRom(from, to, pre, post, weight)
}

// CubicInterpolateAngle is CubicInterpolate for angles.
func CubicInterpolateAngle(from, to, pre, post, weight float64) float64 {
	from, to, pre, post = unwrapAngles(from, to, pre, post)
	return catmullRom(from, to, pre, post, weight)
}

// CubicInterpolateInTime is CubicInterpolate for unevenly spaced values. Times
// are relative to that of from.
func CubicInterpolateInTime(from, to, pre, post, weight, toT, preT, postT float64) float64 {
	return barryGoldman(from, to, pre, post, weight, toT, preT, postT)
}

// CubicInterpolateAngleInTime is CubicInterpolateInTime for angles.
func CubicInterpolateAngleInTime(from, to, pre, post, weight, toT, preT, postT float64) float64 {
	from, to, pre, post = unwrapAngles(from, to, pre, post)
	return barryGoldman(from, to, pre, post, weight, toT, preT, postT)
}

// BezierInterpolate returns the value at t of a cubic Bézier curve.
func BezierInterpolate(start, control1, control2, end, t float64) float64 {
	return bezierAt(start, control1, control2, end, t)
}

// BezierDerivative returns the slope at t of a cubic Bézier curve.
func BezierDerivative(start, control1, control2, end, t float64) float64 {
	return bezierSlope(start, control1, control2, end, t)
}

func lerpOf[T mathsReal](from, to, weight T) T { return from + T((to-from)*weight) }

// shortestTurn takes a half turn backward when to is above from, and forward
// when it is below.
func shortestTurn[T mathsReal](from, to T) T {
	turn := T(math.Mod(float64(to-from), float64(T(fullTurn))))
	if absOf(turn) >= math.Pi {
		return turn - signOf(turn)*fullTurn
	}
	return turn
}

// unwrapAngles shifts each angle by whole turns to lie close to its neighbour.
func unwrapAngles(from, to, pre, post float64) (nearFrom, nearTo, nearPre, nearPost float64) {
	nearFrom = math.Mod(from, fullTurn)
	nearTo = nearFrom + shortestTurn(nearFrom, to)
	return nearFrom, nearTo, nearFrom + shortestTurn(nearFrom, pre), nearTo + shortestTurn(nearTo, post)
}

func catmullRom[T mathsReal](from, to, pre, post, t T) T {
	linear := to - pre
	square := 2*pre - T(5*from) + 4*to - post
	cube := T(3*from) - pre - T(3*to) + post
	return (2*from + T(linear*t) + T(square*(t*t)) + T(cube*(t*t*t))) / 2
}

// barryGoldman evaluates a non-uniform Catmull-Rom spline as a pyramid of
// linear interpolations. The time of from is 0.
func barryGoldman[T mathsReal](from, to, pre, post, weight, toT, preT, postT T) T {
	t := lerpOf(0, toT, weight)
	// blend interpolates over [start, end], or by fallback if that is empty.
	blend := func(a, b, start, end, fallback T) T {
		if end-start == 0 {
			return lerpOf(a, b, fallback)
		}
		return lerpOf(a, b, (t-start)/(end-start))
	}
	before, during, after := blend(pre, from, preT, 0, 0), blend(from, to, 0, toT, 0.5), blend(to, post, toT, postT, 1)
	return blend(blend(before, during, preT, toT, 0), blend(during, after, 0, postT, 1), 0, toT, 0.5)
}

func bezierAt[T mathsReal](p0, p1, p2, p3, t T) T {
	u := 1 - t
	return T(p0*(u*u*u)) + T(p1*(u*u)*t*3) + T(p2*u*(t*t)*3) + T(p3*(t*t*t))
}

func bezierSlope[T mathsReal](p0, p1, p2, p3, t T) T {
	u := 1 - t
	return T((p1-p0)*3*(u*u)) + T((p2-p1)*6*u*t) + T((p3-p2)*3*(t*t))
}
