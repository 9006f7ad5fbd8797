//go:build !gdbridge_release

package main

import (
	"github.com/gdbridge/gdbridge/classdb"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/godot/editor"
)

//gd:class internal
type Plugin struct{ editor.EditorPlugin }

func (p *Plugin) OnExitTree() { seen("plugin left") }

func (p *Plugin) OnEnterTree() {
	seen("plugin entered")
	scene, err := godot.Load[godot.PackedScene]("res://main.tscn")
	if err != nil {
		panic(err)
	}
	root := scene.Instantiate()
	p.AddChild(root)
	game := root.GetNode("Game")
	speed, _ := game.Get("speed")
	lives, _ := game.Get("lives")
	_, isReal := godot.Cast[Game](game)
	seen(game.GetClass(), " real ", isReal, ", speed ", speed, ", lives ", lives)

	defer func() { seen(recover()) }()
	classdb.Singleton[Director]()
}
