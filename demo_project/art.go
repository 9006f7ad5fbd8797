package main

import (
	"iter"
	"math"
	"sync"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

const tau = 2 * math.Pi

var white = variant.NewColor(1, 1, 1)

func neon(hue float64) variant.Color { return variant.ColorFromHsv(variant.Fposmod(hue, 1), 0.72, 1) }

// ring yields n directions, evenly spaced from the angle start.
func ring(n int, start float64) iter.Seq[variant.Vector2] {
	return func(yield func(variant.Vector2) bool) {
		for i := range n {
			if !yield(variant.Vector2FromAngle(start + tau*float64(i)/float64(n))) {
				return
			}
		}
	}
}

// leaf is the closed outline of one leaf of the flower. An engine value may live in a global.
var leaf = sync.OnceValue(func() variant.PackedVector2Array {
	const steps = 24
	points := make([]variant.Vector2, steps+1)
	for i := range points {
		angle := tau * float64(i%steps) / steps
		along := (1 - math.Cos(angle)) / 2
		points[i] = variant.NewVector2(8+66*along, 21*math.Sin(angle)*math.Sqrt(1-0.8*along*along))
	}
	return variant.NewPackedVector2Array(points...)
})

// drawGlow draws a soft halo around an item's origin.
func drawGlow(item godot.AnyCanvasItem, radius float64, color variant.Color) {
	const layers = 16
	for i := range layers {
		share := float64(i+1) / layers
		item.AsCanvasItem().DrawCircle(variant.Vector2{}, radius*share, color.WithAlpha(0.04*(1.1-share)))
	}
}

// glowTexture paints a bright core in a halo.
func glowTexture() *godot.ImageTexture {
	const size = 64
	pixels := make([]byte, 0, size*size*4)
	for y := range size {
		for x := range size {
			r := math.Hypot(float64(x)+0.5-size/2, float64(y)+0.5-size/2) / (size / 2)
			alpha := 1 - variant.Smoothstep(0.26, 0.4, r) + 0.55*math.Pow(max(0, 1-r), 2)
			pixels = append(pixels, 255, 255, 255, channel(alpha))
		}
	}
	return newTexture(size, size, pixels)
}

func channel(value float64) byte { return byte(255 * variant.Clampf(value, 0, 1)) }

// newTexture makes a texture from RGBA pixels.
func newTexture(width, height int64, pixels []byte) *godot.ImageTexture {
	// The collector would free the image some time later. A Ref frees it on return.
	image := ref.Take(godot.ImageCreateFromData(width, height, false, godot.ImageFormatRgba8, variant.NewPackedByteArray(pixels...)))
	defer image.Release()
	return godot.ImageTextureCreateFromImage(image.Get())
}
