package variant

// BasisXform transforms a direction: it ignores Origin.
func (t Transform2D) BasisXform(v Vector2) Vector2 { return t.X.times(v.X).Add(t.Y.times(v.Y)) }

// BasisXformInv undoes BasisXform if t has no scale or skew.
func (t Transform2D) BasisXformInv(v Vector2) Vector2 { return Vector2{t.X.dot(v), t.Y.dot(v)} }

// Xform transforms a point: t * v in a script.
func (t Transform2D) Xform(v Vector2) Vector2 { return t.BasisXform(v).Add(t.Origin) }

// XformInv is v * t in a script. It undoes Xform if t has no scale or skew.
func (t Transform2D) XformInv(v Vector2) Vector2 { return t.BasisXformInv(v.Sub(t.Origin)) }

// XformSlice applies Xform to each point, and returns a new slice.
func (t Transform2D) XformSlice(points []Vector2) []Vector2 { return mapPoints(points, t.Xform) }

// XformInvSlice applies XformInv to each point, and returns a new slice.
func (t Transform2D) XformInvSlice(points []Vector2) []Vector2 { return mapPoints(points, t.XformInv) }

// XformRect2 returns the bounds of the transformed corners: t * r in a script.
func (t Transform2D) XformRect2(r Rect2) Rect2 {
	corner, across, down := t.Xform(r.Position), t.X.times(r.Size.X), t.Y.times(r.Size.Y)
	return Rect2{Position: corner}.Expand(corner.Add(across)).Expand(corner.Add(down)).Expand(corner.Add(across).Add(down))
}

// XformInvRect2 returns the bounds of the corners after XformInv: r * t in a script.
func (t Transform2D) XformInvRect2(r Rect2) Rect2 {
	start, end := r.Position, r.End()
	bounds := Rect2{Position: t.XformInv(start)}
	for _, corner := range [...]Vector2{{start.X, end.Y}, end, {end.X, start.Y}} {
		bounds = bounds.Expand(t.XformInv(corner))
	}
	return bounds
}

// Xform transforms a point: t * v in a script.
func (t Transform3D) Xform(v Vector3) Vector3 { return t.Basis.Xform(v).Add(t.Origin) }

// XformInv is v * t in a script. It undoes Xform if t has no scale or shear.
func (t Transform3D) XformInv(v Vector3) Vector3 { return t.Basis.XformInv(v.Sub(t.Origin)) }

// XformSlice applies Xform to each point, and returns a new slice.
func (t Transform3D) XformSlice(points []Vector3) []Vector3 { return mapPoints(points, t.Xform) }

// XformInvSlice applies XformInv to each point, and returns a new slice.
func (t Transform3D) XformInvSlice(points []Vector3) []Vector3 { return mapPoints(points, t.XformInv) }

// XformAABB returns the bounds of the transformed corners: t * a in a script.
func (t Transform3D) XformAABB(a AABB) AABB {
	// Each axis of the box adds an interval of its own to the bounds.
	lo, hi, end := t.Origin, t.Origin, a.End()
	for axis := range Axis(3) {
		column := t.Basis.At(int64(axis))
		p, q := column.Mulf(a.Position.At(axis)), column.Mulf(end.At(axis))
		lo, hi = lo.Add(p.Min(q)), hi.Add(q.Max(p))
	}
	return spanAABB(lo, hi)
}

// XformInvAABB returns the bounds of the corners after XformInv: a * t in a script.
func (t Transform3D) XformInvAABB(a AABB) AABB {
	bounds := AABB{Position: t.XformInv(a.End())}
	for i := int64(6); i >= 0; i-- {
		bounds = bounds.Expand(t.XformInv(a.GetEndpoint(i)))
	}
	return bounds
}

// XformPlane transforms a plane: t * p in a script.
func (t Transform3D) XformPlane(p Plane) Plane {
	return PlaneFromNormalPoint(t.Basis.Inverse().XformInv(p.Normal).Normalized(), t.Xform(p.GetCenter()))
}

// XformInvPlane is p * t in a script. It undoes XformPlane, scale and shear included.
func (t Transform3D) XformInvPlane(p Plane) Plane {
	return PlaneFromNormalPoint(t.Basis.XformInv(p.Normal).Normalized(), t.AffineInverse().Xform(p.GetCenter()))
}

func mapPoints[V any](points []V, f func(V) V) []V {
	mapped := make([]V, len(points))
	for i, p := range points {
		mapped[i] = f(p)
	}
	return mapped
}
