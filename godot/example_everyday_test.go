package godot_test

import (
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func ExampleGetNode() {
	hud := godot.Instantiate[godot.Control](hudScene.Get())
	defer hud.Free()
	godot.GetNode[godot.Label](hud, "%Score").SetText("0")
}

func ExampleAutoload() {
	godot.Autoload[godot.AudioStreamPlayer]("Music").Stop()
}

var hudScene = godot.Preload[godot.PackedScene]("res://hud.tscn")

func ExamplePreload() {
	// hudScene is a package variable, set to godot.Preload[godot.PackedScene]("res://hud.tscn").
	hud := godot.Instantiate[godot.Control](hudScene.Get())
	hud.Free()
}

func ExampleChildren() {
	menu := godot.Autoload[godot.Control]("Menu")
	for button := range godot.Children[godot.Button](menu) {
		button.SetDisabled(true)
	}
}

func ExampleAs() {
	type Saver interface{ Save() variant.Dictionary }
	for node := range godot.InGroup[godot.Node](godot.Autoload[godot.Node]("Game"), "persist") {
		if saver, ok := godot.As[Saver](node); ok {
			fmt.Println(saver.Save())
		}
	}
}

func ExamplePhysicsDirectSpaceState2D_IntersectRayHit() {
	eye := godot.Autoload[godot.Node2D]("Player")
	ray := godot.PhysicsRayQueryParameters2DCreate(eye.GetGlobalPosition(), eye.GetGlobalMousePosition())
	if hit, ok := eye.GetWorld2D().GetDirectSpaceState().IntersectRayHit(ray); ok {
		fmt.Println(hit.Collider, hit.Position)
	}
}

// A game marks Chat with //gd:class, and Say with //gd:rpc.
type Chat struct{ godot.Node }

func (c *Chat) Say(text string) { fmt.Println(text) }

func ExampleRPC1() {
	chat := godot.Autoload[Chat]("Chat")
	if err := godot.RPC1(chat.Say, "Hello"); err != nil {
		fmt.Println(err)
	}
}
