// Package okhsl converts between linear sRGB and OKHSL, a perceptual colour
// space that fits the sRGB gamut in Oklab to a cylinder.
//
// The matrices and fitted coefficients are those that define the two spaces.
package okhsl

import "math"

// midSaturation is the saturation at which chroma reaches its middle anchor.
const midSaturation = 0.8

// ToLinear converts hue, saturation and lightness, each from 0 to 1.
func ToLinear(h, s, l float64) (r, g, b float64) {
	if l == 0 || l == 1 {
		return l, l, l
	}
	sin, cos := math.Sincos(2 * math.Pi * h)
	lightness := untoe(l)
	inner, outer := chromaCurves(lightness, cos, sin)
	chroma := inner.at(s / midSaturation)
	if s >= midSaturation {
		chroma = outer.at((s - midSaturation) / (1 - midSaturation))
	}
	rgb := labToLinear(vec{lightness, chroma * cos, chroma * sin})
	return rgb[0], rgb[1], rgb[2]
}

// FromLinear undoes ToLinear. Grey has a hue and a saturation of 0.
func FromLinear(r, g, b float64) (h, s, l float64) {
	lms := linearToLMS.apply(vec{r, g, b})
	lab := rootsToLab.apply(vec{math.Cbrt(lms[0]), math.Cbrt(lms[1]), math.Cbrt(lms[2])})
	if r == g && g == b {
		return 0, 0, toe(lab[0])
	}
	chroma := math.Hypot(lab[1], lab[2])
	inner, outer := chromaCurves(lab[0], lab[1]/chroma, lab[2]/chroma)
	s = midSaturation * inner.solve(chroma)
	if chroma >= outer.start {
		s = midSaturation + (1-midSaturation)*outer.solve(chroma)
	}
	return 0.5 + math.Atan2(-lab[2], -lab[1])/(2*math.Pi), s, toe(lab[0])
}

// The toe bends Oklab's lightness to resemble CIELAB's near black.
const (
	toe1 = 0.206
	toe2 = 0.03
	toe3 = (1 + toe1) / (1 + toe2)
)

func toe(x float64) float64 {
	p := toe3*x - toe1
	return (p + math.Sqrt(p*p+4*toe2*toe3*x)) / 2
}

func untoe(x float64) float64 { return x * (x + toe1) / (toe3 * (x + toe2)) }

// curve is the rational function that leaves start with the given slope at 0
// and reaches end at 1.
type curve struct{ start, slope, end float64 }

func (c curve) bend() float64 { return 1 - c.slope/(c.end-c.start) }

func (c curve) at(t float64) float64 { return c.start + t*c.slope/(1-c.bend()*t) }

func (c curve) solve(y float64) float64 { return (y - c.start) / (c.slope + c.bend()*(y-c.start)) }

// chromaCurves returns the two pieces that map saturation to chroma, for the
// hue with the unit direction (a, b).
func chromaCurves(lightness, a, b float64) (inner, outer curve) {
	up, down := lightness, 1-lightness
	cuspL, cuspC := cusp(a, b)
	edge := maxChroma(lightness, a, b, cuspL, cuspC)
	bulge := edge / min(up*cuspC/cuspL, down*cuspC/(1-cuspL))

	s, t := smoothSlopes(a, b)
	mid := 0.9 * bulge * softMin(up*s, down*t, 4)
	low := softMin(up*0.4, down*0.8, 2)
	inner = curve{0, midSaturation * low, mid}
	outer = curve{mid, (1 - midSaturation) * mid * mid / (midSaturation * midSaturation * low), edge}
	return inner, outer
}

func softMin(x, y, power float64) float64 {
	return math.Pow(math.Pow(x, -power)+math.Pow(y, -power), -1/power)
}

// smoothSlopes is a smooth fit to the slopes of the gamut's lower and upper edge.
func smoothSlopes(a, b float64) (lower, upper float64) {
	lower = 0.11516993 + 1/(7.44778970+4.15901240*b+
		a*(-2.19557347+1.75198401*b+a*(-2.13704948-10.02301043*b+a*(-4.24894561+5.38770819*b+4.69891013*a))))
	upper = 0.11239642 + 1/(1.61320320-0.68124379*b+
		a*(0.40370612+0.90148123*b+a*(-0.27087943+0.61223990*b+a*(0.00299215-0.45399568*b-0.14661872*a))))
	return lower, upper
}
