// Command game is a project whose tests pass.
package main

import "github.com/gdbridge/gdbridge/godot"

// Clock counts frames.
//
//gd:class
type Clock struct {
	godot.Node

	frames int
}

// OnProcess counts.
func (c *Clock) OnProcess(float64) { c.frames++ }

// Rewind is never tested, so that coverage is partial.
func (c *Clock) Rewind() { c.frames = 0 }
