package variant

// BasisFromAxisAngle returns the rotation by angle radians about axis, which
// must have length 1.
func BasisFromAxisAngle(axis Vector3, angle float64) Basis {
	// Rodrigues' formula: a symmetric part plus the cross product with s.
	sin, cos := sincos32(float32(angle))
	sq, s, k := axis.Mul(axis), axis.times(sin), 1-cos
	xy, xz, yz := float32(axis.X*axis.Y*k), float32(axis.X*axis.Z*k), float32(axis.Y*axis.Z*k)
	return basisOfRows(
		Vector3{sq.X + float32(cos*(1-sq.X)), xy - s.Z, xz + s.Y},
		Vector3{xy + s.Z, sq.Y + float32(cos*(1-sq.Y)), yz - s.X},
		Vector3{xz - s.Y, yz + s.X, sq.Z + float32(cos*(1-sq.Z))},
	)
}

// BasisLookingAt returns the rotation that turns -Z toward target, with +Y up.
// The target must not be zero.
func BasisLookingAt(target Vector3) Basis { return BasisLookingAtWith(target, Vector3{Y: 1}, false) }

// BasisLookingAtWithUp is BasisLookingAt with +Y as close to up as it can be.
func BasisLookingAtWithUp(target, up Vector3) Basis { return BasisLookingAtWith(target, up, false) }

// BasisLookingAtWith turns -Z toward target, or +Z if useModelFront is set, and
// +Y as close to up as it can. Neither vector may be zero. If they are parallel,
// it picks a roll.
func BasisLookingAtWith(target, up Vector3, useModelFront bool) Basis {
	z := target.Normalized()
	if !useModelFront {
		z = z.Neg()
	}
	x := up.Cross(z)
	if x.IsZeroApprox() {
		x = anyPerpendicular(up)
	}
	x = x.Normalized()
	return NewBasis(x, z.Cross(x), z)
}

// Rotated rotates b about an axis of its parent, which must have length 1.
func (b Basis) Rotated(axis Vector3, angle float64) Basis {
	return BasisFromAxisAngle(axis, angle).Mul(b)
}

// Slerp interpolates between two pure rotations along the shortest arc.
func (b Basis) Slerp(to Basis, weight float64) Basis {
	rowLengths := func(m Basis) Vector3 { return Vector3{m.Rows[0].length(), m.Rows[1].length(), m.Rows[2].length()} }
	turned := b.ToQuaternion().Slerp(to.ToQuaternion(), weight).ToBasis()
	return turned.Scaled(rowLengths(b).Lerp(rowLengths(to), weight))
}

// GetRotationQuaternion returns the rotation of b without its scale, shear and
// mirroring. The determinant must not be 0.
func (b Basis) GetRotationQuaternion() Quaternion {
	b = b.Orthonormalized()
	if b.Determinant() < 0 {
		b = b.Mulf(-1)
	}
	return b.ToQuaternion()
}

// ToQuaternion converts a pure rotation. Other bases need GetRotationQuaternion.
func (b Basis) ToQuaternion() Quaternion {
	// Shepperd's method: take one large component from the diagonal, and divide
	// sums and differences of opposite entries by it for the rest.
	x, y, z := b.Rows[0], b.Rows[1], b.Rows[2]
	switch trace, axis := x.X+y.Y+z.Z, largestAxis(x.X, y.Y, z.Z); {
	case trace > 0:
		large, k := shepperd(trace)
		return Quaternion{(z.Y - y.Z) * k, (x.Z - z.X) * k, (y.X - x.Y) * k, large}
	case axis == AxisX:
		large, k := shepperd(x.X - y.Y - z.Z)
		return Quaternion{large, (y.X + x.Y) * k, (z.X + x.Z) * k, (z.Y - y.Z) * k}
	case axis == AxisY:
		large, k := shepperd(y.Y - z.Z - x.X)
		return Quaternion{(y.X + x.Y) * k, large, (z.Y + y.Z) * k, (x.Z - z.X) * k}
	default:
		large, k := shepperd(z.Z - x.X - y.Y)
		return Quaternion{(z.X + x.Z) * k, (z.Y + y.Z) * k, large, (y.X - x.Y) * k}
	}
}

// shepperd returns the component c with 4c² = diagonal + 1, and 1/4c.
func shepperd(diagonal float32) (c, k float32) {
	root := sqrt32(diagonal + 1)
	return root / 2, 0.5 / root
}

// anyPerpendicular returns a unit vector at a right angle to v.
func anyPerpendicular(v Vector3) Vector3 {
	if size := v.Abs(); size.X <= size.Y && size.X <= size.Z {
		return v.Cross(Vector3{X: 1}).Normalized()
	}
	return v.Cross(Vector3{Y: 1}).Normalized()
}
