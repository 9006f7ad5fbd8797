package variant

import (
	"math"

	"github.com/gdbridge/gdbridge/variant/internal/okhsl"
)

// ColorFromHsv returns an opaque colour from hue, saturation and value, each
// from 0 to 1. The hue wraps around.
func ColorFromHsv(h, s, v float64) Color { return ColorFromHsvWith(h, s, v, 1) }

// ColorFromHsvWith is ColorFromHsv with an alpha.
func ColorFromHsvWith(h, s, v, alpha float64) Color {
	sat, high, a := float32(s), float32(v), float32(alpha)
	if sat == 0 {
		return Color{high, high, high, a}
	}
	// In each sixth of the wheel one component is high, one low and one between.
	position := floorMod(float32(h)*6, 6)
	sixth := via64(math.Floor, position)
	along := position - sixth
	low, falling, rising := high*(1-sat), high*(1-float32(sat*along)), high*(1-float32(sat*(1-along)))
	switch sixth {
	case 0, 6: // a tiny negative hue rounds up to 6
		return Color{high, rising, low, a}
	case 1:
		return Color{falling, high, low, a}
	case 2:
		return Color{low, high, rising, a}
	case 3:
		return Color{low, falling, high, a}
	case 4:
		return Color{rising, low, high, a}
	}
	return Color{high, low, falling, a}
}

// H returns the HSV hue, from 0 to 1. It is 0 for grey.
func (c Color) H() float64 {
	high, chroma := c.valueAndChroma()
	var sixths float32
	switch {
	case chroma == 0:
		return 0
	case high == c.R:
		sixths = (c.G - c.B) / chroma
	case high == c.G:
		sixths = 2 + (c.B-c.R)/chroma
	default:
		sixths = 4 + (c.R-c.G)/chroma
	}
	return float64(floorMod(sixths/6, 1))
}

// S returns the HSV saturation.
func (c Color) S() float64 {
	high, chroma := c.valueAndChroma()
	if high == 0 {
		return 0
	}
	return float64(chroma / high)
}

// V returns the HSV value: the largest of R, G and B.
func (c Color) V() float64 {
	high, _ := c.valueAndChroma()
	return float64(high)
}

// SetH changes the HSV hue.
func (c *Color) SetH(h float64) { *c = ColorFromHsvWith(h, c.S(), c.V(), float64(c.A)) }

// SetS changes the HSV saturation.
func (c *Color) SetS(s float64) { *c = ColorFromHsvWith(c.H(), s, c.V(), float64(c.A)) }

// SetV changes the HSV value.
func (c *Color) SetV(v float64) { *c = ColorFromHsvWith(c.H(), c.S(), v, float64(c.A)) }

func (c Color) valueAndChroma() (value, chroma float32) {
	value = greaterOf(greaterOf(c.R, c.G), c.B)
	return value, value - lesserOf(lesserOf(c.R, c.G), c.B)
}

// ColorFromOkHsl returns an opaque colour from the perceptual hue, saturation
// and lightness of the OKHSL space, each from 0 to 1.
func ColorFromOkHsl(h, s, l float64) Color { return ColorFromOkHslWith(h, s, l, 1) }

// ColorFromOkHslWith is ColorFromOkHsl with an alpha. It clamps the result to [0, 1].
func ColorFromOkHslWith(h, s, l, alpha float64) Color {
	r, g, b := okhsl.ToLinear(h, s, l)
	return NewColorWith(r, g, b, alpha).LinearToSrgb().Clamp()
}

// OkHslH returns the OKHSL hue, from 0 to 1. It means nothing for grey.
func (c Color) OkHslH() float64 {
	h, _, _ := c.toOKHSL()
	return h
}

// OkHslS returns the OKHSL saturation, from 0 to 1.
func (c Color) OkHslS() float64 {
	_, s, _ := c.toOKHSL()
	return s
}

// OkHslL returns the OKHSL lightness, from 0 to 1.
func (c Color) OkHslL() float64 {
	_, _, l := c.toOKHSL()
	return l
}

// SetOkHslH changes the OKHSL hue.
func (c *Color) SetOkHslH(h float64) {
	_, s, l := c.toOKHSL()
	*c = ColorFromOkHslWith(h, s, l, float64(c.A))
}

// SetOkHslS changes the OKHSL saturation.
func (c *Color) SetOkHslS(s float64) {
	h, _, l := c.toOKHSL()
	*c = ColorFromOkHslWith(h, s, l, float64(c.A))
}

// SetOkHslL changes the OKHSL lightness.
func (c *Color) SetOkHslL(l float64) {
	h, s, _ := c.toOKHSL()
	*c = ColorFromOkHslWith(h, s, l, float64(c.A))
}

func (c Color) toOKHSL() (h, s, l float64) {
	unit := func(x float64) float64 {
		if math.IsNaN(x) {
			return 0
		}
		return float64(float32(clampTo(x, 0, 1)))
	}
	c = c.SrgbToLinear()
	h, s, l = okhsl.FromLinear(float64(c.R), float64(c.G), float64(c.B))
	return unit(h), unit(s), unit(l)
}
