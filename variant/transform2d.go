package variant

import "math"

// The engine's Transform2D constants. Treat them as read-only.
var (
	Transform2DIdentity = Transform2D{X: Vector2{1, 0}, Y: Vector2{0, 1}}
	Transform2DFlipX    = Transform2D{X: Vector2{-1, 0}, Y: Vector2{0, 1}}
	Transform2DFlipY    = Transform2D{X: Vector2{1, 0}, Y: Vector2{0, -1}}
)

// NewTransform2D rotates by rotation radians and then moves to position.
func NewTransform2D(rotation float64, position Vector2) Transform2D {
	x := Vector2FromAngle(rotation)
	return Transform2D{x, Vector2{-x.Y, x.X}, position}
}

// NewTransform2DWith also scales, and turns the Y axis by a further skew radians.
func NewTransform2DWith(rotation float64, scale Vector2, skew float64, position Vector2) Transform2D {
	sin, cos := sincos32(float32(rotation) + float32(skew))
	return Transform2D{Vector2FromAngle(rotation).times(scale.X), Vector2{-sin, cos}.times(scale.Y), position}
}

// String formats t as the engine prints it.
func (t Transform2D) String() string {
	return "[X: " + t.X.String() + ", Y: " + t.Y.String() + ", O: " + t.Origin.String() + "]"
}

// At returns X, Y or Origin. It panics unless column is 0 to 2.
func (t Transform2D) At(column int64) Vector2 {
	checkMathsIndex("Transform2D.At", column, 3)
	return [...]Vector2{t.X, t.Y, t.Origin}[column]
}

// SetAt changes X, Y or Origin. It panics unless column is 0 to 2.
func (t *Transform2D) SetAt(column int64, value Vector2) {
	checkMathsIndex("Transform2D.SetAt", column, 3)
	*[...]*Vector2{&t.X, &t.Y, &t.Origin}[column] = value
}

// Mul returns t * b, which applies b and then t.
func (t Transform2D) Mul(b Transform2D) Transform2D {
	return Transform2D{t.BasisXform(b.X), t.BasisXform(b.Y), t.Xform(b.Origin)}
}

// Mulf multiplies every component by s, Origin too.
func (t Transform2D) Mulf(s float64) Transform2D {
	return Transform2D{t.X.Mulf(s), t.Y.Mulf(s), t.Origin.Mulf(s)}
}

// Divf divides every component by s, Origin too.
func (t Transform2D) Divf(s float64) Transform2D {
	return Transform2D{t.X.Divf(s), t.Y.Divf(s), t.Origin.Divf(s)}
}

// Determinant returns the factor by which t scales areas, negative if it mirrors.
func (t Transform2D) Determinant() float64 { return t.X.Cross(t.Y) }

// Inverse undoes a t that only rotates, mirrors and moves. Others need AffineInverse.
func (t Transform2D) Inverse() Transform2D {
	t.X.Y, t.Y.X = t.Y.X, t.X.Y
	t.Origin = t.BasisXform(t.Origin.Neg())
	return t
}

// AffineInverse undoes t. The result is not finite if the determinant is 0.
func (t Transform2D) AffineInverse() Transform2D {
	k := 1 / t.X.cross(t.Y)
	t.X, t.Y = Vector2{t.Y.Y, -t.X.Y}.times(k), Vector2{-t.Y.X, t.X.X}.times(k)
	t.Origin = t.BasisXform(t.Origin.Neg())
	return t
}

// GetOrigin returns Origin.
func (t Transform2D) GetOrigin() Vector2 { return t.Origin }

// GetRotation returns the angle of the X axis.
func (t Transform2D) GetRotation() float64 { return t.X.Angle() }

// GetScale returns the lengths of the axes. Y takes the sign of the determinant.
func (t Transform2D) GetScale() Vector2 {
	return Vector2{t.X.length(), signOf(t.X.cross(t.Y)) * t.Y.length()}
}

// GetSkew returns by how much the angle between the axes exceeds a right angle.
func (t Transform2D) GetSkew() float64 {
	y := t.Y.Normalized().times(signOf(t.X.cross(t.Y)))
	return float64(acos32(t.X.Normalized().dot(y)) - math.Pi/2)
}

// Orthonormalized removes scale and skew, and keeps the direction of X.
func (t Transform2D) Orthonormalized() Transform2D {
	t.X = t.X.Normalized()
	t.Y = t.Y.Slide(t.X).Normalized()
	return t
}

// Rotated rotates t by angle radians about the origin of its parent.
func (t Transform2D) Rotated(angle float64) Transform2D {
	return NewTransform2D(angle, Vector2{}).Mul(t)
}

// RotatedLocal rotates t by angle radians in its own space.
func (t Transform2D) RotatedLocal(angle float64) Transform2D {
	return t.Mul(NewTransform2D(angle, Vector2{}))
}

// Scaled scales t along the axes of its parent, Origin too.
func (t Transform2D) Scaled(scale Vector2) Transform2D {
	return Transform2D{t.X.Mul(scale), t.Y.Mul(scale), t.Origin.Mul(scale)}
}

// ScaledLocal scales t along its own axes.
func (t Transform2D) ScaledLocal(scale Vector2) Transform2D {
	return Transform2D{t.X.times(scale.X), t.Y.times(scale.Y), t.Origin}
}

// Translated moves t along the axes of its parent.
func (t Transform2D) Translated(offset Vector2) Transform2D {
	return Transform2D{t.X, t.Y, t.Origin.Add(offset)}
}

// TranslatedLocal moves t along its own axes.
func (t Transform2D) TranslatedLocal(offset Vector2) Transform2D {
	return Transform2D{t.X, t.Y, t.Xform(offset)}
}

// LookingAt is LookingAtWith for a target at (0, 0).
func (t Transform2D) LookingAt() Transform2D { return t.LookingAtWith(Vector2{}) }

// LookingAtWith turns the X axis toward target, and drops scale and skew.
func (t Transform2D) LookingAtWith(target Vector2) Transform2D {
	turn := t.AffineInverse().Xform(target).Mul(t.GetScale()).Angle()
	return NewTransform2D(t.GetRotation()+turn, t.Origin)
}

// InterpolateWith blends rotation, scale, skew and origin separately.
func (t Transform2D) InterpolateWith(to Transform2D, weight float64) Transform2D {
	angle := func(a, b float64) float64 {
		return float64(float32(a) + float32(shortestTurn(float32(a), float32(b))*float32(weight)))
	}
	return NewTransform2DWith(
		angle(t.GetRotation(), to.GetRotation()),
		t.GetScale().Lerp(to.GetScale(), weight),
		angle(t.GetSkew(), to.GetSkew()),
		t.Origin.Lerp(to.Origin, weight),
	)
}

// IsConformal reports whether t keeps angles: it has no skew and a uniform scale.
func (t Transform2D) IsConformal() bool {
	quarter := t.Y.Orthogonal()
	return t.X.IsEqualApprox(quarter) || t.X.IsEqualApprox(quarter.Neg())
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (t Transform2D) IsEqualApprox(b Transform2D) bool {
	return t.X.IsEqualApprox(b.X) && t.Y.IsEqualApprox(b.Y) && t.Origin.IsEqualApprox(b.Origin)
}

// IsFinite reports whether no component is NaN or infinite.
func (t Transform2D) IsFinite() bool { return t.X.IsFinite() && t.Y.IsFinite() && t.Origin.IsFinite() }
