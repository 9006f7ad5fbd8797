package variant

// The engine's Transform3D constants. Treat them as read-only.
var (
	Transform3DIdentity = Transform3D{Basis: BasisIdentity}
	Transform3DFlipX    = Transform3D{Basis: BasisFlipX}
	Transform3DFlipY    = Transform3D{Basis: BasisFlipY}
	Transform3DFlipZ    = Transform3D{Basis: BasisFlipZ}
)

// NewTransform3D builds a transform from its three axes and its origin.
func NewTransform3D(x, y, z, origin Vector3) Transform3D {
	return Transform3D{NewBasis(x, y, z), origin}
}

// ToProjection returns t as a 4×4 matrix.
func (t Transform3D) ToProjection() Projection {
	column := func(v Vector3, w float32) Vector4 { return Vector4{v.X, v.Y, v.Z, w} }
	return Projection{column(t.Basis.X(), 0), column(t.Basis.Y(), 0), column(t.Basis.Z(), 0), column(t.Origin, 1)}
}

// String formats t as the engine prints it.
func (t Transform3D) String() string {
	return "[" + t.Basis.formatAxes() + ", O: " + t.Origin.String() + "]"
}

// Mul returns t * b, which applies b and then t.
func (t Transform3D) Mul(b Transform3D) Transform3D {
	return Transform3D{t.Basis.Mul(b.Basis), t.Xform(b.Origin)}
}

// Mulf multiplies every component by s, Origin too.
func (t Transform3D) Mulf(s float64) Transform3D {
	return Transform3D{t.Basis.Mulf(s), t.Origin.Mulf(s)}
}

// Divf divides every component by s, Origin too.
func (t Transform3D) Divf(s float64) Transform3D {
	return Transform3D{t.Basis.Divf(s), t.Origin.Divf(s)}
}

// Inverse undoes a t that only rotates, mirrors and moves. Others need AffineInverse.
func (t Transform3D) Inverse() Transform3D {
	b := t.Basis.Transposed()
	return Transform3D{b, b.Xform(t.Origin.Neg())}
}

// AffineInverse undoes t. The result is not finite if the determinant of Basis is 0.
func (t Transform3D) AffineInverse() Transform3D {
	b := t.Basis.Inverse()
	return Transform3D{b, b.Xform(t.Origin.Neg())}
}

// Orthonormalized removes scale and shear.
func (t Transform3D) Orthonormalized() Transform3D {
	return Transform3D{t.Basis.Orthonormalized(), t.Origin}
}

// Rotated rotates t about an axis of its parent, which must have length 1.
func (t Transform3D) Rotated(axis Vector3, angle float64) Transform3D {
	turn := BasisFromAxisAngle(axis, angle)
	return Transform3D{turn.Mul(t.Basis), turn.Xform(t.Origin)}
}

// RotatedLocal rotates t about an axis in its own space, which must have length 1.
func (t Transform3D) RotatedLocal(axis Vector3, angle float64) Transform3D {
	return Transform3D{t.Basis.Mul(BasisFromAxisAngle(axis, angle)), t.Origin}
}

// Scaled scales t along the axes of its parent, Origin too.
func (t Transform3D) Scaled(scale Vector3) Transform3D {
	return Transform3D{t.Basis.Scaled(scale), t.Origin.Mul(scale)}
}

// ScaledLocal scales t along its own axes.
func (t Transform3D) ScaledLocal(scale Vector3) Transform3D {
	return Transform3D{t.Basis.ScaledLocal(scale), t.Origin}
}

// Translated moves t along the axes of its parent.
func (t Transform3D) Translated(offset Vector3) Transform3D {
	return Transform3D{t.Basis, t.Origin.Add(offset)}
}

// TranslatedLocal moves t along its own axes.
func (t Transform3D) TranslatedLocal(offset Vector3) Transform3D {
	return Transform3D{t.Basis, t.Xform(offset)}
}

// LookingAt turns -Z toward target, with +Y up, and drops scale and shear.
// The target must differ from Origin.
func (t Transform3D) LookingAt(target Vector3) Transform3D {
	return Transform3D{BasisLookingAt(target.Sub(t.Origin)), t.Origin}
}

// LookingAtWithUp is LookingAt with +Y as close to up as it can be.
func (t Transform3D) LookingAtWithUp(target, up Vector3) Transform3D {
	return t.LookingAtWith(target, up, false)
}

// LookingAtWith is LookingAt with the options of [BasisLookingAtWith].
func (t Transform3D) LookingAtWith(target, up Vector3, useModelFront bool) Transform3D {
	return Transform3D{BasisLookingAtWith(target.Sub(t.Origin), up, useModelFront), t.Origin}
}

// InterpolateWith blends rotation, scale and origin separately. Neither basis
// may have a determinant of 0.
func (t Transform3D) InterpolateWith(to Transform3D, weight float64) Transform3D {
	rotation := t.Basis.GetRotationQuaternion().Slerp(to.Basis.GetRotationQuaternion(), weight).Normalized()
	scale := t.Basis.GetScale().Lerp(to.Basis.GetScale(), weight)
	return Transform3D{rotation.ToBasis().ScaledLocal(scale), t.Origin.Lerp(to.Origin, weight)}
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (t Transform3D) IsEqualApprox(b Transform3D) bool {
	return t.Basis.IsEqualApprox(b.Basis) && t.Origin.IsEqualApprox(b.Origin)
}

// IsFinite reports whether no component is NaN or infinite.
func (t Transform3D) IsFinite() bool { return t.Basis.IsFinite() && t.Origin.IsFinite() }
