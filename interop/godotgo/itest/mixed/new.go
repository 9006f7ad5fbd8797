package main

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/interop/godotgo"
)

//go:generate go run -C ../../../.. ./cmd/gdbridge generate interop/godotgo/itest/mixed

// NewPlayer is a gdbridge node.
//
//gd:class
type NewPlayer struct {
	godot.Node2D

	Health int64 `gd:"export"`
	Frames int64 `gd:"export"`
}

func (p *NewPlayer) OnInit()           { p.Health = 10 }
func (p *NewPlayer) OnProcess(float64) { p.Frames++ }

// Heal reaches a Go field of a godot-go class.
//
//gd:method
func (p *NewPlayer) Heal(target *godot.Node2D, amount int64) {
	must(godotgo.To[*OldEnemy](target)).health += amount
}

// NewLoot is a gdbridge RefCounted.
//
//gd:class
type NewLoot struct {
	godot.Resource

	gold int
}
