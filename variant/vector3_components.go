package variant

import "math"

// Abs returns the magnitude of each component.
func (v Vector3) Abs() Vector3 { return Vector3{absOf(v.X), absOf(v.Y), absOf(v.Z)} }

// Floor rounds each component down.
func (v Vector3) Floor() Vector3 {
	return Vector3{via64(math.Floor, v.X), via64(math.Floor, v.Y), via64(math.Floor, v.Z)}
}

// Ceil rounds each component up.
func (v Vector3) Ceil() Vector3 {
	return Vector3{via64(math.Ceil, v.X), via64(math.Ceil, v.Y), via64(math.Ceil, v.Z)}
}

// Round rounds each component to the nearest integer, halves away from 0.
func (v Vector3) Round() Vector3 {
	return Vector3{via64(math.Round, v.X), via64(math.Round, v.Y), via64(math.Round, v.Z)}
}

// Posmod returns each component modulo mod, with the sign of mod.
func (v Vector3) Posmod(mod float64) Vector3 { return v.Posmodv(splatVector3(mod)) }

// Posmodv returns each component modulo that of mod, with the sign of the
// latter.
func (v Vector3) Posmodv(mod Vector3) Vector3 {
	return Vector3{floorMod(v.X, mod.X), floorMod(v.Y, mod.Y), floorMod(v.Z, mod.Z)}
}

// Inverse returns the reciprocal of each component.
func (v Vector3) Inverse() Vector3 { return Vector3{1 / v.X, 1 / v.Y, 1 / v.Z} }

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector3) MaxAxisIndex() Axis { return largestAxis(v.X, v.Y, v.Z) }

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector3) MinAxisIndex() Axis {
	switch {
	case v.X < v.Y && v.X < v.Z:
		return AxisX
	case !(v.X < v.Y) && v.Y < v.Z:
		return AxisY
	}
	return AxisZ
}

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector3) Clamp(lo, hi Vector3) Vector3 {
	return Vector3{clampTo(v.X, lo.X, hi.X), clampTo(v.Y, lo.Y, hi.Y), clampTo(v.Z, lo.Z, hi.Z)}
}

// Clampf limits each component to [lo, hi].
func (v Vector3) Clampf(lo, hi float64) Vector3 { return v.Clamp(splatVector3(lo), splatVector3(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector3) Min(b Vector3) Vector3 {
	return Vector3{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y), lesserOf(v.Z, b.Z)}
}

// Minf returns the smaller of each component and s.
func (v Vector3) Minf(s float64) Vector3 { return v.Min(splatVector3(s)) }

// Max returns the larger of each pair of components.
func (v Vector3) Max(b Vector3) Vector3 {
	return Vector3{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y), greaterOf(v.Z, b.Z)}
}

// Maxf returns the larger of each component and s.
func (v Vector3) Maxf(s float64) Vector3 { return v.Max(splatVector3(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector3) Snapped(step Vector3) Vector3 {
	return Vector3{snap32(v.X, step.X), snap32(v.Y, step.Y), snap32(v.Z, step.Z)}
}

// Snappedf rounds each component to the nearest multiple of step.
func (v Vector3) Snappedf(step float64) Vector3 { return v.Snapped(splatVector3(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector3) Sign() Vector3 { return Vector3{signOf(v.X), signOf(v.Y), signOf(v.Z)} }

func splatVector3(s float64) Vector3 { return NewVector3(s, s, s) }

// Lerp interpolates linearly from v at weight 0 to to at weight 1, and beyond.
func (v Vector3) Lerp(to Vector3, weight float64) Vector3 {
	w := float32(weight)
	return Vector3{lerpOf(v.X, to.X, w), lerpOf(v.Y, to.Y, w), lerpOf(v.Z, to.Z, w)}
}

// CubicInterpolate follows the Catmull-Rom spline from v to b, whose neighbours
// are preA and postB.
func (v Vector3) CubicInterpolate(b, preA, postB Vector3, weight float64) Vector3 {
	w := float32(weight)
	return Vector3{
		catmullRom(v.X, b.X, preA.X, postB.X, w),
		catmullRom(v.Y, b.Y, preA.Y, postB.Y, w),
		catmullRom(v.Z, b.Z, preA.Z, postB.Z, w),
	}
}

// CubicInterpolateInTime is CubicInterpolate for unevenly spaced points. Times
// are relative to that of v.
func (v Vector3) CubicInterpolateInTime(b, preA, postB Vector3, weight, bT, preAT, postBT float64) Vector3 {
	w, t1, t0, t2 := float32(weight), float32(bT), float32(preAT), float32(postBT)
	return Vector3{
		barryGoldman(v.X, b.X, preA.X, postB.X, w, t1, t0, t2),
		barryGoldman(v.Y, b.Y, preA.Y, postB.Y, w, t1, t0, t2),
		barryGoldman(v.Z, b.Z, preA.Z, postB.Z, w, t1, t0, t2),
	}
}

// BezierInterpolate returns the point at t on the cubic Bézier curve that
// starts at v.
func (v Vector3) BezierInterpolate(control1, control2, end Vector3, t float64) Vector3 {
	return Vector3{
		bezierAt(v.X, control1.X, control2.X, end.X, float32(t)),
		bezierAt(v.Y, control1.Y, control2.Y, end.Y, float32(t)),
		bezierAt(v.Z, control1.Z, control2.Z, end.Z, float32(t)),
	}
}

// BezierDerivative returns the velocity at t on the cubic Bézier curve that
// starts at v.
func (v Vector3) BezierDerivative(control1, control2, end Vector3, t float64) Vector3 {
	return Vector3{
		bezierSlope(v.X, control1.X, control2.X, end.X, float32(t)),
		bezierSlope(v.Y, control1.Y, control2.Y, end.Y, float32(t)),
		bezierSlope(v.Z, control1.Z, control2.Z, end.Z, float32(t)),
	}
}
