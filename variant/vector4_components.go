package variant

import "math"

// Abs returns the magnitude of each component.
func (v Vector4) Abs() Vector4 { return Vector4{absOf(v.X), absOf(v.Y), absOf(v.Z), absOf(v.W)} }

// Floor rounds each component down.
func (v Vector4) Floor() Vector4 {
	return Vector4{via64(math.Floor, v.X), via64(math.Floor, v.Y), via64(math.Floor, v.Z), via64(math.Floor, v.W)}
}

// Ceil rounds each component up.
func (v Vector4) Ceil() Vector4 {
	return Vector4{via64(math.Ceil, v.X), via64(math.Ceil, v.Y), via64(math.Ceil, v.Z), via64(math.Ceil, v.W)}
}

// Round rounds each component to the nearest integer, halves away from 0.
func (v Vector4) Round() Vector4 {
	return Vector4{via64(math.Round, v.X), via64(math.Round, v.Y), via64(math.Round, v.Z), via64(math.Round, v.W)}
}

// Posmod returns each component modulo mod, with the sign of mod.
func (v Vector4) Posmod(mod float64) Vector4 { return v.Posmodv(splatVector4(mod)) }

// Posmodv returns each component modulo that of mod, with the sign of the
// latter.
func (v Vector4) Posmodv(mod Vector4) Vector4 {
	return Vector4{floorMod(v.X, mod.X), floorMod(v.Y, mod.Y), floorMod(v.Z, mod.Z), floorMod(v.W, mod.W)}
}

// Inverse returns the reciprocal of each component.
func (v Vector4) Inverse() Vector4 { return Vector4{1 / v.X, 1 / v.Y, 1 / v.Z, 1 / v.W} }

// MaxAxisIndex returns the axis of the largest component, the first if several
// tie.
func (v Vector4) MaxAxisIndex() Axis { return largestAxis(v.X, v.Y, v.Z, v.W) }

// MinAxisIndex returns the axis of the smallest component, the last if several
// tie.
func (v Vector4) MinAxisIndex() Axis { return smallestAxis(v.X, v.Y, v.Z, v.W) }

// Clamp limits each component to the range given by those of lo and hi.
func (v Vector4) Clamp(lo, hi Vector4) Vector4 {
	return Vector4{
		clampTo(v.X, lo.X, hi.X),
		clampTo(v.Y, lo.Y, hi.Y),
		clampTo(v.Z, lo.Z, hi.Z),
		clampTo(v.W, lo.W, hi.W),
	}
}

// Clampf limits each component to [lo, hi].
func (v Vector4) Clampf(lo, hi float64) Vector4 { return v.Clamp(splatVector4(lo), splatVector4(hi)) }

// Min returns the smaller of each pair of components.
func (v Vector4) Min(b Vector4) Vector4 {
	return Vector4{lesserOf(v.X, b.X), lesserOf(v.Y, b.Y), lesserOf(v.Z, b.Z), lesserOf(v.W, b.W)}
}

// Minf returns the smaller of each component and s.
func (v Vector4) Minf(s float64) Vector4 { return v.Min(splatVector4(s)) }

// Max returns the larger of each pair of components.
func (v Vector4) Max(b Vector4) Vector4 {
	return Vector4{greaterOf(v.X, b.X), greaterOf(v.Y, b.Y), greaterOf(v.Z, b.Z), greaterOf(v.W, b.W)}
}

// Maxf returns the larger of each component and s.
func (v Vector4) Maxf(s float64) Vector4 { return v.Max(splatVector4(s)) }

// Snapped rounds each component to the nearest multiple of that of step. A step
// of 0 leaves it alone.
func (v Vector4) Snapped(step Vector4) Vector4 {
	return Vector4{snap32(v.X, step.X), snap32(v.Y, step.Y), snap32(v.Z, step.Z), snap32(v.W, step.W)}
}

// Snappedf rounds each component to the nearest multiple of step.
func (v Vector4) Snappedf(step float64) Vector4 { return v.Snapped(splatVector4(step)) }

// Sign returns -1, 0 or 1 for each component.
func (v Vector4) Sign() Vector4 { return Vector4{signOf(v.X), signOf(v.Y), signOf(v.Z), signOf(v.W)} }

func splatVector4(s float64) Vector4 { return NewVector4(s, s, s, s) }

// Lerp interpolates linearly from v at weight 0 to to at weight 1, and beyond.
func (v Vector4) Lerp(to Vector4, weight float64) Vector4 {
	w := float32(weight)
	return Vector4{lerpOf(v.X, to.X, w), lerpOf(v.Y, to.Y, w), lerpOf(v.Z, to.Z, w), lerpOf(v.W, to.W, w)}
}

// CubicInterpolate follows the Catmull-Rom spline from v to b, whose neighbours
// are preA and postB.
func (v Vector4) CubicInterpolate(b, preA, postB Vector4, weight float64) Vector4 {
	w := float32(weight)
	return Vector4{
		catmullRom(v.X, b.X, preA.X, postB.X, w),
		catmullRom(v.Y, b.Y, preA.Y, postB.Y, w),
		catmullRom(v.Z, b.Z, preA.Z, postB.Z, w),
		catmullRom(v.W, b.W, preA.W, postB.W, w),
	}
}

// CubicInterpolateInTime is CubicInterpolate for unevenly spaced points. Times
// are relative to that of v.
func (v Vector4) CubicInterpolateInTime(b, preA, postB Vector4, weight, bT, preAT, postBT float64) Vector4 {
	w, t1, t0, t2 := float32(weight), float32(bT), float32(preAT), float32(postBT)
	return Vector4{
		barryGoldman(v.X, b.X, preA.X, postB.X, w, t1, t0, t2),
		barryGoldman(v.Y, b.Y, preA.Y, postB.Y, w, t1, t0, t2),
		barryGoldman(v.Z, b.Z, preA.Z, postB.Z, w, t1, t0, t2),
		barryGoldman(v.W, b.W, preA.W, postB.W, w, t1, t0, t2),
	}
}
