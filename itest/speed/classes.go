// Package speed tests, in the engine, that the fast paths behave like the ordinary ones.
package speed

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Drone is processed in a batch.
//
//gd:class batch
type Drone struct {
	godot.Node2D

	process, physics func(delta float64)
}

// OnProcess runs the test's function.
func (d *Drone) OnProcess(delta float64) {
	if d.process != nil {
		d.process(delta)
	}
}

// OnPhysicsProcess runs the test's function.
func (d *Drone) OnPhysicsProcess(delta float64) {
	if d.physics != nil {
		d.physics(delta)
	}
}

// Single is processed by itself.
//
//gd:class
type Single struct {
	godot.Node2D

	process, moved func()
	counted        variant.PackedInt32Array
}

// OnProcess runs the test's function.
func (s *Single) OnProcess(float64) {
	if s.process != nil {
		s.process()
	}
}

// OnNotification reports a move.
func (s *Single) OnNotification(what int64) {
	if what == godot.CanvasItemNotificationLocalTransformChanged && s.moved != nil {
		s.moved()
	}
}

// Add is a plain typed method.
//
//gd:method
func (*Single) Add(a, b int64) int64 { return a + b }

// Counting returns the numbers from 0 to n-1, and gives up its share of them.
//
//gd:method
func (s *Single) Counting(n int32) variant.PackedInt32Array {
	s.counted = variant.PackedInt32Array{}
	for i := range n {
		s.counted.Append(i)
	}
	s.counted.ReleaseOnReturn()
	return s.counted
}

// Listener counts the engine's errors.
//
//gd:class
type Listener struct {
	godot.Logger

	errors int
	heard  func()
}

// OnLogError counts one.
func (l *Listener) OnLogError(_, _ string, _ int64, _, _ string, _ bool, _ int64, _ variant.TypedArray[*godot.ScriptBacktrace]) {
	if l.errors++; l.heard != nil {
		l.heard()
	}
}

// Witness tells of its end.
//
//gd:class
type Witness struct {
	godot.RefCounted

	Seen godot.Signal0 `gd:"signal"`

	ending func()
}

// OnPredelete runs the test's function.
func (w *Witness) OnPredelete() {
	if w.ending != nil {
		w.ending()
	}
}
