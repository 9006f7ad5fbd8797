package variant

// Dot returns the dot product.
func (v Vector4) Dot(b Vector4) float64 { return float64(v.dot(b)) }

// Length returns the Euclidean length.
func (v Vector4) Length() float64 { return float64(v.length()) }

// LengthSquared returns the square of the length, which is cheaper.
func (v Vector4) LengthSquared() float64 { return float64(v.dot(v)) }

// DistanceTo returns the distance between two points.
func (v Vector4) DistanceTo(to Vector4) float64 { return to.Sub(v).Length() }

// DistanceSquaredTo returns the square of the distance, which is cheaper.
func (v Vector4) DistanceSquaredTo(to Vector4) float64 { return to.Sub(v).LengthSquared() }

// DirectionTo returns the unit vector from v toward to, or zero if they
// coincide.
func (v Vector4) DirectionTo(to Vector4) Vector4 { return to.Sub(v).Normalized() }

// Normalized returns v scaled to length 1. The zero vector stays zero.
func (v Vector4) Normalized() Vector4 {
	sq := v.dot(v)
	if sq == 0 {
		return Vector4{}
	}
	return v.over(sqrt32(sq))
}

// IsNormalized reports whether the length is nearly 1.
func (v Vector4) IsNormalized() bool { return nearlyUnit(v.dot(v)) }

func (v Vector4) dot(b Vector4) float32 {
	return float32(v.X*b.X) + float32(v.Y*b.Y) + float32(v.Z*b.Z) + float32(v.W*b.W)
}

func (v Vector4) length() float32 { return sqrt32(v.dot(v)) }
