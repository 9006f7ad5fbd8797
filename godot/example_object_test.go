package godot_test

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/godot"
)

func ExampleNew() {
	parent, sprite := godot.New[godot.Node](), godot.New[godot.Sprite2D]()
	parent.AddChild(sprite)
	if child, ok := godot.Cast[godot.Sprite2D](parent.GetChild(0)); ok {
		fmt.Println(child == sprite)
	}
	parent.Free()
	fmt.Println(godot.Alive(sprite))
}

func ExampleOnMain() {
	label := godot.New[godot.Label]()
	godot.Go(func() {
		text := "the result of slow work"
		if err := godot.OnMain(func() { label.SetText(text) }); err != nil {
			return // The game is ending.
		}
	})
}

func ExampleOnMain_noEngine() {
	fmt.Println(errors.Is(godot.OnMain(func() {}), gdextension.ErrNoEngine))
	// Output: true
}

func ExampleSignal0_Connect() {
	button := godot.New[godot.Button]()
	connection := button.PressedSignal().Connect(button, func() { button.SetText("Pressed") })
	connection.Disconnect()
	button.Free()
}
