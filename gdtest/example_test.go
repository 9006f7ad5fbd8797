package gdtest_test

import (
	"fmt"
	"testing"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

// t stands for the argument of a test function.
var t *testing.T

func Example() {
	timer := gdtest.Add(t, godot.New[godot.Timer]())
	timer.SetOneShot(true)
	timer.StartWith(0.5)
	if frames := gdtest.WaitFrames(t, 60, timer.IsStopped); frames < 30 {
		t.Errorf("the timer stopped after %d frames", frames)
	}
}

func ExampleExpectError() {
	gdtest.ExpectError(t, "Node not found", func() { gdtest.Root(t).GetNode("Nowhere") })
}

func ExampleInstantiate() {
	adder := gdtest.Instantiate(t, "func add(a: int, b: int) -> int: return a + b")
	if sum := gdtest.Call[int](t, adder, "add", 40, 2); sum != 42 {
		t.Errorf("got %d", sum)
	}
}

func ExampleEngine() {
	if gdtest.Engine() == gdtest.NoEngine {
		fmt.Println("plain go test")
	}
	// Output: plain go test
}
