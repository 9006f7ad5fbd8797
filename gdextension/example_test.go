package gdextension_test

import (
	"fmt"

	"github.com/gdbridge/gdbridge/gdextension"
)

func ExampleOnInit() {
	// In an init function, so that the hook is there before the engine reaches the level.
	gdextension.OnInit(gdextension.LevelScene, func() {
		fmt.Println("running in Godot", gdextension.EngineVersion())
	})
}

func ExampleVersion_AtLeast() {
	v := gdextension.Version{Major: 4, Minor: 6, Patch: 3}
	fmt.Println(v, v.AtLeast(4, 6), v.AtLeast(4, 7))
	// Output: 4.6.3 true false
}
