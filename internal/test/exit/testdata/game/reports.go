package main

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

var held []any

func holdings(*Game) {
	for range 3 {
		held = append(held, godot.New[godot.Gradient]())
	}
	for range 2 {
		held = append(held, godot.Engine().GetVersionInfo())
	}
}

func orphans(g *Game) {
	for range 2 {
		godot.New[godot.Timer]().SetName("Forgotten")
	}
	godot.New[godot.Node]().Free()
	g.AddChild(godot.New[godot.Node2D]())
}

// Link can be in a cycle of Go fields.
//
//gd:class
type Link struct {
	godot.RefCounted

	next *Link
	bag  variant.Array
}

func cycles(*Game) {
	// Go's own share of this Array goes at exit, and the cycle with it.
	bagged := godot.New[Link]()
	bagged.bag.Append(bagged)

	a, b := godot.New[Link](), godot.New[Link]()
	a.next, b.next = b, a

	// The engine holds this Array, so the cycle stays.
	stuck := godot.New[Link]()
	stuck.SetMeta("bag", variant.NewArray(stuck))
}

var openLog *godot.FileAccess

func files(*Game) {
	for range 3 {
		godot.FileAccessOpen("user://dropped.txt", godot.FileAccessWrite).StoreString("a")
	}
	openLog = godot.FileAccessOpen("user://held.txt", godot.FileAccessWrite)
	godot.FileAccessOpen("user://closed.txt", godot.FileAccessWrite).Close()
	ref.Take(godot.FileAccessOpen("user://released.txt", godot.FileAccessWrite)).Release()
	godot.FileAccessOpen("user://closed.txt", godot.FileAccessRead).GetLength()
}
