package variant

// The engine's Plane constants: the planes through two axes. Treat them as
// read-only.
var (
	PlaneYz = Plane{Normal: Vector3{1, 0, 0}}
	PlaneXz = Plane{Normal: Vector3{0, 1, 0}}
	PlaneXy = Plane{Normal: Vector3{0, 0, 1}}
)

// NewPlane returns the plane ax + by + cz = d.
func NewPlane(a, b, c, d float64) Plane { return Plane{NewVector3(a, b, c), float32(d)} }

// PlaneFromNormalPoint returns the plane through point with the given normal.
func PlaneFromNormalPoint(normal, point Vector3) Plane { return Plane{normal, normal.dot(point)} }

// PlaneFromPoints returns the plane through three points, facing the side from
// which they run clockwise. Points on one line give the zero Plane.
func PlaneFromPoints(a, b, c Vector3) Plane {
	return PlaneFromNormalPoint(a.Sub(c).Cross(a.Sub(b)).Normalized(), a)
}

// String formats p as the engine prints it.
func (p Plane) String() string {
	return "[N: " + p.Normal.String() + ", D: " + formatReal(p.D, "") + "]"
}

// Neg returns the same plane facing the other way.
func (p Plane) Neg() Plane { return Plane{p.Normal.Neg(), -p.D} }

// Normalized returns the same plane with a normal of length 1, or the zero
// Plane if the normal is zero.
func (p Plane) Normalized() Plane {
	l := p.Normal.length()
	if l == 0 {
		return Plane{}
	}
	return Plane{p.Normal.over(l), p.D / l}
}

// GetCenter returns the point of p that is closest to the origin.
func (p Plane) GetCenter() Vector3 { return p.Normal.times(p.D) }

// IsEqualApprox reports whether Normal and D are nearly equal to those of b.
func (p Plane) IsEqualApprox(b Plane) bool {
	return p.Normal.IsEqualApprox(b.Normal) && nearlyEqual(p.D, b.D)
}

// IsFinite reports whether no component is NaN or infinite.
func (p Plane) IsFinite() bool { return p.Normal.IsFinite() && finite32(p.D) }

// IsPointOver reports whether point is on the side that the normal points to.
func (p Plane) IsPointOver(point Vector3) bool { return p.Normal.dot(point) > p.D }

// DistanceTo returns the height of point over p, which is negative below it.
func (p Plane) DistanceTo(point Vector3) float64 { return float64(p.Normal.dot(point) - p.D) }

// HasPoint reports whether point is within 1e-5 of p.
func (p Plane) HasPoint(point Vector3) bool { return p.HasPointWith(point, approxEpsilon) }

// HasPointWith reports whether point is within tolerance of p.
func (p Plane) HasPointWith(point Vector3, tolerance float64) bool {
	return absOf(float32(p.DistanceTo(point))) <= float32(tolerance)
}

// Project returns the point of p that is closest to point.
func (p Plane) Project(point Vector3) Vector3 { return point.Sub(p.Normal.Mulf(p.DistanceTo(point))) }

// Intersect3 returns the point where three planes meet, if there is just one.
func (p Plane) Intersect3(b, c Plane) (Vector3, bool) {
	pb, bc, cp := p.Normal.Cross(b.Normal), b.Normal.Cross(c.Normal), c.Normal.Cross(p.Normal)
	volume := pb.dot(c.Normal)
	if nearlyZero(volume) {
		return Vector3{}, false
	}
	return bc.times(p.D).Add(cp.times(b.D)).Add(pb.times(c.D)).over(volume), true
}

// IntersectsRay returns the point where a ray crosses p. A parallel ray misses.
func (p Plane) IntersectsRay(from, dir Vector3) (Vector3, bool) {
	return p.crossing(from, dir, inf32)
}

// IntersectsSegment returns the point where a segment crosses p. A parallel
// segment misses.
func (p Plane) IntersectsSegment(from, to Vector3) (Vector3, bool) {
	return p.crossing(from, to.Sub(from), 1+approxEpsilon)
}

// crossing finds from + t·dir on p, for t between about 0 and limit.
func (p Plane) crossing(from, dir Vector3, limit float32) (Vector3, bool) {
	climb := p.Normal.dot(dir)
	t := -float32(p.DistanceTo(from)) / climb
	if nearlyZero(climb) || t < -approxEpsilon || t > limit {
		return Vector3{}, false
	}
	return from.Add(dir.times(t)), true
}
