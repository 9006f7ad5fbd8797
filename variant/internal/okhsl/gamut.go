package okhsl

import "math"

type (
	vec    [3]float64
	matrix [3]vec
)

func (v vec) dot(w vec) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vec) mul(w vec) vec { return vec{v[0] * w[0], v[1] * w[1], v[2] * w[2]} }

func (m *matrix) apply(v vec) vec { return vec{m[0].dot(v), m[1].dot(v), m[2].dot(v)} }

// Oklab is a linear map of the cube roots of the cone responses L, M and S.
var (
	linearToLMS = matrix{
		{0.4122214708, 0.5363325363, 0.0514459929},
		{0.2119034982, 0.6806995451, 0.1073969566},
		{0.0883024619, 0.2817188376, 0.6299787005},
	}
	rootsToLab = matrix{
		{0.2104542553, 0.7936177850, -0.0040720468},
		{1.9779984951, -2.4285922050, 0.4505937099},
		{0.0259040371, 0.7827717662, -0.8086757660},
	}
	labToRoots = matrix{
		{1, 0.3963377774, 0.2158037573},
		{1, -0.1055613458, -0.0638541728},
		{1, -0.0894841775, -1.2914855480},
	}
	lmsToLinear = matrix{
		{4.0767416621, -3.3077115913, 0.2309699292},
		{-1.2684380046, 2.6097574011, -0.3413193965},
		{-0.0041960863, -0.7034186147, 1.7076147010},
	}
)

func labToLinear(lab vec) vec {
	roots := labToRoots.apply(lab)
	return lmsToLinear.apply(roots.mul(roots).mul(roots))
}

// halley takes one step of Halley's method toward the chroma at which a channel
// equals target. It also reports whether the channel rises along that step.
func halley(channel int, target, lightness, chroma, a, b float64) (step float64, rising bool) {
	roots := labToRoots.apply(vec{lightness, chroma * a, chroma * b})
	rate := labToRoots.apply(vec{0, a, b})
	weights := lmsToLinear[channel]
	f := weights.dot(roots.mul(roots).mul(roots)) - target
	f1 := 3 * weights.dot(rate.mul(roots).mul(roots))
	f2 := 6 * weights.dot(rate.mul(rate).mul(roots))
	gain := f1 / (f1*f1 - f*f2/2)
	return -f * gain, gain >= 0
}

// Pure red and blue lie on jumps between the fits in cusp. primaryMargin keeps
// them on the side that reaches them, even after their hue is rounded to float32.
const primaryMargin = 1e-6

// cusp returns the lightness and chroma of the most colourful sRGB colour of a hue.
func cusp(a, b float64) (lightness, chroma float64) {
	// A polynomial guesses the saturation at which the first channel reaches 0.
	channel, k := 2, [5]float64{1.35733652, -0.00915799, -1.15130210, -0.50559606, 0.00692167}
	switch {
	case -1.88170328*a-0.80936493*b > 1+primaryMargin:
		channel, k = 0, [5]float64{1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245}
	case 1.81444104*a-1.19445276*b > 1+math.Copysign(primaryMargin, b):
		channel, k = 1, [5]float64{0.73956515, -0.45954404, 0.08285427, 0.12541070, 0.14503204}
	}
	saturation := k[0] + k[1]*a + k[2]*b + k[3]*a*a + k[4]*a*b
	step, _ := halley(channel, 0, 1, saturation, a, b)
	saturation += step

	rgb := labToLinear(vec{1, saturation * a, saturation * b})
	lightness = math.Cbrt(1 / max(rgb[0], rgb[1], rgb[2]))
	return lightness, lightness * saturation
}

// maxChroma returns the chroma at which a hue of this lightness leaves the gamut.
func maxChroma(lightness, a, b, cuspL, cuspC float64) float64 {
	if lightness <= cuspL {
		return cuspC * lightness / cuspL
	}
	// The edge from the cusp to white is curved: refine the straight line.
	chroma := cuspC * (1 - lightness) / (1 - cuspL)
	nearest := math.MaxFloat32
	for channel := range 3 {
		if step, rising := halley(channel, 1, lightness, chroma, a, b); rising {
			nearest = min(nearest, step)
		}
	}
	return chroma + nearest
}
