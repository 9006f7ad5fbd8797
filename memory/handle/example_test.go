package handle_test

import (
	"fmt"

	"github.com/gdbridge/gdbridge/memory/handle"
)

func Example() {
	type Enemy struct{ Name string }
	var enemies handle.Pool[Enemy]

	target, _ := enemies.Add(Enemy{"bat"}) // only a full pool fails
	fmt.Println(target, enemies.Get(target).Name)

	enemies.Remove(target)
	next, _ := enemies.Add(Enemy{"rat"})
	fmt.Println(next, enemies.Get(target) == nil)
	// Output:
	// 0v0 bat
	// 0v1 true
}

func ExamplePool_AddAt() {
	var server, client handle.Pool[string]
	h, _ := server.Add("door")
	packet := h.Bits()

	fmt.Println(client.AddAt(handle.FromBits[string](packet), "door"))
	fmt.Println(*client.Get(h))
	// Output:
	// <nil>
	// door
}

func ExamplePool_AddRange() {
	var bones handle.Pool[string]
	arm, _ := bones.AddRange("shoulder", "elbow", "wrist")
	fmt.Println(*bones.Get(arm.At(1)))
	fmt.Println(bones.RemoveRange(arm))
	// Output:
	// elbow
	// 3
}

func ExamplePool_Flush() {
	var sounds handle.Pool[string]
	h, _ := sounds.Add("step")
	sounds.RemoveLater(h)
	fmt.Println(sounds.Len())
	sounds.Flush(func(_ handle.Handle[string], name *string) { fmt.Println("stop", *name) })
	fmt.Println(sounds.Len())
	// Output:
	// 1
	// stop step
	// 0
}
