package scripts

import "github.com/gdbridge/gdbridge/godot"

// duringInit runs in each Trickster's OnInit, if it is set.
var duringInit func(*Trickster)

// Trickster runs a test's functions from inside the engine's calls.
//
//gd:script
type Trickster struct {
	godot.Node

	Left godot.Signal0 `gd:"signal"`

	inCall, atEnd func()
	ends          int
}

// OnInit runs duringInit.
func (t *Trickster) OnInit() {
	if duringInit != nil {
		duringInit(t)
	}
}

// OnPredelete runs atEnd.
func (t *Trickster) OnPredelete() {
	if t.ends++; t.atEnd != nil {
		t.atEnd()
	}
}

// Trick runs inCall.
//
//gd:method
func (t *Trickster) Trick() string {
	t.inCall()
	return "done"
}
