package variant

import "math"

// ColorFromRgba8 returns an opaque colour from components of 0 to 255.
func ColorFromRgba8(r, g, b int64) Color { return ColorFromRgba8With(r, g, b, 255) }

// ColorFromRgba8With is ColorFromRgba8 with an alpha of 0 to 255.
func ColorFromRgba8With(r, g, b, a int64) Color {
	return Color{float32(r), float32(g), float32(b), float32(a)}.Divf(math.MaxUint8)
}

// ColorHex unpacks 0xRRGGBBAA. It ignores higher bits.
func ColorHex(rgba int64) Color { return unpackColor(rgba, 8) }

// ColorHex64 unpacks 0xRRRRGGGGBBBBAAAA.
func ColorHex64(rgba int64) Color { return unpackColor(rgba, 16) }

// ColorFromRgbe9995 unpacks three 9-bit mantissas that share a 5-bit exponent,
// with red in the lowest bits.
func ColorFromRgbe9995(rgbe int64) Color {
	const bias, mantissa = 15, 9
	channel := func(i int) float64 {
		return math.Ldexp(float64(rgbe>>(mantissa*i)&0x1ff), int(rgbe>>27&0x1f)-bias-mantissa)
	}
	return NewColor(channel(0), channel(1), channel(2))
}

// ToRgba32 packs c as 0xRRGGBBAA. Like the other packing methods, it wraps
// components outside [0, 1]: call Clamp first.
func (c Color) ToRgba32() int64 { return packColor(8, c.R, c.G, c.B, c.A) }

// ToArgb32 packs c as 0xAARRGGBB.
func (c Color) ToArgb32() int64 { return packColor(8, c.A, c.R, c.G, c.B) }

// ToAbgr32 packs c as 0xAABBGGRR.
func (c Color) ToAbgr32() int64 { return packColor(8, c.A, c.B, c.G, c.R) }

// ToRgba64 packs c as 0xRRRRGGGGBBBBAAAA.
func (c Color) ToRgba64() int64 { return packColor(16, c.R, c.G, c.B, c.A) }

// ToArgb64 packs c as 0xAAAARRRRGGGGBBBB.
func (c Color) ToArgb64() int64 { return packColor(16, c.A, c.R, c.G, c.B) }

// ToAbgr64 packs c as 0xAAAABBBBGGGGRRRR.
func (c Color) ToAbgr64() int64 { return packColor(16, c.A, c.B, c.G, c.R) }

// R8 returns R on a scale of 0 to 255, clamped.
func (c Color) R8() int64 { return toByteScale(c.R) }

// SetR8 sets R on a scale of 0 to 255, clamped.
func (c *Color) SetR8(value int64) { c.R = fromByteScale(value) }

// G8 returns G on a scale of 0 to 255, clamped.
func (c Color) G8() int64 { return toByteScale(c.G) }

// SetG8 sets G on a scale of 0 to 255, clamped.
func (c *Color) SetG8(value int64) { c.G = fromByteScale(value) }

// B8 returns B on a scale of 0 to 255, clamped.
func (c Color) B8() int64 { return toByteScale(c.B) }

// SetB8 sets B on a scale of 0 to 255, clamped.
func (c *Color) SetB8(value int64) { c.B = fromByteScale(value) }

// A8 returns A on a scale of 0 to 255, clamped.
func (c Color) A8() int64 { return toByteScale(c.A) }

// SetA8 sets A on a scale of 0 to 255, clamped.
func (c *Color) SetA8(value int64) { c.A = fromByteScale(value) }

func toByteScale(x float32) int64 { return quantize(clampTo(x, 0, 1), math.MaxUint8) }

func fromByteScale(n int64) float32 { return float32(clampTo(n, 0, math.MaxUint8)) / math.MaxUint8 }

func quantize(x, full float32) int64 { return int64(truncInt32(math.Round(float64(x * full)))) }

func packColor(bits int, channels ...float32) (packed int64) {
	full := int64(1)<<bits - 1
	for _, x := range channels {
		packed = packed<<bits | quantize(x, float32(full))&full
	}
	return packed
}

func unpackColor(packed int64, bits int) Color {
	full := int64(1)<<bits - 1
	channel := func(i int) float32 { return float32(packed>>(bits*i)&full) / float32(full) }
	return Color{channel(3), channel(2), channel(1), channel(0)}
}
