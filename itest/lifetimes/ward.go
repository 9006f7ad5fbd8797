package lifetimes

import "github.com/gdbridge/gdbridge/godot"

// Ward is a script for any node. It owns a connection and a RefCounted.
//
//gd:script
type Ward struct {
	godot.Node

	charm *Charm
}

// OnInit makes both.
func (w *Ward) OnInit() {
	w.charm = godot.New[Charm]()
	w.TreeEnteredSignal().Connect(w, w.charm.Rub)
}
