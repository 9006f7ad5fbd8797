package variant

// The engine's Basis constants. Treat them as read-only.
var (
	BasisIdentity = Basis{[3]Vector3{{X: 1}, {Y: 1}, {Z: 1}}}
	BasisFlipX    = Basis{[3]Vector3{{X: -1}, {Y: 1}, {Z: 1}}}
	BasisFlipY    = Basis{[3]Vector3{{X: 1}, {Y: -1}, {Z: 1}}}
	BasisFlipZ    = Basis{[3]Vector3{{X: 1}, {Y: 1}, {Z: -1}}}
)

// NewBasis builds a basis from its axes, which become the columns.
func NewBasis(x, y, z Vector3) Basis { return basisOfRows(x, y, z).Transposed() }

// BasisFromScale returns a basis that only scales.
func BasisFromScale(scale Vector3) Basis {
	return basisOfRows(Vector3{X: scale.X}, Vector3{Y: scale.Y}, Vector3{Z: scale.Z})
}

// String formats b as the engine prints it: by columns.
func (b Basis) String() string { return "[" + b.formatAxes() + "]" }

// X returns the X axis, the first column.
func (b Basis) X() Vector3 { return Vector3{b.Rows[0].X, b.Rows[1].X, b.Rows[2].X} }

// Y returns the Y axis, the second column.
func (b Basis) Y() Vector3 { return Vector3{b.Rows[0].Y, b.Rows[1].Y, b.Rows[2].Y} }

// Z returns the Z axis, the third column.
func (b Basis) Z() Vector3 { return Vector3{b.Rows[0].Z, b.Rows[1].Z, b.Rows[2].Z} }

// SetX changes the X axis.
func (b *Basis) SetX(v Vector3) { b.Rows[0].X, b.Rows[1].X, b.Rows[2].X = v.X, v.Y, v.Z }

// SetY changes the Y axis.
func (b *Basis) SetY(v Vector3) { b.Rows[0].Y, b.Rows[1].Y, b.Rows[2].Y = v.X, v.Y, v.Z }

// SetZ changes the Z axis.
func (b *Basis) SetZ(v Vector3) { b.Rows[0].Z, b.Rows[1].Z, b.Rows[2].Z = v.X, v.Y, v.Z }

// At returns an axis. It panics unless column is 0 to 2.
func (b Basis) At(column int64) Vector3 {
	checkMathsIndex("Basis.At", column, 3)
	return b.Transposed().Rows[column]
}

// SetAt changes an axis. It panics unless column is 0 to 2.
func (b *Basis) SetAt(column int64, value Vector3) {
	checkMathsIndex("Basis.SetAt", column, 3)
	columns := b.Transposed()
	columns.Rows[column] = value
	*b = columns.Transposed()
}

// Mul returns b * c, which applies c and then b.
func (b Basis) Mul(c Basis) Basis {
	return basisOfRows(c.XformInv(b.Rows[0]), c.XformInv(b.Rows[1]), c.XformInv(b.Rows[2]))
}

// Mulf multiplies every component by s.
func (b Basis) Mulf(s float64) Basis { return b.Scaled(splatVector3(s)) }

// Divf divides every component by s.
func (b Basis) Divf(s float64) Basis {
	return basisOfRows(b.Rows[0].Divf(s), b.Rows[1].Divf(s), b.Rows[2].Divf(s))
}

// Xform transforms a vector: b * v in a script.
func (b Basis) Xform(v Vector3) Vector3 {
	return Vector3{b.Rows[0].dot(v), b.Rows[1].dot(v), b.Rows[2].dot(v)}
}

// XformInv is v * b in a script. It undoes Xform if b has no scale or shear.
func (b Basis) XformInv(v Vector3) Vector3 {
	return b.Rows[0].times(v.X).Add(b.Rows[1].times(v.Y)).Add(b.Rows[2].times(v.Z))
}

// Tdotx returns the dot product of the X axis and v.
func (b Basis) Tdotx(v Vector3) float64 { return b.X().Dot(v) }

// Tdoty returns the dot product of the Y axis and v.
func (b Basis) Tdoty(v Vector3) float64 { return b.Y().Dot(v) }

// Tdotz returns the dot product of the Z axis and v.
func (b Basis) Tdotz(v Vector3) float64 { return b.Z().Dot(v) }

// Transposed swaps rows and columns.
func (b Basis) Transposed() Basis { return basisOfRows(b.X(), b.Y(), b.Z()) }

// Determinant returns the factor by which b scales volumes, negative if it mirrors.
func (b Basis) Determinant() float64 { return b.X().Dot(b.Y().Cross(b.Z())) }

// Inverse undoes b. The result is not finite if the determinant is 0.
func (b Basis) Inverse() Basis {
	r := &b.Rows
	x := r[1].Cross(r[2])
	k := 1 / r[0].dot(x)
	return NewBasis(x.times(k), r[2].Cross(r[0]).times(k), r[0].Cross(r[1]).times(k))
}

// Orthonormalized removes scale and shear by the Gram-Schmidt process, and
// keeps the direction of the X axis. The determinant must not be 0.
func (b Basis) Orthonormalized() Basis {
	x := b.X().Normalized()
	y := b.Y().Slide(x).Normalized()
	z := b.Z()
	return NewBasis(x, y, z.Slide(x).Sub(y.times(y.dot(z))).Normalized())
}

// Scaled scales b along the axes of its parent.
func (b Basis) Scaled(scale Vector3) Basis {
	return basisOfRows(b.Rows[0].times(scale.X), b.Rows[1].times(scale.Y), b.Rows[2].times(scale.Z))
}

// ScaledLocal scales b along its own axes.
func (b Basis) ScaledLocal(scale Vector3) Basis {
	return basisOfRows(b.Rows[0].Mul(scale), b.Rows[1].Mul(scale), b.Rows[2].Mul(scale))
}

// GetScale returns the lengths of the axes, each with the sign of the determinant.
func (b Basis) GetScale() Vector3 {
	return Vector3{b.X().length(), b.Y().length(), b.Z().length()}.Mulf(signOf(b.Determinant()))
}

// IsConformal reports whether b keeps angles: it has no shear and a uniform scale.
func (b Basis) IsConformal() bool {
	x, y, z := b.X(), b.Y(), b.Z()
	return nearlyEqual(x.dot(x), y.dot(y)) && nearlyEqual(x.dot(x), z.dot(z)) &&
		Vector3{x.dot(y), x.dot(z), y.dot(z)}.IsZeroApprox()
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (b Basis) IsEqualApprox(c Basis) bool {
	return b.Rows[0].IsEqualApprox(c.Rows[0]) && b.Rows[1].IsEqualApprox(c.Rows[1]) && b.Rows[2].IsEqualApprox(c.Rows[2])
}

// IsFinite reports whether no component is NaN or infinite.
func (b Basis) IsFinite() bool {
	return b.Rows[0].IsFinite() && b.Rows[1].IsFinite() && b.Rows[2].IsFinite()
}

func (b Basis) formatAxes() string {
	return "X: " + b.X().String() + ", Y: " + b.Y().String() + ", Z: " + b.Z().String()
}

func basisOfRows(r0, r1, r2 Vector3) Basis { return Basis{[3]Vector3{r0, r1, r2}} }

func unitAxis(axis Axis) Vector3 { return [...]Vector3{{X: 1}, {Y: 1}, {Z: 1}}[axis] }

// element returns the entry in row i and column j.
func (b *Basis) element(i, j Axis) float32 {
	r := &b.Rows[i]
	return [...]float32{r.X, r.Y, r.Z}[j]
}
