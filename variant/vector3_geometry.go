package variant

// Dot returns the dot product.
func (v Vector3) Dot(b Vector3) float64 { return float64(v.dot(b)) }

// Length returns the Euclidean length.
func (v Vector3) Length() float64 { return float64(v.length()) }

// LengthSquared returns the square of the length, which is cheaper.
func (v Vector3) LengthSquared() float64 { return float64(v.dot(v)) }

// DistanceTo returns the distance between two points.
func (v Vector3) DistanceTo(to Vector3) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance, which is cheaper.
func (v Vector3) DistanceSquaredTo(to Vector3) float64 { return to.Sub(v).LengthSquared() }

// DirectionTo returns the unit vector from v toward to, or zero if they
// coincide.
func (v Vector3) DirectionTo(to Vector3) Vector3 { return to.Sub(v).Normalized() }

// Normalized returns v scaled to length 1. The zero vector stays zero.
func (v Vector3) Normalized() Vector3 {
	sq := v.dot(v)
	if sq == 0 {
		return Vector3{}
	}
	return v.over(sqrt32(sq))
}

// IsNormalized reports whether the length is nearly 1.
func (v Vector3) IsNormalized() bool { return nearlyUnit(v.dot(v)) }

// LimitLength shortens v to length 1 if it is longer.
func (v Vector3) LimitLength() Vector3 { return v.LimitLengthWith(1) }

// LimitLengthWith shortens v to length if it is longer.
func (v Vector3) LimitLengthWith(length float64) Vector3 {
	if l, limit := v.length(), float32(length); l > 0 && l > limit {
		return v.over(l).times(limit)
	}
	return v
}

// MoveToward moves v by delta toward to, without passing it.
func (v Vector3) MoveToward(to Vector3, delta float64) Vector3 {
	gap, step := to.Sub(v), float32(delta)
	l := gap.length()
	if l <= step || l < approxEpsilon {
		return to
	}
	return v.Add(gap.over(l).times(step))
}

// Project returns the part of v that is parallel to b. It is NaN if b is zero.
func (v Vector3) Project(b Vector3) Vector3 { return b.times(v.dot(b) / b.dot(b)) }

// Slide removes the part of v along n, which must have length 1.
func (v Vector3) Slide(n Vector3) Vector3 { return v.Sub(n.times(v.dot(n))) }

// Reflect mirrors v in the line along n, which must have length 1.
func (v Vector3) Reflect(n Vector3) Vector3 { return n.times(2).times(v.dot(n)).Sub(v) }

// Bounce returns v after it hits a surface with normal n, which must have
// length 1.
func (v Vector3) Bounce(n Vector3) Vector3 { return v.Reflect(n).Neg() }

// Cross returns the right-handed cross product.
func (v Vector3) Cross(b Vector3) Vector3 {
	return Vector3{det2(v.Y, v.Z, b.Y, b.Z), det2(v.Z, v.X, b.Z, b.X), det2(v.X, v.Y, b.X, b.Y)}
}

// Outer returns the outer product, v as a column times b as a row.
func (v Vector3) Outer(b Vector3) Basis { return basisOfRows(b.times(v.X), b.times(v.Y), b.times(v.Z)) }

// AngleTo returns the angle between v and to, in [0, π].
func (v Vector3) AngleTo(to Vector3) float64 { return float64(atan32(v.Cross(to).length(), v.dot(to))) }

// SignedAngleTo is AngleTo, negated if the turn is clockwise seen from the tip
// of axis.
func (v Vector3) SignedAngleTo(to, axis Vector3) float64 {
	if v.Cross(to).dot(axis) < 0 {
		return -v.AngleTo(to)
	}
	return v.AngleTo(to)
}

// Rotated turns v by angle radians about axis, which must have length 1.
func (v Vector3) Rotated(axis Vector3, angle float64) Vector3 {
	return BasisFromAxisAngle(axis, angle).Xform(v)
}

// Slerp interpolates direction and length separately. It is Lerp if the vectors
// are parallel or either is zero.
func (v Vector3) Slerp(to Vector3, weight float64) Vector3 {
	from, end, w := v.length(), to.length(), float32(weight)
	axis := v.Cross(to)
	if from == 0 || end == 0 || axis.dot(axis) == 0 {
		return v.Lerp(to, weight)
	}
	return v.Rotated(axis.Normalized(), v.AngleTo(to)*float64(w)).times(lerpOf(from, end, w) / from)
}

// OctahedronEncode packs a unit vector into the unit square.
func (v Vector3) OctahedronEncode() Vector2 {
	p := v.over(absOf(v.X) + absOf(v.Y) + absOf(v.Z))
	uv := Vector2{p.X, p.Y}
	if p.Z < 0 || isNaN32(p.Z) {
		// The lower half folds outward over the edges of the upper.
		uv = Vector2{(1 - absOf(p.Y)) * sideOf(p.X), (1 - absOf(p.X)) * sideOf(p.Y)}
	}
	return uv.times(0.5).Add(Vector2{0.5, 0.5})
}

// Vector3OctahedronDecode undoes [Vector3.OctahedronEncode].
func Vector3OctahedronDecode(uv Vector2) Vector3 {
	x, y := uv.X*2-1, uv.Y*2-1
	z := 1 - absOf(x) - absOf(y)
	fold := clampTo(-z, 0, 1)
	return Vector3{x - fold*sideOf(x), y - fold*sideOf(y), z}.Normalized()
}

func (v Vector3) dot(b Vector3) float32 {
	return float32(v.X*b.X) + float32(v.Y*b.Y) + float32(v.Z*b.Z)
}

func (v Vector3) length() float32 { return sqrt32(v.dot(v)) }
