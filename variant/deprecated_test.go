package variant

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The in-engine tests reach the deprecated methods, whose names differ only in case.
func TestFirstSpellingsGiveTheSameResults(t *testing.T) {
	for _, pair := range [][2]any{
		{LinearToDB(0.5), LinearToDb(0.5)},
		{DBToLinear(-3), DbToLinear(-3)},
		{ColorFromHSV(0.1, 0.2, 0.3), ColorFromHsv(0.1, 0.2, 0.3)},
		{ColorFromHSVWith(0.1, 0.2, 0.3, 0.4), ColorFromHsvWith(0.1, 0.2, 0.3, 0.4)},
		{ColorFromOKHSL(0.1, 0.2, 0.3), ColorFromOkHsl(0.1, 0.2, 0.3)},
		{ColorFromOKHSLWith(0.1, 0.2, 0.3, 0.4), ColorFromOkHslWith(0.1, 0.2, 0.3, 0.4)},
		{ColorFromRGBA8(1, 2, 3), ColorFromRgba8(1, 2, 3)},
		{ColorFromRGBA8With(1, 2, 3, 4), ColorFromRgba8With(1, 2, 3, 4)},
		{ColorFromRGBE9995(0x7a3b4c5d), ColorFromRgbe9995(0x7a3b4c5d)},
		{ProjectionCreateForHMD(1, 2, 3, 4, 5, 6, 7, 8), ProjectionCreateForHmd(1, 2, 3, 4, 5, 6, 7, 8)},
		{ProjectionCreatePerspectiveHMD(60, 2, 3, 4, true, 1, 5, 6), ProjectionCreatePerspectiveHmd(60, 2, 3, 4, true, 1, 5, 6)},
		{[]Plane{PlaneXY, PlaneXZ, PlaneYZ}, []Plane{PlaneXy, PlaneXz, PlaneYz}},
	} {
		assert.Equal(t, pair[1], pair[0])
	}
}
