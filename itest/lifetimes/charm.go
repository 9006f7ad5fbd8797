package lifetimes

import "github.com/gdbridge/gdbridge/godot"

// Charm is a script that can be in a cycle.
//
//gd:script
type Charm struct {
	godot.RefCounted

	next  *Charm
	other *godot.Object
	rubs  int
}

// Rub changes the script's value.
//
//gd:method
func (c *Charm) Rub() { c.rubs++ }
