// Bloom is a small game written in Go: dodge the flower's petals, and shoot it until it wilts.
//
// Start reading here, then see player.go, flower.go and swarm.go. README.md says what each file shows.
package main

import (
	"math"
	"math/rand/v2"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// arena is the playing field, in pixels.
var arena = variant.NewRect2(0, 0, 1280, 720)

// Game runs the rounds: it moves everything in a fixed order, and decides what hits what.
//
//gd:class
type Game struct {
	godot.Node2D

	Score    int                    `gd:"property"`
	Playing  bool                   `gd:"property"`
	Finished godot.Signal1[*Result] `gd:"signal,args=result"`

	player *Player            `gd:"node=Player"`
	flower *Flower            `gd:"node=Flower"`
	petals *Swarm             `gd:"node=Petals"`
	bolts  *Swarm             `gd:"node=Bolts"`
	sparks *Swarm             `gd:"node=Sparks"`
	hud    *godot.CanvasLayer `gd:"node=HUD"`

	random  *rand.Rand
	seconds float64
	peak    int
}

// OnReady connects the signals. Each connection ends by itself when its owner, g, is freed.
func (g *Game) OnReady() {
	g.random = rand.New(rand.NewPCG(1, 2))
	g.flower.Opened.Connect(g, func(pattern *Pattern) {
		g.scatterPetals()
		if _, err := g.hud.Call("announce", pattern.Title); err != nil {
			godot.PushError(err.Error())
		}
	})
	g.flower.Wilted.Connect(g, func() {
		g.burst(g.flower.GetPosition(), 900, 700, g.flower.color())
		g.finish(true)
	})
	g.player.Hurt.Connect(g, func(shields int) {
		g.burst(g.player.GetPosition(), 160, 380, shipColor)
		if shields == 0 {
			g.finish(false)
		}
	})
}

// Start begins a round.
//
//gd:method
func (g *Game) Start() {
	g.scatterPetals()
	g.Score, g.Playing, g.seconds, g.peak = 0, true, 0, 0
	g.player.reset()
	g.flower.reset()
}

// OnPhysicsProcess advances the game by one step.
func (g *Game) OnPhysicsProcess(delta float64) {
	g.flower.step(delta, g.petals)
	g.petals.step(delta)
	g.bolts.step(delta)
	g.sparks.step(delta)
	if !g.Playing {
		return
	}
	g.seconds += delta
	g.peak = max(g.peak, g.petals.Count())
	g.player.step(delta, g.bolts)

	for _, bolt := range g.bolts.shots.All() {
		for petal := range g.petals.take(bolt.position, boltRadius) {
			g.Score++
			g.burst(petal.position, 2, 120, petal.color)
		}
	}
	for bolt := range g.bolts.take(g.flower.GetPosition(), flowerRadius) {
		g.Score += 10
		g.burst(bolt.position, 4, 260, shipColor)
		g.flower.hit()
	}
	for range g.petals.take(g.player.GetPosition(), hitRadius) {
		if g.Playing {
			g.player.hit()
		}
	}
}

func (g *Game) finish(won bool) {
	g.Playing = false
	if won {
		g.scatterPetals()
		g.Score += 1000 * g.player.Shields
	}
	// Nothing frees the result: it lives while Go or a script can reach it.
	result := godot.New[Result]()
	result.Won, result.Score, result.Seconds, result.Peak = won, g.Score, g.seconds, g.peak
	g.Finished.Emit(result)
}

// scatterPetals turns every petal into a harmless spark.
func (g *Game) scatterPetals() {
	for petal := range g.petals.take(arena.GetCenter(), math.Inf(1)) {
		petal.velocity, petal.life = petal.velocity.Mulf(2.5), 0.3+0.5*g.random.Float64()
		g.sparks.add(petal)
	}
}

func (g *Game) burst(at variant.Vector2, count int, speed float64, color variant.Color) {
	for range count {
		velocity := variant.Vector2FromAngle(g.random.Float64() * tau).Mulf(speed * (0.2 + 0.8*g.random.Float64()))
		g.sparks.add(shot{position: at, velocity: velocity, color: color, life: 0.2 + speed/700*g.random.Float64()})
	}
}
