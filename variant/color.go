package variant

import "math"

// NewColor returns an opaque colour.
func NewColor(r, g, b float64) Color { return NewColorWith(r, g, b, 1) }

// NewColorWith rounds its arguments to float32.
func NewColorWith(r, g, b, a float64) Color { return colorOf(NewVector4(r, g, b, a)) }

// WithAlpha returns c with another alpha.
func (c Color) WithAlpha(alpha float64) Color { return Color{c.R, c.G, c.B, float32(alpha)} }

// String formats c as the engine prints it.
func (c Color) String() string {
	f := func(x float32) string { return formatDecimals(x, 4) }
	return "(" + f(c.R) + ", " + f(c.G) + ", " + f(c.B) + ", " + f(c.A) + ")"
}

// At returns R, G, B or A. It panics unless i is 0 to 3.
func (c Color) At(i int64) float64 {
	checkMathsIndex("Color.At", i, 4)
	return c.vector().At(Axis(i))
}

// SetAt changes R, G, B or A. It panics unless i is 0 to 3.
func (c *Color) SetAt(i int64, value float64) {
	checkMathsIndex("Color.SetAt", i, 4)
	*[...]*float32{&c.R, &c.G, &c.B, &c.A}[i] = float32(value)
}

// Add returns c + b. Like all the operators, it includes alpha.
func (c Color) Add(b Color) Color { return colorOf(c.vector().Add(b.vector())) }

// Sub returns c - b.
func (c Color) Sub(b Color) Color { return colorOf(c.vector().Sub(b.vector())) }

// Mul multiplies component by component.
func (c Color) Mul(b Color) Color { return colorOf(c.vector().Mul(b.vector())) }

// Div divides component by component.
func (c Color) Div(b Color) Color { return colorOf(c.vector().Div(b.vector())) }

// Mulf returns c * s.
func (c Color) Mulf(s float64) Color { return colorOf(c.vector().Mulf(s)) }

// Divf returns c / s.
func (c Color) Divf(s float64) Color { return colorOf(c.vector().Divf(s)) }

// Neg is -c in a script: one minus each component, alpha too.
func (c Color) Neg() Color { return Color{1, 1, 1, 1}.Sub(c) }

// Inverted returns one minus R, G and B, and keeps alpha.
func (c Color) Inverted() Color { return Color{1 - c.R, 1 - c.G, 1 - c.B, c.A} }

// Clamp limits each component to [0, 1].
func (c Color) Clamp() Color { return c.ClampWith(Color{}, Color{1, 1, 1, 1}) }

// ClampWithMin limits each component to the range from that of lo to 1.
func (c Color) ClampWithMin(lo Color) Color { return c.ClampWith(lo, Color{1, 1, 1, 1}) }

// ClampWith limits each component to the range given by those of lo and hi.
func (c Color) ClampWith(lo, hi Color) Color {
	return colorOf(c.vector().Clamp(lo.vector(), hi.vector()))
}

// Lerp interpolates linearly from c at weight 0 to to at weight 1, and beyond.
func (c Color) Lerp(to Color, weight float64) Color {
	return colorOf(c.vector().Lerp(to.vector(), weight))
}

// Lightened moves c toward white by amount, from 0 to 1, and keeps alpha.
func (c Color) Lightened(amount float64) Color {
	return c.Lerp(Color{1, 1, 1, 1}, amount).WithAlpha(float64(c.A))
}

// Darkened moves c toward black by amount, from 0 to 1, and keeps alpha.
func (c Color) Darkened(amount float64) Color {
	k := 1 - float32(amount)
	return Color{c.R * k, c.G * k, c.B * k, c.A}
}

// Blend paints over on top of c. Neither has its alpha multiplied in.
func (c Color) Blend(over Color) Color {
	through := 1 - over.A
	alpha := float32(c.A*through) + over.A
	if alpha == 0 {
		return Color{}
	}
	sum := c.vector().times(c.A).times(through).Add(over.vector().times(over.A))
	return colorOf(sum.over(alpha)).WithAlpha(float64(alpha))
}

// GetLuminance returns the Rec. 709 luminance of a linear colour.
func (c Color) GetLuminance() float64 { return c.vector().xyz().Dot(Vector3{0.2126, 0.7152, 0.0722}) }

// SrgbToLinear removes the sRGB transfer curve, and keeps alpha.
func (c Color) SrgbToLinear() Color {
	return c.mapRGB(func(x float64) float64 {
		if x < 0.04045 {
			return x / 12.92
		}
		return math.Pow((x+0.055)/1.055, 2.4)
	})
}

// LinearToSrgb applies the sRGB transfer curve, and keeps alpha.
func (c Color) LinearToSrgb() Color {
	return c.mapRGB(func(x float64) float64 {
		if x < 0.0031308 {
			return x * 12.92
		}
		return 1.055*math.Pow(x, 1/2.4) - 0.055
	})
}

// IsEqualApprox reports whether each pair of components is nearly equal.
func (c Color) IsEqualApprox(b Color) bool { return c.vector().IsEqualApprox(b.vector()) }

func (c Color) mapRGB(f func(float64) float64) Color {
	return Color{via64(f, c.R), via64(f, c.G), via64(f, c.B), c.A}
}

func (c Color) vector() Vector4 { return Vector4{c.R, c.G, c.B, c.A} }

func colorOf(v Vector4) Color { return Color{v.X, v.Y, v.Z, v.W} }
