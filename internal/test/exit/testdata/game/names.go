package main

import (
	"fmt"

	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Bell has every kind of member whose name the engine keeps.
//
//gd:class batch
type Bell struct {
	godot.Node

	Mood  variant.StringName                `gd:"export,group=Feelings"`
	Pitch Pitch                             `gd:"export"`
	Rang  godot.Signal1[variant.StringName] `gd:"signal,args=how"`
	Toll  classdb.Virtual[func() int]       `gd:"virtual"`
	rope  *godot.Node                       `gd:"node=Rope"`
	rung  bool
}

//gd:enum Bell
type Pitch int

const (
	PitchLow Pitch = iota
	PitchHigh
)

//gd:method
//gd:default times=3
func (*Bell) Echo(times int) int { return times }

//gd:rpc
func (*Bell) Muffle() {}

func (b *Bell) OnProcess(float64) { b.rung = true }

func (*Bell) OnGetPropertyList() []classdb.PropertyInfo {
	return []classdb.PropertyInfo{{Name: "overtone", Type: variant.TypeFloat}}
}

// Belfry is registered with the engine under its name.
//
//gd:class singleton
type Belfry struct{ godot.Object }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func names(g *Game) {
	bell, rope := godot.New[Bell](), godot.New[godot.Node]()
	rope.SetName("Rope")
	bell.AddChild(rope)
	g.AddChild(bell)
	g.ready = func() bool { return bell.rung }

	note("echo", must(bell.Call("echo")))
	bell.Rang.Connect(g, func(how variant.StringName) { note("rang", how) })
	bell.Rang.Emit("loud")
	must(0, bell.Set("mood", variant.StringName("calm")))
	note("mood", must(bell.Get("mood")))
	bell.Toll.Override()

	// Names made at run time, and names inside values that Go still holds at exit.
	for i := range 5000 {
		bell.HasMethod(variant.StringName(fmt.Sprint("made_up_", i)))
	}
	held = append(held, bell.GetPropertyList(), variant.NewArray(variant.StringName("in_an_array"), variant.NodePath("in/a:path")))

	// Names first used as the library ends.
	gdextension.OnUnload(func() { godot.Engine().HasMeta("at_unload") })
	gdextension.OnDeinit(gdextension.LevelCore, func() { godot.Engine().HasMeta("at_the_last_level") })
}
