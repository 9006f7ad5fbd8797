package variant

// QuaternionIdentity is no rotation. Treat it as read-only.
var QuaternionIdentity = Quaternion{W: 1}

// NewQuaternion rounds its arguments to float32.
func NewQuaternion(x, y, z, w float64) Quaternion { return Quaternion(NewVector4(x, y, z, w)) }

// QuaternionFromAxisAngle returns the rotation by angle radians about axis,
// which must have length 1.
func QuaternionFromAxisAngle(axis Vector3, angle float64) Quaternion {
	l := axis.length()
	if l == 0 {
		return Quaternion{}
	}
	sin, cos := sincos32(float32(angle) / 2)
	return quaternionOf(axis.times(sin/l), cos)
}

// QuaternionFromArc returns the shortest rotation that turns the direction of
// from into that of to. Neither may be zero.
func QuaternionFromArc(from, to Vector3) Quaternion {
	const parallel = 1 - 2.5e-7 // cosine of the angle

	from, to = from.Normalized(), to.Normalized()
	cos := from.dot(to)
	switch {
	case cos > parallel:
		return Quaternion{W: 1}
	case cos < -parallel:
		return quaternionOf(anyPerpendicular(from), 0)
	}
	twiceW := sqrt32(2 * (1 + cos))
	return quaternionOf(from.Cross(to).times(1/twiceW), twiceW/2).Normalized()
}

// QuaternionFromEuler returns the rotation by three angles in radians, in YXZ order.
func QuaternionFromEuler(euler Vector3) Quaternion {
	sx, cx := sincos32(euler.X / 2)
	sy, cy := sincos32(euler.Y / 2)
	sz, cz := sincos32(euler.Z / 2)
	return Quaternion{Y: sy, W: cy}.Mul(Quaternion{X: sx, W: cx}).Mul(Quaternion{Z: sz, W: cz})
}

// ToBasis returns the rotation as a matrix. Any length but 0 will do.
func (q Quaternion) ToBasis() Basis {
	s := q.vector().times(2 / q.dot(q))
	x, y, z, w := s.times(q.X), s.times(q.Y), s.times(q.Z), s.times(q.W)
	return basisOfRows(
		Vector3{1 - (y.Y + z.Z), x.Y - w.Z, x.Z + w.Y},
		Vector3{x.Y + w.Z, 1 - (x.X + z.Z), y.Z - w.X},
		Vector3{x.Z - w.Y, y.Z + w.X, 1 - (x.X + y.Y)},
	)
}

// String formats q as the engine prints it.
func (q Quaternion) String() string { return formatTuple("", q.X, q.Y, q.Z, q.W) }

// At returns X, Y, Z or W. It panics if q has no such axis.
func (q Quaternion) At(axis Axis) float64 {
	checkMathsIndex("Quaternion.At", int64(axis), 4)
	return Vector4(q).At(axis)
}

// SetAt changes X, Y, Z or W. It panics if q has no such axis.
func (q *Quaternion) SetAt(axis Axis, value float64) {
	checkMathsIndex("Quaternion.SetAt", int64(axis), 4)
	(*Vector4)(q).SetAt(axis, value)
}

// Add returns q + b.
func (q Quaternion) Add(b Quaternion) Quaternion { return Quaternion(Vector4(q).Add(Vector4(b))) }

// Sub returns q - b.
func (q Quaternion) Sub(b Quaternion) Quaternion { return Quaternion(Vector4(q).Sub(Vector4(b))) }

// Neg returns -q, which is the same rotation.
func (q Quaternion) Neg() Quaternion { return Quaternion(Vector4(q).Neg()) }

// Mul returns the Hamilton product q * b, which rotates by b and then by q.
func (q Quaternion) Mul(b Quaternion) Quaternion {
	return Quaternion{
		float32(q.W*b.X) + float32(q.X*b.W) + float32(q.Y*b.Z) - float32(q.Z*b.Y),
		float32(q.W*b.Y) + float32(q.Y*b.W) + float32(q.Z*b.X) - float32(q.X*b.Z),
		float32(q.W*b.Z) + float32(q.Z*b.W) + float32(q.X*b.Y) - float32(q.Y*b.X),
		float32(q.W*b.W) - float32(q.X*b.X) - float32(q.Y*b.Y) - float32(q.Z*b.Z),
	}
}

