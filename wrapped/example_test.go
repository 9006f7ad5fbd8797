package wrapped_test

import (
	"errors"
	"fmt"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/wrapped"
)

func ExampleStateOf() {
	var none *godot.Node
	fmt.Println(wrapped.StateOf(none), wrapped.StateOf(new(godot.Node)))
	// Output: uninitialized uninitialized
}

func Example_freed() {
	node := godot.New[godot.Node]()
	node.Free()
	defer func() {
		err, _ := recover().(error)
		fmt.Println(errors.Is(err, wrapped.ErrFreed))
	}()
	node.GetName()
}
