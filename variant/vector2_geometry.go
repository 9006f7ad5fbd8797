package variant

// Dot returns the dot product.
func (v Vector2) Dot(b Vector2) float64 { return float64(v.dot(b)) }

// Length returns the Euclidean length.
func (v Vector2) Length() float64 { return float64(v.length()) }

// LengthSquared returns the square of the length, which is cheaper.
func (v Vector2) LengthSquared() float64 { return float64(v.dot(v)) }

// DistanceTo returns the distance between two points.
func (v Vector2) DistanceTo(to Vector2) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance, which is cheaper.
func (v Vector2) DistanceSquaredTo(to Vector2) float64 { return to.Sub(v).LengthSquared() }

// DirectionTo returns the unit vector from v toward to, or zero if they
// coincide.
func (v Vector2) DirectionTo(to Vector2) Vector2 { return to.Sub(v).Normalized() }

// Normalized returns v scaled to length 1. The zero vector stays zero.
func (v Vector2) Normalized() Vector2 {
	sq := v.dot(v)
	if sq == 0 {
		return v
	}
	return v.over(sqrt32(sq))
}

// IsNormalized reports whether the length is nearly 1.
func (v Vector2) IsNormalized() bool { return nearlyUnit(v.dot(v)) }

// LimitLength shortens v to length 1 if it is longer.
func (v Vector2) LimitLength() Vector2 { return v.LimitLengthWith(1) }

// LimitLengthWith shortens v to length if it is longer.
func (v Vector2) LimitLengthWith(length float64) Vector2 {
	if l, limit := v.length(), float32(length); l > 0 && l > limit {
		return v.over(l).times(limit)
	}
	return v
}

// MoveToward moves v by delta toward to, without passing it.
func (v Vector2) MoveToward(to Vector2, delta float64) Vector2 {
	gap, step := to.Sub(v), float32(delta)
	l := gap.length()
	if l <= step || l < approxEpsilon {
		return to
	}
	return v.Add(gap.over(l).times(step))
}

// Project returns the part of v that is parallel to b. It is NaN if b is zero.
func (v Vector2) Project(b Vector2) Vector2 { return b.times(v.dot(b) / b.dot(b)) }

// Slide removes the part of v along n, which must have length 1.
func (v Vector2) Slide(n Vector2) Vector2 { return v.Sub(n.times(v.dot(n))) }

// Reflect mirrors v in the line along n, which must have length 1.
func (v Vector2) Reflect(n Vector2) Vector2 { return n.times(2).times(v.dot(n)).Sub(v) }

// Bounce returns v after it hits a surface with normal n, which must have
// length 1.
func (v Vector2) Bounce(n Vector2) Vector2 { return v.Reflect(n).Neg() }

// Vector2FromAngle returns the unit vector at angle radians from +X.
func Vector2FromAngle(angle float64) Vector2 {
	sin, cos := sincos32(float32(angle))
	return Vector2{cos, sin}
}

// Cross returns the signed area of the parallelogram that v and b span.
func (v Vector2) Cross(b Vector2) float64 { return float64(v.cross(b)) }

// Aspect returns X / Y.
func (v Vector2) Aspect() float64 { return float64(v.X / v.Y) }

// Angle returns the angle from +X to v, in [-π, π].
func (v Vector2) Angle() float64 { return float64(atan32(v.Y, v.X)) }

// AngleTo returns the signed angle from v to to.
func (v Vector2) AngleTo(to Vector2) float64 { return float64(atan32(v.cross(to), v.dot(to))) }

// AngleToPoint returns the angle from +X to the line from v to to.
func (v Vector2) AngleToPoint(to Vector2) float64 { return to.Sub(v).Angle() }

// Orthogonal turns v a quarter turn, anticlockwise on screen.
func (v Vector2) Orthogonal() Vector2 { return Vector2{v.Y, -v.X} }

// Rotated turns v by angle radians, clockwise on screen.
func (v Vector2) Rotated(angle float64) Vector2 {
	sin, cos := sincos32(float32(angle))
	return Vector2{float32(v.X*cos) - float32(v.Y*sin), float32(v.X*sin) + float32(v.Y*cos)}
}

// Slerp interpolates direction and length separately. It is Lerp if either
// vector is zero.
func (v Vector2) Slerp(to Vector2, weight float64) Vector2 {
	from, end, w := v.length(), to.length(), float32(weight)
	if from == 0 || end == 0 {
		return v.Lerp(to, weight)
	}
	return v.Rotated(v.AngleTo(to) * float64(w)).times(lerpOf(from, end, w) / from)
}

func (v Vector2) cross(b Vector2) float32 { return det2(v.X, v.Y, b.X, b.Y) }

func (v Vector2) dot(b Vector2) float32 { return float32(v.X*b.X) + float32(v.Y*b.Y) }

func (v Vector2) length() float32 { return sqrt32(v.dot(v)) }
