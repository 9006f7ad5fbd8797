package variant

// String formats a as the engine prints it.
func (a AABB) String() string { return "[P: " + a.Position.String() + ", S: " + a.Size.String() + "]" }

// End returns the corner opposite Position.
func (a AABB) End() Vector3 { return a.Position.Add(a.Size) }

// SetEnd changes Size so that a ends at end.
func (a *AABB) SetEnd(end Vector3) { a.Size = end.Sub(a.Position) }

// GetCenter returns the middle.
func (a AABB) GetCenter() Vector3 { return a.Position.Add(a.Size.times(0.5)) }

// GetVolume returns the product of the sizes.
func (a AABB) GetVolume() float64 { return float64(a.Size.X * a.Size.Y * a.Size.Z) }

// HasVolume reports whether every size is positive.
func (a AABB) HasVolume() bool { return a.Size.X > 0 && a.Size.Y > 0 && a.Size.Z > 0 }

// HasSurface reports whether any size is positive.
func (a AABB) HasSurface() bool { return a.Size.X > 0 || a.Size.Y > 0 || a.Size.Z > 0 }

// HasPoint reports whether point is inside. All faces count as inside.
func (a AABB) HasPoint(point Vector3) bool {
	end := a.End()
	outside := point.X < a.Position.X || point.X > end.X ||
		point.Y < a.Position.Y || point.Y > end.Y ||
		point.Z < a.Position.Z || point.Z > end.Z
	return !outside
}

// IsEqualApprox reports whether positions and sizes are nearly equal.
func (a AABB) IsEqualApprox(b AABB) bool {
	return a.Position.IsEqualApprox(b.Position) && a.Size.IsEqualApprox(b.Size)
}

// IsFinite reports whether no component is NaN or infinite.
func (a AABB) IsFinite() bool { return a.Position.IsFinite() && a.Size.IsFinite() }

// Intersects reports whether a and b overlap by more than a border.
func (a AABB) Intersects(b AABB) bool {
	end, bEnd := a.End(), b.End()
	apart := a.Position.X >= bEnd.X || b.Position.X >= end.X ||
		a.Position.Y >= bEnd.Y || b.Position.Y >= end.Y ||
		a.Position.Z >= bEnd.Z || b.Position.Z >= end.Z
	return !apart
}

// Encloses reports whether all of b lies in a, borders included.
func (a AABB) Encloses(b AABB) bool {
	end, bEnd := a.End(), b.End()
	return a.Position.X <= b.Position.X && bEnd.X <= end.X &&
		a.Position.Y <= b.Position.Y && bEnd.Y <= end.Y &&
		a.Position.Z <= b.Position.Z && bEnd.Z <= end.Z
}

// Intersection returns the overlap, which is flat if the boxes only touch and
// zero if they are apart.
func (a AABB) Intersection(b AABB) AABB {
	end, bEnd := a.End(), b.End()
	apart := a.Position.X > bEnd.X || b.Position.X > end.X ||
		a.Position.Y > bEnd.Y || b.Position.Y > end.Y ||
		a.Position.Z > bEnd.Z || b.Position.Z > end.Z
	if apart {
		return AABB{}
	}
	return spanAABB(a.Position.Max(b.Position), end.Min(bEnd))
}

// Merge returns the smallest box that holds a and b.
func (a AABB) Merge(b AABB) AABB { return spanAABB(a.Position.Min(b.Position), a.End().Max(b.End())) }

// Expand returns the smallest box that holds a and reaches to.
func (a AABB) Expand(to Vector3) AABB { return spanAABB(to.Min(a.Position), to.Max(a.End())) }

// GetSupport returns the corner that lies farthest in direction.
func (a AABB) GetSupport(direction Vector3) Vector3 {
	corner := a.Position
	if direction.X > 0 {
		corner.X += a.Size.X
	}
	if direction.Y > 0 {
		corner.Y += a.Size.Y
	}
	if direction.Z > 0 {
		corner.Z += a.Size.Z
	}
	return corner
}

// Grow moves every face outward by amount.
func (a AABB) Grow(amount float64) AABB {
	by := splatVector3(amount)
	return AABB{a.Position.Sub(by), a.Size.Add(by.Add(by))}
}

// Abs returns the same box with a Size that is not negative.
func (a AABB) Abs() AABB { return AABB{a.Position.Add(a.Size.Min(Vector3{})), a.Size.Abs()} }

// GetLongestAxisIndex returns the axis of the longest side, the first if
// several tie.
func (a AABB) GetLongestAxisIndex() Axis { return largestAxis(a.Size.X, a.Size.Y, a.Size.Z) }

// GetLongestAxis returns the unit vector along the longest side.
func (a AABB) GetLongestAxis() Vector3 { return unitAxis(a.GetLongestAxisIndex()) }

// GetLongestAxisSize returns the length of the longest side.
func (a AABB) GetLongestAxisSize() float64 { return a.Size.At(a.GetLongestAxisIndex()) }

// GetShortestAxisIndex returns the axis of the shortest side, the first if
// several tie.
func (a AABB) GetShortestAxisIndex() Axis { return largestAxis(-a.Size.X, -a.Size.Y, -a.Size.Z) }

// GetShortestAxis returns the unit vector along the shortest side.
func (a AABB) GetShortestAxis() Vector3 { return unitAxis(a.GetShortestAxisIndex()) }

// GetShortestAxisSize returns the length of the shortest side.
func (a AABB) GetShortestAxisSize() float64 { return a.Size.At(a.GetShortestAxisIndex()) }

// GetEndpoint returns corner i. Bits 2, 1 and 0 of i choose the far side in X,
// Y and Z. It panics unless i is 0 to 7.
func (a AABB) GetEndpoint(i int64) Vector3 {
	checkMathsIndex("AABB.GetEndpoint", i, 8)
	return a.GetSupport(Vector3{float32(i & 4), float32(i & 2), float32(i & 1)})
}

func spanAABB(start, end Vector3) AABB { return AABB{start, end.Sub(start)} }
