package scripts

import (
	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Stance is an enum of a script.
//
//gd:enum
type Stance int

// The stances.
const (
	StanceIdle Stance = iota
	StanceAlert
)

// Actor is the twin of actor.gd.
//
//gd:script
type Actor struct {
	godot.Node2D

	Health int64                     `gd:"export,range=0:100,was=life"`
	Stance Stance                    `gd:"export"`
	Friend *Actor                    `gd:"export"`
	Weapon *Gear                     `gd:"export"`
	Pack   variant.TypedArray[*Gear] `gd:"export"`
	Log    variant.Array             `gd:"property"`

	Hurt  godot.Signal1[int64]          `gd:"signal,args=amount"`
	Bonus classdb.Virtual[func() int64] `gd:"virtual"`

	hand *godot.Node `gd:"node=Hand,optional"`
}

func (a *Actor) note(parts ...any) { a.Log.Append(variant.NewArray(parts...)) }

// OnInit sets the default.
func (a *Actor) OnInit() {
	a.Health = 100
	a.note("actor init", a.HasMethod("hit"), a.HasSignal("hurt"))
}

// OnNotification notes every one.
func (a *Actor) OnNotification(what int64) { a.note("actor", what, godot.Alive(a.hand)) }

// OnEnterTree notes it.
func (a *Actor) OnEnterTree() { a.note("enter") }

// OnReady notes it.
func (a *Actor) OnReady() {
	a.note("actor ready", godot.Alive(a.hand), a.IsProcessing(), a.IsPhysicsProcessing())
}

// OnProcess notes it.
func (a *Actor) OnProcess(float64) { a.note("process") }

// OnExitTree notes it.
func (a *Actor) OnExitTree() { a.note("exit") }

// Hit returns what is left.
//
//gd:method
//gd:default amount=10
func (a *Actor) Hit(amount int64) int64 {
	a.Health -= amount
	a.Hurt.Emit(amount)
	return a.Health
}

// Title is replaced by Hero.
//
//gd:method
func (*Actor) Title() string { return "actor" }

// Befriend takes and returns a script's type.
//
//gd:method
func (a *Actor) Befriend(other *Actor) *Actor {
	a.Friend = other
	return other
}

// OnBellRang is a handler that a scene connects.
//
//gd:method
func (a *Actor) OnBellRang() { a.note("bell") }

// Flinch waits for a hit.
//
//gd:method
func (a *Actor) Flinch(task *godot.Task) int64 { return a.Hurt.Wait(task) }

// Strongest is a static method.
//
//gd:static
func Strongest(a, b int64) int64 { return max(a, b) }
