package api

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// checkPacked sends two different items through Go's writes, a generated method and a script.
func checkPacked[A any, P interface {
	*A
	Append(...T)
	At(int) T
	Set(int, T)
	Resize(int)
	Reverse()
	ToSlice() []T
}, T any](t *testing.T, want variant.Type, x, y T) {
	t.Run(want.String(), func(t *testing.T) {
		var zero T
		p := P(new(A))
		p.Append(x, x)
		p.Set(1, y)
		p.Resize(3)
		p.Reverse()
		assert.Equal(t, []T{zero, y, x}, p.ToSlice())
		assert.Equal(t, want, variant.New(*p).Type())

		script := gdtest.Instantiate(t, "func last_two(p):\n\tp.remove_at(0)\n\treturn p")
		back := gdtest.Call[A](t, script, "last_two", *p)
		assert.Equal(t, []T{y, x}, P(&back).ToSlice())
		assert.Len(t, p.ToSlice(), 3, "it crosses by value")
		assert.ErrorContains(t, panicOf(func() { p.At(3) }), "out of range")
	})
}

func TestAllTenPackedArrays(t *testing.T) {
	checkPacked[variant.PackedByteArray](t, variant.TypePackedByteArray, byte(1), 255)
	checkPacked[variant.PackedInt32Array](t, variant.TypePackedInt32Array, int32(-1), 1<<30)
	checkPacked[variant.PackedInt64Array](t, variant.TypePackedInt64Array, int64(-1), 1<<62)
	checkPacked[variant.PackedFloat32Array](t, variant.TypePackedFloat32Array, float32(0.1), -2)
	checkPacked[variant.PackedFloat64Array](t, variant.TypePackedFloat64Array, 0.1, 1e300)
	checkPacked[variant.PackedStringArray](t, variant.TypePackedStringArray, "a", "é")
	checkPacked[variant.PackedVector2Array](t, variant.TypePackedVector2Array, variant.Vector2{X: 1}, variant.Vector2{Y: 2})
	checkPacked[variant.PackedVector3Array](t, variant.TypePackedVector3Array, variant.Vector3{X: 1}, variant.Vector3{Z: 2})
	checkPacked[variant.PackedVector4Array](t, variant.TypePackedVector4Array, variant.Vector4{X: 1}, variant.Vector4{W: 2})
	checkPacked[variant.PackedColorArray](t, variant.TypePackedColorArray, variant.Color{R: 1}, variant.Color{A: 0.5})
}

func addressOf(p variant.PackedByteArray) (address uintptr) {
	p.Read(func(s []byte) { address = uintptr(unsafe.Pointer(&s[0])) })
	return address
}

func TestPackedArraysCrossWithoutACopy(t *testing.T) {
	pixels := variant.NewPackedByteArray(1, 2, 3, 4)
	before := addressOf(pixels)
	pixels.Write(func(s []byte) { s[0] = 9 })
	assert.Equal(t, before, addressOf(pixels), "a sole holder writes in place")

	image := godot.ImageCreateFromData(2, 2, false, godot.ImageFormatL8, pixels)
	assert.Equal(t, before, addressOf(image.GetData()))

	pixels.Write(func(s []byte) { s[0] = 0 })
	assert.Equal(t, []byte{9, 2, 3, 4}, image.GetData().ToSlice(), "a write to a shared buffer copies it first")
}

func TestAViewOutlivesChangesAndItsArray(t *testing.T) {
	p := variant.NewPackedFloat32Array(1, 2)
	view := p.View()
	p.Set(0, 7)
	p.Clear()
	ref.Collect()
	require.Equal(t, 2, view.Len())
	var got []float32
	for _, x := range view.All() {
		got = append(got, x)
	}
	assert.Equal(t, []float32{1, 2}, got)
}

func TestAnArrayCannotMoveDuringWrite(t *testing.T) {
	p := variant.NewPackedByteArray(1, 2)
	p.Write(func([]byte) {
		assert.Error(t, panicOf(func() { p.Resize(1 << 20) }))
		assert.Error(t, panicOf(p.Clear))
		assert.Error(t, panicOf(func() { variant.New(p) }))
	})
	assert.Equal(t, []byte{1, 2}, p.ToSlice())
}

func TestByteArrayMethods(t *testing.T) {
	var p variant.PackedByteArray
	p.Resize(4)
	p.EncodeS32(0, -2)
	assert.Equal(t, "feffffff", p.HexEncode())
	assert.Equal(t, []int32{-2}, p.ToInt32Array().ToSlice())
	assert.Equal(t, p.ToSlice(), p.CompressWith(int64(godot.FileAccessCompressionGzip)).
		DecompressWith(4, int64(godot.FileAccessCompressionGzip)).ToSlice())
}
