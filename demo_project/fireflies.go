package main

import (
	"math"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Fireflies is a system: one node that moves many plain sprites, with two engine calls a frame however many there are.
//
//gd:class
type Fireflies struct {
	godot.Node2D

	sprites   []*godot.Sprite2D
	positions []variant.Vector2
	age       float64
}

// OnReady scatters the sprites.
func (f *Fireflies) OnReady() {
	glow := glowTexture()
	for i := range 40 {
		sprite := godot.New[godot.Sprite2D]()
		sprite.SetTexture(glow)
		sprite.SetScale(variant.NewVector2(0.2, 0.2))
		sprite.SetModulate(neon(0.2).WithAlpha(0.25))
		sprite.SetPosition(arena.Size.Mul(variant.NewVector2(math.Mod(0.618*float64(i), 1), float64(i)/40)))
		f.AddChild(sprite)
		f.sprites = append(f.sprites, sprite)
	}
	f.positions = make([]variant.Vector2, len(f.sprites))
}

// OnProcess lets them drift.
func (f *Fireflies) OnProcess(delta float64) {
	f.age += delta
	err := godot.GetEach(f.sprites, (*godot.Sprite2D).GetPosition, f.positions)
	if err == nil {
		for i, at := range f.positions {
			drift := variant.NewVector2(math.Sin(0.7*f.age+float64(i)), math.Cos(0.4*f.age+2*float64(i)))
			f.positions[i] = at.Add(drift.Mulf(24 * delta))
		}
		err = godot.SetEach(f.sprites, (*godot.Sprite2D).SetPosition, f.positions)
	}
	if err != nil {
		godot.PushError(err.Error())
	}
}
