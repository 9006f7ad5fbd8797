package main

import (
	"math"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory/handle"
	"github.com/gdbridge/gdbridge/variant"
)

const (
	flowerRadius = 62
	seedFuse     = 1.8 // seconds
)

// Flower is the enemy. It goes through its patterns as it loses health.
//
//gd:class
type Flower struct {
	godot.Node2D

	// Patterns are the stages of the fight.
	Patterns []*Pattern `gd:"export"`
	// Toughness is the number of hits that end a stage.
	Toughness int `gd:"export,range=1:1000"`

	// Opened is emitted when a stage begins.
	Opened godot.Signal1[*Pattern] `gd:"signal,args=pattern"`
	// Wilted is emitted when the last stage ends.
	Wilted godot.Signal0 `gd:"signal"`

	hits                    int
	age, reload, fuse, glow float64
	seeds                   []handle.Handle[shot]
}

// OnInit sets the defaults.
func (f *Flower) OnInit() { f.Toughness = 180 }

// pattern returns the current stage's pattern, or nil when there is none left.
func (f *Flower) pattern() *Pattern {
	if stage := f.hits / f.Toughness; stage < len(f.Patterns) {
		return f.Patterns[stage]
	}
	return nil
}

func (f *Flower) reset() {
	f.hits, f.age = 0, 0
	f.beginStage()
}

func (f *Flower) hit() {
	if f.pattern() == nil {
		return
	}
	f.hits, f.glow = f.hits+1, 1
	if f.hits%f.Toughness == 0 {
		f.beginStage()
	}
}

func (f *Flower) beginStage() {
	f.reload = 0.4
	if p := f.pattern(); p != nil {
		f.Opened.Emit(p)
	} else {
		f.Wilted.Emit()
	}
}

func (f *Flower) step(delta float64, petals *Swarm) {
	f.age, f.glow = f.age+delta, max(0, f.glow-6*delta)
	f.QueueRedraw()
	p := f.pattern()
	if p == nil {
		return
	}
	centre := variant.NewVector2(640+190*math.Sin(0.3*f.age), 270)
	f.SetPosition(centre)
	if f.reload -= delta; f.reload <= 0 {
		f.reload += p.Interval
		hue := p.Hue + 0.09*math.Sin(1.3*f.age)
		throw := func(side, hue float64) {
			for direction := range ring(p.Arms, side*p.Spin*f.age) {
				petals.add(shot{
					position: centre.Add(direction.Mulf(flowerRadius)), velocity: direction.Mulf(p.Speed),
					curl: side * p.Curl, color: neon(hue), life: 8,
				})
			}
		}
		throw(1, hue)
		if p.Mirrored {
			throw(-1, hue+0.16)
		}
	}
	if f.fuse -= delta; f.fuse <= 0 {
		f.fuse = seedFuse
		f.burstSeeds(petals)
		for direction := range ring(p.Seeds, f.age) {
			f.seeds = append(f.seeds, petals.add(shot{position: centre, velocity: direction.Mulf(190), color: white, life: 8}))
		}
	}
}

// burstSeeds shows what handles are for. A seed may be gone by now, and its slot given to a petal;
// its handle then finds nothing, where a pointer or an index would find the wrong shot.
func (f *Flower) burstSeeds(petals *Swarm) {
	for _, h := range f.seeds {
		if seed, ok := petals.remove(h); ok {
			for direction := range ring(20, 0) {
				petals.add(shot{position: seed.position, velocity: direction.Mulf(55), color: neon(0.4), life: 3})
			}
		}
	}
	f.seeds = f.seeds[:0]
}

func (f *Flower) color() variant.Color {
	if p := f.pattern(); p != nil {
		return neon(p.Hue)
	}
	return variant.NewColor(0.55, 0.5, 0.7)
}

// OnDraw draws three whorls of leaves, a heart, and a ring that shows the health left.
func (f *Flower) OnDraw() {
	var centre variant.Vector2
	color := f.color()
	drawGlow(f, 150, color)
	for whorl, size := range []float64{1, 0.74, 0.48} {
		turn := (0.3 - 0.45*float64(whorl%2)) * f.age
		scale := size * (1 + 0.04*math.Sin(3*f.age+float64(whorl)))
		for direction := range ring(10-2*whorl, turn) {
			f.DrawSetTransformWith(centre, direction.Angle(), variant.NewVector2(scale, scale))
			f.DrawColoredPolygon(leaf(), color.Darkened(0.75-0.25*float64(whorl)))
			f.DrawPolylineWith(leaf(), color.Lightened(0.3+0.3*f.glow), 1.5/scale, true)
		}
	}
	f.DrawSetTransform(centre)
	f.DrawCircleWith(centre, 11+2*f.glow, variant.NewColor(1, 0.95, 0.75), true, -1, true)
	if f.pattern() != nil {
		health := 1 - float64(f.hits)/float64(f.Toughness*len(f.Patterns))
		f.DrawArcWith(centre, flowerRadius+22, -tau/4, tau*(health-0.25), 72, white, 3, true)
	}
}
