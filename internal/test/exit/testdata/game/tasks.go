package main

import (
	"errors"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/wrapped"
)

// tasks quits while each kind of owner has a task that waits.
func tasks(g *Game) {
	owners := map[string]wrapped.Object{"node": g, "resource": godot.New[godot.Gradient](), "nobody": nil}
	for name, owner := range owners {
		godot.Async(owner, func(task *godot.Task) {
			defer func() { note(name, godot.Alive(owner), godot.New[godot.Gradient]().GetPointCount()) }()
			task.Sleep(1000)
		})
	}
	godot.Async(g, func(task *godot.Task) {
		g.TreeExitingSignal().Wait(task)
		note("left the tree")
	})
	godot.Async(nil, func(task *godot.Task) {
		defer func() {
			late := godot.Async(nil, (*godot.Task).NextFrame)
			note("late", errors.Is(late.Err(), godot.ErrShutdown))
		}()
		godot.Background(task, func() bool { select {} })
	})
}
