package main

import (
	"context"
	"math"

	"github.com/gdbridge/gdbridge/variant"
)

const nebulaWidth, nebulaHeight = 480, 270

// paintNebula returns RGBA pixels, or nil if ctx ends. It takes several frames' time, and needs no engine.
func paintNebula(ctx context.Context) []byte {
	night, violet, teal := variant.NewColor(0.02, 0.015, 0.06), variant.NewColor(0.17, 0.04, 0.26), variant.NewColor(0.01, 0.15, 0.23)
	pixels := make([]byte, 0, nebulaWidth*nebulaHeight*4)
	for row := range nebulaHeight {
		if ctx.Err() != nil {
			return nil
		}
		for column := range nebulaWidth {
			x, y := float64(column)/120, float64(row)/120
			swirl := clouds(x+7, y+3)
			gas := violet.Lerp(teal, variant.Smoothstep(0.35, 0.65, swirl))
			c := night.Lerp(gas, variant.Smoothstep(0.3, 0.8, clouds(x+2*swirl, y-swirl)))
			pixels = append(pixels, channel(float64(c.R)), channel(float64(c.G)), channel(float64(c.B)), 255)
		}
	}
	return pixels
}

// clouds adds up ever finer and fainter noise, between 0 and 1.
func clouds(x, y float64) (sum float64) {
	for scale := 1.0; scale <= 16; scale *= 2 {
		sum += noise(x*scale, y*scale) / (2 * scale)
	}
	return sum
}

// noise blends the random heights at the four grid points around x, y.
func noise(x, y float64) float64 {
	left, top := math.Floor(x), math.Floor(y)
	across := func(row float64) float64 {
		return variant.Lerpf(height(left, row), height(left+1, row), variant.Smoothstep(left, left+1, x))
	}
	return variant.Lerpf(across(top), across(top+1), variant.Smoothstep(top, top+1, y))
}

func height(x, y float64) float64 {
	const golden = 0x9e3779b97f4a7c15
	h := uint64(int64(x)<<20+int64(y)) * golden
	h = (h ^ h>>31) * golden
	return float64(h>>40) / (1 << 24)
}
