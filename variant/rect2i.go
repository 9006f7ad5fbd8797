package variant

// NewRect2i panics if an argument does not fit in 32 bits, as do the Grow
// methods.
func NewRect2i(x, y, width, height int64) Rect2i {
	return Rect2i{NewVector2i(x, y), NewVector2i(width, height)}
}

// ToRect2 converts position and size to float32.
func (r Rect2i) ToRect2() Rect2 { return Rect2{r.Position.ToVector2(), r.Size.ToVector2()} }

// String formats r as the engine prints it.
func (r Rect2i) String() string {
	return "[P: " + r.Position.String() + ", S: " + r.Size.String() + "]"
}

// End returns the corner opposite Position.
func (r Rect2i) End() Vector2i { return r.Position.Add(r.Size) }

// SetEnd changes Size so that r ends at end.
func (r *Rect2i) SetEnd(end Vector2i) { r.Size = end.Sub(r.Position) }

// GetCenter returns the middle, rounded toward Position.
func (r Rect2i) GetCenter() Vector2i { return r.Position.Add(r.Size.Divi(2)) }

// GetArea returns width times height. It wraps at 32 bits.
func (r Rect2i) GetArea() int64 { return int64(r.Size.X * r.Size.Y) }

// HasArea reports whether width and height are positive.
func (r Rect2i) HasArea() bool { return r.Size.X > 0 && r.Size.Y > 0 }

// HasPoint reports whether point is inside. The right and bottom edges are
// outside.
func (r Rect2i) HasPoint(point Vector2i) bool {
	end := r.End()
	outside := point.X < r.Position.X || point.X >= end.X ||
		point.Y < r.Position.Y || point.Y >= end.Y
	return !outside
}

// Intersects reports whether r and b overlap by more than a border.
func (r Rect2i) Intersects(b Rect2i) bool {
	end, bEnd := r.End(), b.End()
	apart := r.Position.X >= bEnd.X || b.Position.X >= end.X ||
		r.Position.Y >= bEnd.Y || b.Position.Y >= end.Y
	return !apart
}

// Encloses reports whether all of b lies in r, borders included.
func (r Rect2i) Encloses(b Rect2i) bool {
	end, bEnd := r.End(), b.End()
	return r.Position.X <= b.Position.X && bEnd.X <= end.X &&
		r.Position.Y <= b.Position.Y && bEnd.Y <= end.Y
}

// Intersection returns the overlap, or zero if there is none.
func (r Rect2i) Intersection(b Rect2i) Rect2i {
	if !r.Intersects(b) {
		return Rect2i{}
	}
	return spanRect2i(b.Position.Max(r.Position), b.End().Min(r.End()))
}

// Merge returns the smallest rectangle that holds r and b.
func (r Rect2i) Merge(b Rect2i) Rect2i {
	return spanRect2i(b.Position.Min(r.Position), b.End().Max(r.End()))
}

// Expand returns the smallest rectangle that holds r and reaches to.
func (r Rect2i) Expand(to Vector2i) Rect2i { return spanRect2i(to.Min(r.Position), to.Max(r.End())) }

// Grow moves every edge outward by amount.
func (r Rect2i) Grow(amount int64) Rect2i {
	by := splatVector2i(amount)
	return Rect2i{r.Position.Sub(by), r.Size.Add(by.Add(by))}
}

// GrowSide moves one edge outward by amount. It panics if side is not a Side
// constant.
func (r Rect2i) GrowSide(side Side, amount int64) Rect2i {
	checkMathsIndex("Rect2i.GrowSide", int64(side), 4)
	var by [4]int64
	by[side] = amount
	return r.GrowIndividual(by[SideLeft], by[SideTop], by[SideRight], by[SideBottom])
}

// GrowIndividual moves each edge outward by its own amount.
func (r Rect2i) GrowIndividual(left, top, right, bottom int64) Rect2i {
	before, after := NewVector2i(left, top), NewVector2i(right, bottom)
	return Rect2i{r.Position.Sub(before), r.Size.Add(before.Add(after))}
}

// Abs returns the same rectangle with a Size that is not negative.
func (r Rect2i) Abs() Rect2i { return Rect2i{r.Position.Add(r.Size.Min(Vector2i{})), r.Size.Abs()} }

func spanRect2i(start, end Vector2i) Rect2i { return Rect2i{start, end.Sub(start)} }
