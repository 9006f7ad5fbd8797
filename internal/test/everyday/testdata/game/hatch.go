package main

import "github.com/gdbridge/gdbridge/godot"

type Lock struct{ PinCount int }

//gd:script
type Hatch struct {
	godot.Node

	Target *godot.Node     `gd:"export,required"`
	Title  string          `gd:"export,required"`
	Lock   Lock            `gd:"export"`
	fade   *godot.Gradient `gd:"load=res://fade.tres"`
}

func (h *Hatch) Describe() []any { return []any{h.Lock.PinCount, h.fade.GetPath()} }
