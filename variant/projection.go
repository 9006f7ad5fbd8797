package variant

// The engine's Projection constants. Treat them as read-only.
var (
	ProjectionIdentity = Projection{Vector4{X: 1}, Vector4{Y: 1}, Vector4{Z: 1}, Vector4{W: 1}}
	ProjectionZero     = Projection{}
)

// ToTransform3D drops the bottom row.
func (p Projection) ToTransform3D() Transform3D {
	return NewTransform3D(p.X.xyz(), p.Y.xyz(), p.Z.xyz(), p.W.xyz())
}

// String formats p as the engine prints it.
func (p Projection) String() string {
	return "[X: " + p.X.String() + ", Y: " + p.Y.String() + ", Z: " + p.Z.String() + ", W: " + p.W.String() + "]"
}

// At returns X, Y, Z or W. It panics unless column is 0 to 3.
func (p Projection) At(column int64) Vector4 {
	checkMathsIndex("Projection.At", column, 4)
	return [...]Vector4{p.X, p.Y, p.Z, p.W}[column]
}

// SetAt changes X, Y, Z or W. It panics unless column is 0 to 3.
func (p *Projection) SetAt(column int64, value Vector4) {
	checkMathsIndex("Projection.SetAt", column, 4)
	*[...]*Vector4{&p.X, &p.Y, &p.Z, &p.W}[column] = value
}

// Mul returns p * b, which applies b and then p.
func (p Projection) Mul(b Projection) Projection {
	return Projection{p.Xform(b.X), p.Xform(b.Y), p.Xform(b.Z), p.Xform(b.W)}
}

// Xform transforms a vector: p * v in a script.
func (p Projection) Xform(v Vector4) Vector4 {
	return p.X.times(v.X).Add(p.Y.times(v.Y)).Add(p.Z.times(v.Z)).Add(p.W.times(v.W))
}

// XformInv is v * p in a script. It applies the transpose of p, not its Inverse.
func (p Projection) XformInv(v Vector4) Vector4 {
	return Vector4{p.X.dot(v), p.Y.dot(v), p.Z.dot(v), p.W.dot(v)}
}

// Determinant returns the determinant.
func (p Projection) Determinant() float64 {
	_, det := p.adjugate()
	return float64(float32(det))
}

// Inverse undoes p. The result is not finite if the determinant is 0.
func (p Projection) Inverse() Projection {
	adj, det := p.adjugate()
	column := func(c [4]float64) Vector4 { return NewVector4(c[0]/det, c[1]/det, c[2]/det, c[3]/det) }
	return Projection{column(adj[0]), column(adj[1]), column(adj[2]), column(adj[3])}
}

// adjugate expands by cofactors. It works in float64, because the entries of a
// camera's matrix differ widely in size.
func (p Projection) adjugate() (adj [4][4]float64, det float64) {
	var m [4][4]float64
	for i, c := range [...]Vector4{p.X, p.Y, p.Z, p.W} {
		m[i] = [4]float64{float64(c.X), float64(c.Y), float64(c.Z), float64(c.W)}
	}
	others := [4][3]int{{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}
	for i, cols := range others {
		a, b, c := &m[cols[0]], &m[cols[1]], &m[cols[2]]
		for j, rows := range others {
			x, y, z := rows[0], rows[1], rows[2]
			minor := a[x]*(b[y]*c[z]-b[z]*c[y]) + a[y]*(b[z]*c[x]-b[x]*c[z]) + a[z]*(b[x]*c[y]-b[y]*c[x])
			if (i+j)%2 == 1 {
				minor = 0 - minor // not -minor, which would print zeros as -0
			}
			adj[j][i] = minor
		}
	}
	for j := range 4 {
		det += m[0][j] * adj[j][0]
	}
	return adj, det
}

// FlippedY negates the Y column.
func (p Projection) FlippedY() Projection { return Projection{p.X, p.Y.Neg(), p.Z, p.W} }

// JitterOffseted adds offset to the X and Y of the last column.
func (p Projection) JitterOffseted(offset Vector2) Projection {
	p.W.X += offset.X
	p.W.Y += offset.Y
	return p
}

// PerspectiveZnearAdjusted moves the near plane of a perspective projection.
func (p Projection) PerspectiveZnearAdjusted(zNear float64) Projection {
	p.Z.Z, p.W.Z = perspectiveDepth(float32(zNear), float32(p.GetZFar()))
	return p
}

// GetProjectionPlane returns a clipping plane, facing outward. It panics if
// plane is not a ProjectionPlane constant.
func (p Projection) GetProjectionPlane(plane ProjectionPlane) Plane {
	checkMathsIndex("Projection.GetProjectionPlane", int64(plane), 6)
	// Gribb and Hartmann: a point is inside while w ± x, w ± y and w ± z are positive.
	x, y, z := Vector4{p.X.X, p.Y.X, p.Z.X, p.W.X}, Vector4{p.X.Y, p.Y.Y, p.Z.Y, p.W.Y}, Vector4{p.X.Z, p.Y.Z, p.Z.Z, p.W.Z}
	inward := Vector4{p.X.W, p.Y.W, p.Z.W, p.W.W}.Add([...]Vector4{z, z.Neg(), x, y.Neg(), x.Neg(), y}[plane])
	return Plane{inward.xyz().Neg(), inward.W}.Normalized()
}

// GetZNear returns the distance to the near plane. Like the other getters, it
// expects a camera's projection with no transform multiplied in.
func (p Projection) GetZNear() float64 { return float64((p.W.W + p.W.Z) / (p.Z.W + p.Z.Z)) }

// GetZFar returns the distance to the far plane.
func (p Projection) GetZFar() float64 { return float64((p.W.W - p.W.Z) / (p.Z.W - p.Z.Z)) }

// GetAspect returns the width of the view divided by its height.
func (p Projection) GetAspect() float64 { return float64(p.Y.Y / p.X.X) }

// GetFov returns the horizontal field of view in degrees.
func (p Projection) GetFov() float64 {
	left, right := atan32(p.Z.X-1, p.X.X), atan32(p.Z.X+1, p.X.X)
	return float64((right - left) * degreesPerRadian)
}

// IsOrthogonal reports whether p has no perspective.
func (p Projection) IsOrthogonal() bool { return p.Z.W == 0 }

// GetViewportHalfExtents returns half the size of the view at the near plane.
func (p Projection) GetViewportHalfExtents() Vector2 { return p.halfExtents(p.GetZNear()) }

// GetFarPlaneHalfExtents returns half the size of the view at the far plane.
func (p Projection) GetFarPlaneHalfExtents() Vector2 { return p.halfExtents(p.GetZFar()) }

// GetPixelsPerMeter returns how many pixels one unit covers at the near plane,
// in a viewport of the given width.
func (p Projection) GetPixelsPerMeter(forPixelWidth int64) int64 {
	return int64(truncInt32(float64(float32(forPixelWidth) / (2 * p.GetViewportHalfExtents().X))))
}

// GetLodMultiplier returns the width of the view at a distance of 1, by which
// the engine scales its level-of-detail thresholds.
func (p Projection) GetLodMultiplier() float64 { return float64(2 / p.X.X) }

func (p Projection) halfExtents(distance float64) Vector2 {
	w := p.W.W - float32(float32(distance)*p.Z.W)
	return Vector2{w / p.X.X, w / p.Y.Y}
}

func (v Vector4) xyz() Vector3 { return Vector3{v.X, v.Y, v.Z} }
