// Package kit has a class for another package to extend.
package kit

import "github.com/gdbridge/gdbridge/godot"

// Actor records what the engine does to it.
//
//gd:class
type Actor struct {
	godot.Node

	Health int           `gd:"export"`
	Died   godot.Signal0 `gd:"signal"`
	hat    *godot.Node   `gd:"node=Hat,optional"`

	// Log is shared, so that it outlives the object.
	Log *[]string
}

// Record adds to the log.
func (a *Actor) Record(event string) { *a.Log = append(*a.Log, event) }

// Hat returns the bound child.
func (a *Actor) Hat() *godot.Node { return a.hat }

// OnInit sets the defaults.
func (a *Actor) OnInit() { a.Health, a.Log = 10, &[]string{"Actor init"} }

// OnReady is overridden by the child class.
func (a *Actor) OnReady() { a.Record("Actor ready") }

// OnExitTree is inherited by the child class.
func (a *Actor) OnExitTree() { a.Record("Actor exit") }

// OnNotification records the test's own notification.
func (a *Actor) OnNotification(what int64) {
	if what == Poke {
		a.Record("Actor poked")
	}
}

// OnPredelete records the end.
func (a *Actor) OnPredelete() { a.Record("Actor predelete") }

// OnToString is inherited by the child class.
func (a *Actor) OnToString() string { return "an actor" }

// Speak is replaced by the child class.
//
//gd:method
//gd:default to="you"
func (a *Actor) Speak(to string) string { return "hello, " + to }

// Kill is inherited by the child class.
//
//gd:method
func (a *Actor) Kill() { a.Died.Emit() }

// Poke is a notification that the engine does not use.
//
//gd:const
const Poke = 9001
