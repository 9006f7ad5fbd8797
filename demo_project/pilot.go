package main

import (
	"math"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// pilot plays the game through the input map, as a person would.
type pilot struct{ game *Game }

// pressFire sends a real key event, which is what the HUD's script listens for.
func pressFire(pressed bool) {
	event := godot.New[godot.InputEventKey]()
	event.SetPhysicalKeycode(godot.KeySpace)
	event.SetPressed(pressed)
	godot.Input().ParseInputEvent(event)
}

// steer presses the keys of the safest way that keeps the ship under the flower.
func (p pilot) steer() {
	ship := p.game.player.GetPosition()
	var near []shot
	for _, petal := range p.game.petals.shots.All() {
		if petal.position.DistanceTo(ship) < 110 {
			near = append(near, *petal)
		}
	}
	post := variant.Vector2{X: p.game.flower.GetPosition().X, Y: 640}
	best, least := variant.Vector2{}, math.Inf(1)
	for i := range 9 {
		way := variant.NewVector2(float64(i%3-1), float64(i/3-1))
		velocity := way.Normalized().Mulf(p.game.player.Speed)
		cost := ship.Add(velocity.Mulf(0.05)).DistanceTo(post) / 4000
		for _, petal := range near {
			for _, t := range []float64{0.017, 0.05, 0.1, 0.17} {
				gap := ship.Add(velocity.Mulf(min(t, 0.1))).DistanceTo(petal.position.Add(petal.velocity.Mulf(t)))
				cost += math.Exp(-gap*gap/100) * 0.02 / t
			}
		}
		if cost < least {
			best, least = way, cost
		}
	}
	hold(best)
}

// hold presses the direction keys that make up way, and releases the others.
func hold(way variant.Vector2) {
	for action, pressed := range map[variant.StringName]bool{"left": way.X < 0, "right": way.X > 0, "up": way.Y < 0, "down": way.Y > 0} {
		if pressed {
			godot.Input().ActionPress(action)
		} else {
			godot.Input().ActionRelease(action)
		}
	}
}
