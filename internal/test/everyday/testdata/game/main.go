package main

import (
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

var scoreScene = godot.Preload[godot.PackedScene]("res://score.tscn")

//gd:class
type Score struct {
	godot.Node

	points int
}

// OnEnterTree reaches an autoload that has not entered the tree yet.
func (s *Score) OnEnterTree() { godot.Autoload[Score]("Last").points++ }

//gd:class
type Main struct {
	godot.Node

	fade *godot.Gradient `gd:"load=res://fade.tres"`
}

func (m *Main) OnReady() {
	m.AddChild(godot.Instantiate[Score](scoreScene.Get()))
	fmt.Println("NOTE points", godot.Autoload[Score]("First").points, godot.Autoload[Score]("Last").points, m.fade.GetPath())
	m.AddChild(godot.Instantiate[godot.Node](godot.Preload[godot.PackedScene]("res://doors.tscn").Get()))
	for node := range godot.Children[godot.Node](m.GetNode("Doors")) {
		if described, ok := godot.As[interface{ Describe() []any }](node); ok {
			fmt.Println("NOTE scripts", described.Describe(), godot.Autoload[Hatch]("Trapdoor").Describe())
		}
	}
	m.GetTree().Quit()
}

//gd:class
type Door struct {
	godot.Node

	Target *godot.Node     `gd:"export,required"`
	Title  string          `gd:"export,required"`
	Fade   *godot.Gradient `gd:"export,required,load=res://fade.tres"`
}

func (d *Door) OnGetConfigurationWarnings() (own variant.PackedStringArray) {
	if d.Title != "In" {
		own.Append("Own.")
	}
	return own
}

//gd:class tool
type Gate struct {
	Door

	Keys []string        `gd:"export,required"`
	Look *godot.Gradient `gd:"export,required"`
}
