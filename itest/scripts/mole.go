package scripts

import (
	"sync/atomic"

	"github.com/gdbridge/gdbridge/godot"
)

// Mole digs in whichever thread processes it.
//
//gd:script
type Mole struct {
	godot.Node2D

	digs atomic.Int64
}

// OnProcess moves the node.
func (m *Mole) OnProcess(float64) {
	m.MoveLocalX(1)
	m.digs.Add(1)
}
