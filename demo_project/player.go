package main

import (
	"math"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/variant/gdmath"
)

const (
	hitRadius  = 6  // how near a petal must come to the ship's bright core
	boltRadius = 12 // how near a bolt must come to a petal
)

var shipColor = variant.NewColor(0.25, 0.85, 1)

// Player is the ship.
//
//gd:class
type Player struct {
	godot.Node2D

	// Speed is how fast the ship flies.
	Speed float64 `gd:"export,range=50:600:10:suffix=px/s"`
	// Shields is the number of hits left.
	Shields int `gd:"property"`
	// Hurt is emitted when a shield is lost.
	Hurt godot.Signal1[int] `gd:"signal,args=shields"`

	reload, safe float64 // seconds left
}

// OnInit sets the defaults.
func (p *Player) OnInit() { p.Speed, p.Shields = 240, 5 }

func (p *Player) reset() {
	p.Shields, p.safe = 5, 0
	p.SetPosition(variant.NewVector2(640, 640))
	p.Show()
}

func (p *Player) step(delta float64, bolts *Swarm) {
	direction := godot.Input().GetVector("left", "right", "up", "down")
	inside := arena.Grow(-20)
	position := p.GetPosition().Add(direction.Mulf(p.Speed*delta)).Clamp(inside.Position, inside.End())
	p.SetPosition(position)
	p.SetRotation(gdmath.Lerp(p.GetRotation(), 0.25*direction.X, 8*delta))

	p.reload -= delta
	if p.reload <= 0 && godot.Input().IsActionPressed("fire") {
		p.reload = 0.09
		for _, x := range []float64{-10, 10} {
			gun := position.Add(variant.NewVector2(x, -14))
			bolts.add(shot{position: gun, velocity: variant.NewVector2(0, -900), color: shipColor, life: 1})
		}
	}
	p.safe -= delta
	p.QueueRedraw()
}

func (p *Player) hit() {
	if p.safe > 0 {
		return
	}
	p.Shields, p.safe = p.Shields-1, 2
	p.SetVisible(p.Shields > 0)
	p.Hurt.Emit(p.Shields)
}

// OnDraw draws the ship around its origin.
func (p *Player) OnDraw() {
	var centre variant.Vector2
	drawGlow(p, 46, shipColor)
	hull := variant.NewPackedVector2Array([]variant.Vector2{
		{Y: -24}, {X: 7, Y: -4}, {X: 19, Y: 15}, {X: 6, Y: 10}, {Y: 15}, {X: -6, Y: 10}, {X: -19, Y: 15}, {X: -7, Y: -4}, {Y: -24},
	}...)
	p.DrawColoredPolygon(hull, shipColor.Darkened(0.75))
	p.DrawPolylineWith(hull, shipColor, 2, true)
	p.DrawCircleWith(centre, 3.5, white, true, -1, true)
	if p.safe > 0 {
		p.DrawArcWith(centre, 32, 0, tau, 40, shipColor.WithAlpha(0.5+0.4*math.Sin(20*p.safe)), 2, true)
	}
}