// Mulf returns q * s.
func (q Quaternion) Mulf(s float64) Quaternion { return q.times(float32(s)) }

// Divf returns q / s.
func (q Quaternion) Divf(s float64) Quaternion { return q.times(1 / float32(s)) }

// Xform rotates v: q * v in a script. The length of q must be 1.
func (q Quaternion) Xform(v Vector3) Vector3 {
	side := q.vector().Cross(v)
	return v.Add(side.times(q.W).Add(q.vector().Cross(side)).times(2))
}

// XformInv undoes Xform: v * q in a script. The length of q must be 1.
func (q Quaternion) XformInv(v Vector3) Vector3 { return q.Inverse().Xform(v) }

// Dot returns the dot product.
func (q Quaternion) Dot(b Quaternion) float64 { return float64(q.dot(b)) }

// Length returns the Euclidean length.
func (q Quaternion) Length() float64 { return Vector4(q).Length() }

// LengthSquared returns the square of the length, which is cheaper.
func (q Quaternion) LengthSquared() float64 { return q.Dot(q) }

// Normalized returns q scaled to length 1. It is NaN if q is zero.
func (q Quaternion) Normalized() Quaternion { return q.Divf(q.Length()) }

// IsNormalized reports whether the length is nearly 1.
func (q Quaternion) IsNormalized() bool { return Vector4(q).IsNormalized() }

// IsEqualApprox reports whether each pair of components is nearly equal.
func (q Quaternion) IsEqualApprox(b Quaternion) bool { return Vector4(q).IsEqualApprox(Vector4(b)) }

// IsFinite reports whether no component is NaN or infinite.
func (q Quaternion) IsFinite() bool { return Vector4(q).IsFinite() }

// Inverse returns the opposite rotation. The length of q must be 1.
func (q Quaternion) Inverse() Quaternion { return quaternionOf(q.vector().Neg(), q.W) }

// GetAxis returns the axis of the rotation. Close to no rotation it is the
// vector part of q, which is nearly zero.
func (q Quaternion) GetAxis() Vector3 {
	if absOf(q.W) > 1-approxEpsilon {
		return q.vector()
	}
	return q.vector().times(1 / sqrt32(1-float32(q.W*q.W)))
}

// GetAngle returns the angle of the rotation, in [0, 2π].
func (q Quaternion) GetAngle() float64 { return float64(2 * acos32(q.W)) }

// AngleTo returns the angle of the shortest rotation from q to to, in [0, π].
func (q Quaternion) AngleTo(to Quaternion) float64 {
	cosHalf := q.dot(to)
	return float64(acos32(float32(cosHalf*cosHalf)*2 - 1))
}

// GetEuler returns the angles in radians, in YXZ order. The length of q must be 1.
func (q Quaternion) GetEuler() Vector3 { return q.ToBasis().GetEuler() }

// GetEulerWith is GetEuler in any order; see [Basis.GetEulerWith].
func (q Quaternion) GetEulerWith(order EulerOrder) Vector3 { return q.ToBasis().GetEulerWith(order) }

// Log returns axis times angle, with a W of 0. As in the engine, that is twice
// the logarithm of quaternion algebra.
func (q Quaternion) Log() Quaternion { return quaternionOf(q.GetAxis().Mulf(q.GetAngle()), 0) }

// Exp undoes Log. It ignores W.
func (q Quaternion) Exp() Quaternion {
	axis, angle := q.vector().Normalized(), q.vector().length()
	if angle < approxEpsilon || !axis.IsNormalized() {
		return Quaternion{W: 1}
	}
	return QuaternionFromAxisAngle(axis, float64(angle))
}

func quaternionOf(v Vector3, w float32) Quaternion { return Quaternion{v.X, v.Y, v.Z, w} }

func (q Quaternion) vector() Vector3 { return Vector3{q.X, q.Y, q.Z} }

func (q Quaternion) dot(b Quaternion) float32 { return Vector4(q).dot(Vector4(b)) }

func (q Quaternion) times(s float32) Quaternion { return Quaternion(Vector4(q).times(s)) }
