package variant

// NewRect2 rounds its arguments to float32.
func NewRect2(x, y, width, height float64) Rect2 {
	return Rect2{NewVector2(x, y), NewVector2(width, height)}
}

// ToRect2i drops the fractions of position and size.
func (r Rect2) ToRect2i() Rect2i { return Rect2i{r.Position.ToVector2i(), r.Size.ToVector2i()} }

// String formats r as the engine prints it.
func (r Rect2) String() string { return "[P: " + r.Position.String() + ", S: " + r.Size.String() + "]" }

// End returns the corner opposite Position.
func (r Rect2) End() Vector2 { return r.Position.Add(r.Size) }

// SetEnd changes Size so that r ends at end.
func (r *Rect2) SetEnd(end Vector2) { r.Size = end.Sub(r.Position) }

// GetCenter returns the middle.
func (r Rect2) GetCenter() Vector2 { return r.Position.Add(r.Size.times(0.5)) }

// GetArea returns width times height.
func (r Rect2) GetArea() float64 { return float64(r.Size.X * r.Size.Y) }

// HasArea reports whether width and height are positive.
func (r Rect2) HasArea() bool { return r.Size.X > 0 && r.Size.Y > 0 }

// HasPoint reports whether point is inside. The right and bottom edges are
// outside.
func (r Rect2) HasPoint(point Vector2) bool {
	end := r.End()
	outside := point.X < r.Position.X || point.X >= end.X ||
		point.Y < r.Position.Y || point.Y >= end.Y
	return !outside
}

// IsEqualApprox reports whether positions and sizes are nearly equal.
func (r Rect2) IsEqualApprox(b Rect2) bool {
	return r.Position.IsEqualApprox(b.Position) && r.Size.IsEqualApprox(b.Size)
}

// IsFinite reports whether no component is NaN or infinite.
func (r Rect2) IsFinite() bool { return r.Position.IsFinite() && r.Size.IsFinite() }

// Intersects reports whether r and b overlap by more than a border.
func (r Rect2) Intersects(b Rect2) bool {
	end, bEnd := r.End(), b.End()
	apart := r.Position.X >= bEnd.X || b.Position.X >= end.X ||
		r.Position.Y >= bEnd.Y || b.Position.Y >= end.Y
	return !apart
}

// IntersectsWith is Intersects, but can count touching as overlapping.
func (r Rect2) IntersectsWith(b Rect2, includeBorders bool) bool {
	if !includeBorders {
		return r.Intersects(b)
	}
	end, bEnd := r.End(), b.End()
	apart := r.Position.X > bEnd.X || b.Position.X > end.X ||
		r.Position.Y > bEnd.Y || b.Position.Y > end.Y
	return !apart
}

// Encloses reports whether all of b lies in r, borders included.
func (r Rect2) Encloses(b Rect2) bool {
	end, bEnd := r.End(), b.End()
	return r.Position.X <= b.Position.X && bEnd.X <= end.X &&
		r.Position.Y <= b.Position.Y && bEnd.Y <= end.Y
}

// Intersection returns the overlap, or zero if there is none.
func (r Rect2) Intersection(b Rect2) Rect2 {
	if !r.Intersects(b) {
		return Rect2{}
	}
	return spanRect2(b.Position.Max(r.Position), b.End().Min(r.End()))
}

// Merge returns the smallest rectangle that holds r and b.
func (r Rect2) Merge(b Rect2) Rect2 {
	return spanRect2(b.Position.Min(r.Position), b.End().Max(r.End()))
}

// Expand returns the smallest rectangle that holds r and reaches to.
func (r Rect2) Expand(to Vector2) Rect2 { return spanRect2(to.Min(r.Position), to.Max(r.End())) }

// GetSupport returns the corner that lies farthest in direction.
func (r Rect2) GetSupport(direction Vector2) Vector2 {
	corner := r.Position
	if direction.X > 0 {
		corner.X += r.Size.X
	}
	if direction.Y > 0 {
		corner.Y += r.Size.Y
	}
	return corner
}

// Grow moves every edge outward by amount.
func (r Rect2) Grow(amount float64) Rect2 {
	by := splatVector2(amount)
	return Rect2{r.Position.Sub(by), r.Size.Add(by.Add(by))}
}

// GrowSide moves one edge outward by amount. It panics if side is not a Side
// constant.
func (r Rect2) GrowSide(side Side, amount float64) Rect2 {
	checkMathsIndex("Rect2.GrowSide", int64(side), 4)
	var by [4]float64
	by[side] = amount
	return r.GrowIndividual(by[SideLeft], by[SideTop], by[SideRight], by[SideBottom])
}

// GrowIndividual moves each edge outward by its own amount.
func (r Rect2) GrowIndividual(left, top, right, bottom float64) Rect2 {
	before, after := NewVector2(left, top), NewVector2(right, bottom)
	return Rect2{r.Position.Sub(before), r.Size.Add(before.Add(after))}
}

// Abs returns the same rectangle with a Size that is not negative.
func (r Rect2) Abs() Rect2 { return Rect2{r.Position.Add(r.Size.Min(Vector2{})), r.Size.Abs()} }

func spanRect2(start, end Vector2) Rect2 { return Rect2{start, end.Sub(start)} }
