package scripts

import (
	"sync/atomic"

	"github.com/gdbridge/gdbridge/godot"
)

// gearEnded is the sum of the weights of all the gear that has ended.
var gearEnded atomic.Int64

// Gear is a resource.
//
//gd:script
type Gear struct {
	godot.Resource

	Weight int64 `gd:"export"`
	Spare  *Gear `gd:"export"`

	secret string
}

// OnPredelete shows that the value is whole.
func (g *Gear) OnPredelete() { gearEnded.Add(g.Weight) }
