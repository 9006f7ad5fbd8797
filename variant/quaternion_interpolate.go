package variant

import "math"

// Slerp interpolates along the shortest arc. Both lengths must be 1.
func (q Quaternion) Slerp(to Quaternion, weight float64) Quaternion {
	if q.dot(to) < 0 {
		to = to.Neg()
	}
	if w := float32(weight); 1-q.dot(to) <= approxEpsilon {
		// The arc is too short to divide by its sine, and as good as straight.
		return q.times(1 - w).Add(to.times(w))
	}
	return q.alongArc(to, weight)
}

// Slerpni is Slerp without the choice of the shorter arc. It returns q if the
// two are nearly the same rotation.
func (q Quaternion) Slerpni(to Quaternion, weight float64) Quaternion {
	if absOf(q.dot(to)) > 0.9999 {
		return q
	}
	return q.alongArc(to, weight)
}

func (q Quaternion) alongArc(to Quaternion, weight float64) Quaternion {
	arc, w := acos32(q.dot(to)), float32(weight)
	sin := via64(math.Sin, arc)
	return q.times(via64(math.Sin, (1-w)*arc) / sin).Add(to.times(via64(math.Sin, w*arc) / sin))
}

// SphericalCubicInterpolate follows a spline of rotations from q to b, whose
// neighbours are preA and postB. All lengths must be 1.
func (q Quaternion) SphericalCubicInterpolate(b, preA, postB Quaternion, weight float64) Quaternion {
	return q.spline(b, preA, postB, weight, func(from, to, pre, post Vector3) Vector3 {
		return from.CubicInterpolate(to, pre, post, weight)
	})
}

// SphericalCubicInterpolateInTime is SphericalCubicInterpolate for unevenly
// spaced rotations. Times are relative to that of q.
func (q Quaternion) SphericalCubicInterpolateInTime(b, preA, postB Quaternion, weight, bT, preAT, postBT float64) Quaternion {
	return q.spline(b, preA, postB, weight, func(from, to, pre, post Vector3) Vector3 {
		return from.CubicInterpolateInTime(to, pre, post, weight, bT, preAT, postBT)
	})
}

// spline runs curve in the tangent space of each end, where it is exact, and
// blends the two results.
func (q Quaternion) spline(to, pre, post Quaternion, weight float64, curve func(from, to, pre, post Vector3) Vector3) Quaternion {
	canonical := func(r Quaternion) Quaternion { return r.ToBasis().GetRotationQuaternion() }
	from := canonical(q)
	to, pre, post = canonical(to), canonical(pre), canonical(post)

	// Of the two quaternions for each rotation, take the one nearer its neighbour.
	if from.dot(pre) < 0 {
		pre = pre.Neg()
	}
	flipped := from.dot(to) < 0
	if flipped {
		to = to.Neg()
	}
	if d := to.dot(post); d < 0 || (d == 0 && flipped) {
		post = post.Neg()
	}

	tangent := func(base, r Quaternion) Vector3 { return base.Inverse().Mul(r).Log().vector() }
	atFrom := curve(Vector3{}, tangent(from, to), tangent(from, pre), tangent(from, post))
	atTo := curve(tangent(to, from), Vector3{}, tangent(to, pre), tangent(to, post))
	return from.Mul(quaternionOf(atFrom, 0).Exp()).Slerp(to.Mul(quaternionOf(atTo, 0).Exp()), weight)
}
