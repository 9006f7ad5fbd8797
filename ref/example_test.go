package ref_test

import (
	"fmt"
	"os"
	"time"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
)

func ExampleTake() {
	image := ref.Take(godot.ImageCreateEmpty(4096, 4096, false, godot.ImageFormatRgba8))
	defer image.Release() // The 64 MB go now, not at a later collection.
	fmt.Println(image.Get().GetWidth())
}

func ExampleRef_zeroValue() {
	var r ref.Ref[godot.Image]
	r.Release()
	fmt.Println(r.Get() == nil, r)
	// Output: true Ref<null>
}

func ExampleSetBudget() {
	// Leave cycles to ref.Collect on a loading screen.
	previous := ref.SetBudget(ref.Budget{Release: time.Millisecond})
	defer ref.SetBudget(previous)
	fmt.Println(previous.Cycles)
	// Output: 500µs
}

func ExampleWriteReport() {
	ref.Collect()
	if err := ref.WriteReport(os.Stderr); err != nil {
		fmt.Println(err)
	}
}
