package main

import (
	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/gdclassimpl"
)

// PeerMover moves one unit right in each frame.
type PeerMover struct{ gdclassimpl.Node2DImpl }

// godot-go asks the engine to build a vector, so it is done once.
var right builtin.Vector2

func (*PeerMover) GetClassName() string       { return "PeerMover" }
func (*PeerMover) GetParentClassName() string { return "Node2D" }

func (m *PeerMover) V_Process(float64) {
	position := m.GetPosition()
	m.SetPosition(position.Add_Vector2(right))
}

func registerMover() {
	right = builtin.NewVector2WithFloat32Float32(1, 0)
	core.ClassDBRegisterClass(func(owner *builtin.GodotObject) builtin.GDClass {
		m := new(PeerMover)
		m.SetGodotObjectOwner(owner)
		return m
	}, nil, nil, func(m *PeerMover) {
		core.ClassDBBindMethodVirtual(m, "V_Process", "_process", []string{"delta"}, nil)
	})
}
