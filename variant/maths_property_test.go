package variant_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/variant"
)

// forMathsSeeds runs a property on the same examples every time.
func forMathsSeeds[V any](gen *rapid.Generator[V], property func(V)) {
	for seed := range 200 {
		property(gen.Example(seed))
	}
}

func vectorsWithin(limit float32) *rapid.Generator[variant.Vector3] {
	return rapid.Custom(func(t *rapid.T) variant.Vector3 {
		x := rapid.Float32Range(-limit, limit)
		return variant.Vector3{X: x.Draw(t, "x"), Y: x.Draw(t, "y"), Z: x.Draw(t, "z")}
	})
}

// A fused multiply-add would break this.
func TestParallelVectorsHaveNoCrossProduct(t *testing.T) {
	forMathsSeeds(vectorsWithin(1000), func(v variant.Vector3) {
		flat := variant.Vector2{X: v.X, Y: v.Y}
		assert.Zero(t, v.Cross(v).Length())
		assert.Zero(t, flat.Cross(flat))
		assert.Zero(t, variant.Transform2D{X: flat, Y: flat}.Determinant())
	})
}

func TestEulerAnglesRoundTrip(t *testing.T) {
	forMathsSeeds(vectorsWithin(math.Pi), func(euler variant.Vector3) {
		for order := range variant.EulerOrderZYX + 1 {
			b := variant.BasisFromEulerWith(euler, order)
			back := variant.BasisFromEulerWith(b.GetEulerWith(order), order)
			assert.InDelta(t, 1, math.Abs(b.ToQuaternion().Dot(back.ToQuaternion())), 1e-5, "%v in order %d", euler, order)
		}
	})
}

func TestInversesUndoTransforms(t *testing.T) {
	forMathsSeeds(rapid.SliceOfN(vectorsWithin(3), 4, 4), func(v []variant.Vector3) {
		tr := variant.Transform3D{Basis: variant.BasisFromEuler(v[0]).ScaledLocal(v[1].Abs().Maxf(0.5)), Origin: v[2]}
		moved := tr.Xform(v[3])
		assert.InDelta(t, 0, tr.AffineInverse().Xform(moved).DistanceTo(v[3]), 1e-4)
		assert.InDelta(t, 0, tr.ToProjection().Inverse().ToTransform3D().Xform(moved).DistanceTo(v[3]), 1e-4)
	})
}

func TestColorPackingRoundTrips(t *testing.T) {
	forMathsSeeds(rapid.Int64(), func(packed int64) {
		assert.Equal(t, packed, variant.ColorHex64(packed).ToRgba64())
		c := variant.ColorHex(packed)
		assert.Equal(t, packed&math.MaxUint32, c.ToRgba32())
		assert.Equal(t, c, variant.ColorFromString(c.ToHTML(), variant.Color{R: -1}))
	})
}
