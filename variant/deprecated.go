package variant

// These are the first spellings of names that now follow the same rule as those of package godot.

// LinearToDB is [LinearToDb].
//
// Deprecated: Use [LinearToDb].
func LinearToDB(linear float64) float64 { return LinearToDb(linear) }

// DBToLinear is [DbToLinear].
//
// Deprecated: Use [DbToLinear].
func DBToLinear(db float64) float64 { return DbToLinear(db) }

// SRGBToLinear is [Color.SrgbToLinear].
//
// Deprecated: Use [Color.SrgbToLinear].
func (c Color) SRGBToLinear() Color { return c.SrgbToLinear() }

// LinearToSRGB is [Color.LinearToSrgb].
//
// Deprecated: Use [Color.LinearToSrgb].
func (c Color) LinearToSRGB() Color { return c.LinearToSrgb() }

// ColorFromHSV is [ColorFromHsv].
//
// Deprecated: Use [ColorFromHsv].
func ColorFromHSV(h, s, v float64) Color { return ColorFromHsv(h, s, v) }

// ColorFromHSVWith is [ColorFromHsvWith].
//
// Deprecated: Use [ColorFromHsvWith].
func ColorFromHSVWith(h, s, v, alpha float64) Color { return ColorFromHsvWith(h, s, v, alpha) }

// ColorFromOKHSL is [ColorFromOkHsl].
//
// Deprecated: Use [ColorFromOkHsl].
func ColorFromOKHSL(h, s, l float64) Color { return ColorFromOkHsl(h, s, l) }

// ColorFromOKHSLWith is [ColorFromOkHslWith].
//
// Deprecated: Use [ColorFromOkHslWith].
func ColorFromOKHSLWith(h, s, l, alpha float64) Color { return ColorFromOkHslWith(h, s, l, alpha) }

// ColorFromRGBA8 is [ColorFromRgba8].
//
// Deprecated: Use [ColorFromRgba8].
func ColorFromRGBA8(r, g, b int64) Color { return ColorFromRgba8(r, g, b) }

// ColorFromRGBA8With is [ColorFromRgba8With].
//
// Deprecated: Use [ColorFromRgba8With].
func ColorFromRGBA8With(r, g, b, a int64) Color { return ColorFromRgba8With(r, g, b, a) }

// ColorFromRGBE9995 is [ColorFromRgbe9995].
//
// Deprecated: Use [ColorFromRgbe9995].
func ColorFromRGBE9995(rgbe int64) Color { return ColorFromRgbe9995(rgbe) }

// ProjectionCreatePerspectiveHMD is [ProjectionCreatePerspectiveHmd].
//
// Deprecated: Use [ProjectionCreatePerspectiveHmd].
func ProjectionCreatePerspectiveHMD(fovy, aspect, zNear, zFar float64, flipFov bool, eye int64, intraocularDist, convergenceDist float64) Projection {
	return ProjectionCreatePerspectiveHmd(fovy, aspect, zNear, zFar, flipFov, eye, intraocularDist, convergenceDist)
}

// ProjectionCreateForHMD is [ProjectionCreateForHmd].
//
// Deprecated: Use [ProjectionCreateForHmd].
func ProjectionCreateForHMD(eye int64, aspect, intraocularDist, displayWidth, displayToLens, oversample, zNear, zFar float64) Projection {
	return ProjectionCreateForHmd(eye, aspect, intraocularDist, displayWidth, displayToLens, oversample, zNear, zFar)
}

// OKHSLH is [Color.OkHslH].
//
// Deprecated: Use [Color.OkHslH].
func (c Color) OKHSLH() float64 { return c.OkHslH() }

// SetOKHSLH is [Color.SetOkHslH].
//
// Deprecated: Use [Color.SetOkHslH].
func (c *Color) SetOKHSLH(h float64) { c.SetOkHslH(h) }

// OKHSLS is [Color.OkHslS].
//
// Deprecated: Use [Color.OkHslS].
func (c Color) OKHSLS() float64 { return c.OkHslS() }

// SetOKHSLS is [Color.SetOkHslS].
//
// Deprecated: Use [Color.SetOkHslS].
func (c *Color) SetOKHSLS(s float64) { c.SetOkHslS(s) }

// OKHSLL is [Color.OkHslL].
//
// Deprecated: Use [Color.OkHslL].
func (c Color) OKHSLL() float64 { return c.OkHslL() }

// SetOKHSLL is [Color.SetOkHslL].
//
// Deprecated: Use [Color.SetOkHslL].
func (c *Color) SetOKHSLL(l float64) { c.SetOkHslL(l) }

// ToRGBA32 is [Color.ToRgba32].
//
// Deprecated: Use [Color.ToRgba32].
func (c Color) ToRGBA32() int64 { return c.ToRgba32() }

// ToRGBA64 is [Color.ToRgba64].
//
// Deprecated: Use [Color.ToRgba64].
func (c Color) ToRGBA64() int64 { return c.ToRgba64() }

// ToARGB32 is [Color.ToArgb32].
//
// Deprecated: Use [Color.ToArgb32].
func (c Color) ToARGB32() int64 { return c.ToArgb32() }

// ToARGB64 is [Color.ToArgb64].
//
// Deprecated: Use [Color.ToArgb64].
func (c Color) ToARGB64() int64 { return c.ToArgb64() }

// ToABGR32 is [Color.ToAbgr32].
//
// Deprecated: Use [Color.ToAbgr32].
func (c Color) ToABGR32() int64 { return c.ToAbgr32() }

// ToABGR64 is [Color.ToAbgr64].
//
// Deprecated: Use [Color.ToAbgr64].
func (c Color) ToABGR64() int64 { return c.ToAbgr64() }

// The coordinate planes.
var (
	// Deprecated: Use [PlaneYz].
	PlaneYZ = PlaneYz
	// Deprecated: Use [PlaneXz].
	PlaneXZ = PlaneXz
	// Deprecated: Use [PlaneXy].
	PlaneXY = PlaneXy
)
