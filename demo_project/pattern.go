package main

import "github.com/gdbridge/gdbridge/godot"

// Pattern is one way for the flower to throw its petals. Those in patterns/ can be edited in the inspector.
//
//gd:class
type Pattern struct {
	godot.Resource

	// Title is announced when the pattern begins.
	Title string `gd:"export"`
	// Arms is the number of petals in each ring.
	Arms int `gd:"export,range=1:32"`
	// Interval is the time between rings.
	Interval float64 `gd:"export,range=0.02:1:0.01:suffix=s"`
	// Speed is how fast the petals fly.
	Speed float64 `gd:"export,range=20:400:5:suffix=px/s"`
	// Spin turns the arms, in radians a second.
	Spin float64 `gd:"export,range=-3:3:0.01"`
	// Curl bends each petal's path, in radians a second.
	Curl float64 `gd:"export,range=-1:1:0.01"`
	// Mirrored adds a second set of arms, which turns the other way.
	Mirrored bool `gd:"export"`
	// Hue is the petals' place on the colour wheel.
	Hue float64 `gd:"export,range=0:1:0.01"`
	// Seeds is the number of seeds in each throw. A seed bursts into a ring of petals.
	Seeds int `gd:"export,range=0:12"`
}

// OnInit sets the defaults.
func (p *Pattern) OnInit() { p.Arms, p.Interval, p.Speed = 8, 0.1, 100 }
