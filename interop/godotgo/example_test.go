package godotgo_test

import (
	"log"

	"github.com/godot-go/godot-go/pkg/builtin"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/interop/godotgo"
)

// These need an engine, so they are only compiled.

func ExampleFrom() {
	// A method of a godot-go class passes its receiver.
	addSprite := func(owner builtin.Node) error {
		node, err := godotgo.From[godot.Node](owner)
		if err != nil {
			return err
		}
		node.AddChild(godot.New[godot.Sprite2D]())
		return nil
	}
	node := godot.New[godot.Node]()
	defer node.Free()
	owner, err := godotgo.To[builtin.Node](node)
	if err == nil {
		err = addSprite(owner)
	}
	if err != nil {
		log.Print(err)
	}
}

func ExampleNewRef() {
	image, err := godotgo.NewRef[builtin.Image](godot.New[godot.Image]())
	if err != nil {
		log.Print(err)
		return
	}
	log.Print(image.TypedPtr().IsEmpty())
	if err := godotgo.Unref(image); err != nil {
		log.Print(err)
	}
}
