package main

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// ScriptMover is GoMover as a script.
//
//gd:script
type ScriptMover struct{ godot.Node2D }

// OnProcess moves one unit right.
func (m *ScriptMover) OnProcess(float64) { m.SetPosition(m.GetPosition().Add(variant.Vector2{X: 1})) }
