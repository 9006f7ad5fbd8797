package variant

import "math"

// IntersectsPlane reports whether a has corners on both sides of plane. A
// corner on the plane counts as below it.
func (a AABB) IntersectsPlane(plane Plane) bool {
	over := 0
	for i := range int64(8) {
		if plane.DistanceTo(a.GetEndpoint(i)) > 0 {
			over++
		}
	}
	return over > 0 && over < 8
}

// IntersectsSegment returns the first point of the segment that lies in a.
func (a AABB) IntersectsSegment(from, to Vector3) (Vector3, bool) {
	dir := to.Sub(from)
	t, _, ok := a.clipLine(from, dir, 0, 1)
	if !ok {
		return Vector3{}, false
	}
	return from.Add(dir.times(t)), true
}

// IntersectsRay returns the first point of the ray that lies in a.
func (a AABB) IntersectsRay(from, dir Vector3) (Vector3, bool) {
	t, face, ok := a.clipLine(from, dir, 0, math.MaxFloat32)
	if !ok {
		return Vector3{}, false
	}
	hit := from.Add(dir.times(t))
	if t > 0 {
		// Rounding must not leave the hit just outside the face.
		hit.SetAt(face, a.GetSupport(dir.Neg()).At(face))
	}
	return hit, true
}

// clipLine narrows [enter, leave] to the t for which from + t·dir is between
// each pair of faces. It returns the first such t and the axis that decided it.
func (a AABB) clipLine(from, dir Vector3, enter, leave float32) (t float32, face Axis, ok bool) {
	toStart, toEnd := a.Position.Sub(from), a.End().Sub(from)
	for axis := range Axis(3) {
		near, far, speed := float32(toStart.At(axis)), float32(toEnd.At(axis)), float32(dir.At(axis))
		if speed == 0 {
			if near > 0 || far < 0 {
				return 0, 0, false
			}
			continue
		}
		if speed < 0 {
			near, far = far, near
		}
		if near/speed > enter {
			enter, face = near/speed, axis
		}
		leave = lesserOf(far/speed, leave)
	}
	return enter, face, enter <= leave
}
