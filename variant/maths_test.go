package variant_test

import (
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/variant"
)

// These tests need no engine. They cover what itest/maths cannot compare with
// it: misuse, and the documented differences.

func TestMathsLayout(t *testing.T) {
	b := variant.NewBasis(variant.Vector3{X: 1, Y: 4, Z: 7}, variant.Vector3{X: 2, Y: 5, Z: 8}, variant.Vector3{X: 3, Y: 6, Z: 9})
	tr := variant.Transform3D{Basis: b, Origin: variant.Vector3{X: 10, Y: 11, Z: 12}}
	require.EqualValues(t, 48, unsafe.Sizeof(tr))
	assert.Equal(t, [12]float32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, *(*[12]float32)(unsafe.Pointer(&tr)))
}

func TestMathsMisusePanicsClearly(t *testing.T) {
	v, b := variant.Vector2i{X: 1, Y: 2}, variant.BasisIdentity
	for want, misuse := range map[string]func(){
		"integer division by zero in (1, 2) / (3, 0); check the divisor first":             func() { v.Div(variant.Vector2i{X: 3}) },
		"integer division by zero in (1, 2) % (0, 0); check the divisor first":             func() { v.Modi(0) },
		"integer division by zero in (1, 1, 1) / (0, 0, 0); check the divisor first":       func() { variant.Vector3iOne.Divi(0) },
		"integer division by zero in (1, 1, 1, 1) % (0, 0, 0, 0); check the divisor first": func() { variant.Vector4iOne.Modi(0) },
		"integer division by zero in 5 % 0; check the divisor first":                       func() { variant.Posmod(5, 0) },

		"4294967296 does not fit in the 32 bits of an integer vector or rectangle; clamp it first":  func() { v.Divi(1 << 32) },
		"-2147483649 does not fit in the 32 bits of an integer vector or rectangle; clamp it first": func() { variant.NewRect2i(0, 0, 0, math.MinInt32-1) },

		"Vector2i.At: 2 is out of range; pass 0 to 1":                   func() { v.At(variant.AxisZ) },
		"Vector2i.SetAt: -1 is out of range; pass 0 to 1":               func() { v.SetAt(-1, 0) },
		"Vector3.At: 3 is out of range; pass 0 to 2":                    func() { variant.Vector3One.At(variant.AxisW) },
		"Basis.SetAt: 3 is out of range; pass 0 to 2":                   func() { b.SetAt(3, variant.Vector3{}) },
		"Color.At: 4 is out of range; pass 0 to 3":                      func() { variant.ColorRed.At(4) },
		"AABB.GetEndpoint: 8 is out of range; pass 0 to 7":              func() { variant.AABB{}.GetEndpoint(8) },
		"Rect2.GrowSide: 4 is out of range; pass 0 to 3":                func() { variant.Rect2{}.GrowSide(4, 1) },
		"GetEulerWith: 6 is out of range; pass 0 to 5":                  func() { b.GetEulerWith(6) },
		"BasisFromEulerWith: -1 is out of range; pass 0 to 5":           func() { variant.BasisFromEulerWith(variant.Vector3{}, -1) },
		"Projection.GetProjectionPlane: 6 is out of range; pass 0 to 5": func() { variant.ProjectionIdentity.GetProjectionPlane(6) },

		"the frustum from (1.0, -1.0) to (-1.0, 1.0), at depths 1 to 9, is empty; pass left < right, bottom < top and zNear < zFar": func() {
			variant.ProjectionCreateFrustum(1, -1, -1, 1, 1, 9)
		},
	} {
		assert.PanicsWithError(t, "variant: "+want, misuse)
	}
	assert.Equal(t, variant.Vector2i{X: 1, Y: 2}, v)
	assert.Equal(t, variant.BasisIdentity, b)
}

func TestBadColorTextIsAnError(t *testing.T) {
	for _, text := range []string{"", "#", "#12345", "+fff", "reddish", "\xff"} {
		_, err := variant.ParseColor(text)
		assert.ErrorContains(t, err, "is not a colour", "%q", text)
		assert.Equal(t, variant.ColorTeal, variant.ColorFromString(text, variant.ColorTeal))
	}
	_, err := variant.ColorHTML("red")
	assert.ErrorContains(t, err, "hexadecimal digits")
}

func TestIntegerLimits(t *testing.T) {
	assert.Equal(t, variant.Vector2iMin, variant.Vector2iMin.Divi(-1))
	assert.Equal(t, variant.Vector2iMin, variant.Vector2iMax.Add(variant.Vector2iOne))
	assert.Equal(t, variant.Vector2iMin, variant.NewVector2(math.NaN(), 1e20).ToVector2i())
	assert.EqualValues(t, 1<<41, variant.NearestPo2(1<<40+1))
	assert.Zero(t, variant.NearestPo2(1<<62+1))
}

func TestFloatDivisionByZeroIsInfinite(t *testing.T) {
	assert.Equal(t, variant.Vector2Inf, variant.Vector2iOne.Divf(0))
	assert.False(t, variant.ProjectionZero.Inverse().X.IsFinite())
	assert.False(t, variant.Basis{}.Inverse().IsFinite())
}

func TestNegativeHueWraps(t *testing.T) {
	assert.Equal(t, variant.ColorFromHsv(0.75, 1, 1), variant.ColorFromHsv(-0.25, 1, 1))
	assert.Equal(t, variant.ColorRed, variant.ColorFromHsv(-1e-12, 1, 1))
}

func TestOKHSLOfGreyAndPrimaries(t *testing.T) {
	assert.Zero(t, variant.ColorGray.OkHslH())
	assert.Zero(t, variant.ColorGray.OkHslS())
	for i := 1; i < 256; i++ {
		x := float32(i) / 255
		for _, c := range []variant.Color{{R: x, A: 1}, {G: x, A: 1}, {B: x, A: 1}, {R: x, G: x, B: x, A: 1}} {
			assert.Equal(t, c.ToHTML(), variant.ColorFromOkHsl(c.OkHslH(), c.OkHslS(), c.OkHslL()).ToHTML())
		}
	}
}

var mathsSink variant.Vector3

func moveAndTurn(t variant.Transform3D) variant.Vector3 {
	t = t.InterpolateWith(t.Rotated(variant.Vector3Up, 1).Translated(variant.Vector3One), 0.5)
	return t.AffineInverse().Xform(t.Basis.GetEuler()).Normalized()
}

func TestMathsDoesNotAllocate(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		mathsSink = moveAndTurn(variant.Transform3DIdentity)
		mathsSink.SetAt(mathsSink.MaxAxisIndex(), float64(variant.Vector3iMax.Divi(3).X))
	}))
}

func BenchmarkVector3Step(b *testing.B) {
	for b.Loop() {
		mathsSink = mathsSink.Add(variant.Vector3One.Mulf(0.016)).Normalized()
	}
}

func BenchmarkTransform3DMul(b *testing.B) {
	step := variant.Transform3DIdentity.Rotated(variant.Vector3Up, 0.1).Translated(variant.Vector3One)
	for b.Loop() {
		mathsSink = step.Mul(step).Origin
	}
}
