package main

import "github.com/gdbridge/gdbridge/godot"

// Compass is an autoload.
//
//gd:script
type Compass struct {
	godot.Node

	scroll *Scroll
}

func (c *Compass) OnPredelete() {
	if c.scroll != nil {
		note("autoload", c.scroll.GetReferenceCount())
	}
}
