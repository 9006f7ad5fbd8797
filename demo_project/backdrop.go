package main

import (
	"math/rand/v2"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/variant"
)

type star struct {
	position variant.Vector2
	depth    float32 // 1 is nearest
}

// Backdrop is the night sky: drifting stars, and a nebula that a goroutine paints while the game runs.
//
//gd:class
type Backdrop struct {
	godot.Node2D

	stars  []star // in the engine's memory
	nebula *godot.ImageTexture
	fade   float64
}

// OnEnterTree makes the stars and waits for the painter.
func (b *Backdrop) OnEnterTree(task *godot.Task) {
	b.stars = memory.NewArray[star](160)
	random := rand.New(rand.NewPCG(3, 4))
	for i := range b.stars {
		b.stars[i] = star{arena.Size.Mul(variant.NewVector2(random.Float64(), random.Float64())), random.Float32()}
	}

	// The task ends if b is freed first, and so does its context.
	pixels := godot.Background(task, func() []byte { return paintNebula(task.Context()) })
	b.nebula = newTexture(nebulaWidth, nebulaHeight, pixels)
}

// OnExitTree frees the stars, which Go's collector does not manage.
func (b *Backdrop) OnExitTree() {
	memory.DeleteArray(b.stars)
	b.stars = nil
}

// OnProcess moves the stars.
func (b *Backdrop) OnProcess(delta float64) {
	for i := range b.stars {
		s := &b.stars[i]
		if s.position.Y += float32(delta) * (6 + 40*s.depth*s.depth); s.position.Y > arena.Size.Y {
			s.position.Y = 0
		}
	}
	if b.nebula != nil {
		b.fade = min(1, b.fade+delta)
	}
	b.QueueRedraw()
}

// OnDraw draws the sky.
func (b *Backdrop) OnDraw() {
	if b.nebula != nil {
		b.DrawTextureRectWith(b.nebula, arena, false, white.WithAlpha(b.fade), false)
	}
	for _, s := range b.stars {
		size := 1 + s.depth
		b.DrawRect(variant.Rect2{Position: s.position, Size: variant.Vector2{X: size, Y: size}}, white.WithAlpha(0.1+0.4*float64(s.depth)))
	}
}
