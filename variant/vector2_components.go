package variant

import "math"

// Abs returns the magnitude of each component.
func (v Vector2) Abs() Vector2 { return Vector2{absOf(v.X), absOf(v.Y)} }

// Floor rounds each component down.
func (v Vector2) Floor() Vector2 { return Vector2{via64(math.Floor, v.X), via64(math.Floor, v.Y)} }

// Ceil rounds each component up.
func (v Vector2) Ceil() Vector2 { return Vector2{via64(math.Ceil, v.X), via64(math.Ceil, v.Y)} }

// Round rounds each component to the nearest integer, halves away from 0.
func (v Vector2) Round() Vector2 { return Vector2{via64(math.Round, v.X), via64(math.Round, v.Y)} }

// Posmod returns each component modulo mod, with the sign of mod.
func (v Vector2) Posmod(mod float64) Vector2 { return v.Posmodv(splatVector2(mod)) }

// Posmodv returns each component modulo that of mod, with the sign of the
// latter.
func (v Vector2) Posmodv(mod Vector2) Vector2 {
	return Vector2{floorMod(v.X, mod.X), floorMod(v.Y, mod.Y)}
}

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector2) MaxAxisIndex() Axis {
	if v.X < v.Y {
		return AxisY
	}
	return AxisX
}

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector2) MinAxisIndex() Axis {
	if v.X < v.Y {
		return AxisX
	}
	return AxisY
}

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector2) Clamp(lo, hi Vector2) Vector2 {
	return Vector2{clampTo(v.X, lo.X, hi.X), clampTo(v.Y, lo.Y, hi.Y)}
}

// Clampf limits each component to [lo, hi].
func (v Vector2) Clampf(lo, hi float64) Vector2 { return v.Clamp(splatVector2(lo), splatVector2(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector2) Min(b Vector2) Vector2 { return Vector2{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y)} }

// Minf returns the smaller of each component and s.
func (v Vector2) Minf(s float64) Vector2 { return v.Min(splatVector2(s)) }

// Max returns the larger of each pair of components.
func (v Vector2) Max(b Vector2) Vector2 { return Vector2{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y)} }

// Maxf returns the larger of each component and s.
func (v Vector2) Maxf(s float64) Vector2 { return v.Max(splatVector2(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector2) Snapped(step Vector2) Vector2 {
	return Vector2{snap32(v.X, step.X), snap32(v.Y, step.Y)}
}

// Snappedf rounds each component to the nearest multiple of step.
func (v Vector2) Snappedf(step float64) Vector2 { return v.Snapped(splatVector2(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector2) Sign() Vector2 { return Vector2{signOf(v.X), signOf(v.Y)} }

func splatVector2(s float64) Vector2 { return NewVector2(s, s) }

// Lerp interpolates linearly from v at weight 0 to to at weight 1, and beyond.
func (v Vector2) Lerp(to Vector2, weight float64) Vector2 {
	w := float32(weight)
	return Vector2{lerpOf(v.X, to.X, w), lerpOf(v.Y, to.Y, w)}
}

// CubicInterpolate follows the Catmull-Rom spline from v to b, whose neighbours
// are preA and postB.
func (v Vector2) CubicInterpolate(b, preA, postB Vector2, weight float64) Vector2 {
	w := float32(weight)
	return Vector2{
		catmullRom(v.X, b.X, preA.X, postB.X, w),
		catmullRom(v.Y, b.Y, preA.Y, postB.Y, w),
	}
}

// CubicInterpolateInTime is CubicInterpolate for unevenly spaced points. Times
// are relative to that of v.
func (v Vector2) CubicInterpolateInTime(b, preA, postB Vector2, weight, bT, preAT, postBT float64) Vector2 {
	w, t1, t0, t2 := float32(weight), float32(bT), float32(preAT), float32(postBT)
	return Vector2{
		barryGoldman(v.X, b.X, preA.X, postB.X, w, t1, t0, t2),
		barryGoldman(v.Y, b.Y, preA.Y, postB.Y, w, t1, t0, t2),
	}
}

// BezierInterpolate returns the point at t on the cubic Bézier curve that
// starts at v.
func (v Vector2) BezierInterpolate(control1, control2, end Vector2, t float64) Vector2 {
	return Vector2{
		bezierAt(v.X, control1.X, control2.X, end.X, float32(t)),
		bezierAt(v.Y, control1.Y, control2.Y, end.Y, float32(t)),
	}
}

// BezierDerivative returns the velocity at t on the cubic Bézier curve that
// starts at v.
func (v Vector2) BezierDerivative(control1, control2, end Vector2, t float64) Vector2 {
	return Vector2{
		bezierSlope(v.X, control1.X, control2.X, end.X, float32(t)),
		bezierSlope(v.Y, control1.Y, control2.Y, end.Y, float32(t)),
	}
}
