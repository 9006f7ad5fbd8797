package main

import (
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
)

// Spinner turns on the spot. This comment is its help page in the editor.
//
//gd:class
type Spinner struct {
	godot.Node2D

	// Speed is in radians a second.
	Speed float64 `gd:"export,range=0:10:0.1"`
}

// OnInit sets the defaults.
func (s *Spinner) OnInit() { s.Speed = 1.5 }

// OnReady runs once the node is in the scene.
func (s *Spinner) OnReady() { fmt.Println("Hello from Go") }

// OnProcess runs every frame.
func (s *Spinner) OnProcess(delta float64) { s.Rotate(s.Speed * delta) }
