package main

// The await workloads, twins of waiters.gd.

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/gdbridge/gdbridge/godot"
)

// GoWaiters owns tasks that wait in every frame.
//
//gd:class
type GoWaiters struct {
	godot.Node2D

	Ticked godot.Signal0 `gd:"signal"`
	Turns  int64         `gd:"property"`
}

// WaitForFrames counts frames.
//
//gd:method
func (w *GoWaiters) WaitForFrames(count int) {
	for range count {
		godot.Async(w, func(task *godot.Task) {
			for {
				task.NextFrame()
				w.Turns++
			}
		})
	}
}

// WaitForTicks counts emissions.
//
//gd:method
func (w *GoWaiters) WaitForTicks(count int) {
	for range count {
		godot.Async(w, func(task *godot.Task) {
			for {
				w.Ticked.Wait(task)
				w.Turns++
			}
		})
	}
}

// ResidentBytes returns the process's memory, Go's and the engine's, after a collection.
//
//gd:method
func (*GoWaiters) ResidentBytes() (int, error) {
	debug.FreeOSMemory()
	text, err := os.ReadFile("/proc/self/statm")
	var size, resident int
	if err == nil {
		_, err = fmt.Sscan(string(text), &size, &resident)
	}
	return resident * os.Getpagesize(), err
}
