// Package faults has tests that must fail. They are run one at a time.
package faults

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory"
)

func TestClean(t *testing.T) { assert.False(t, gdtest.Root(t).HasNode("Settings")) }

func TestAssertion(t *testing.T) { assert.Equal(t, 1, 2) }

func TestCrash(*testing.T) { godot.OS().Crash("on purpose") }

func TestPanic(*testing.T) { panic("on purpose") }

func TestHang(t *testing.T) {
	gdtest.Call[any](t, gdtest.Instantiate(t, "func spin():\n\twhile true: pass"), "spin")
}

func TestHangAtExit(*testing.T) { gdextension.OnShutdown(func() { select {} }) }

func TestQuit(t *testing.T) {
	gdtest.Tree(t).Quit()
	gdtest.Frames(t, 10)
}

func TestExit(*testing.T) { os.Exit(3) }

func TestError(t *testing.T) {
	t.Run("innocent", func(t *testing.T) { gdtest.Frames(t, 1) })
	t.Run("guilty", func(t *testing.T) { gdtest.Root(t).GetNode("Nowhere") })
}

func TestErrorWithoutHelpers(*testing.T) { gdextension.PrintError("on purpose") }

func TestErrorAtExit(*testing.T) {
	gdextension.OnShutdown(func() { gdextension.PrintError("on purpose") })
}

func TestWrongCount(t *testing.T) {
	gdtest.ExpectError(t, "twice", func() {
		gdextension.PrintError("twice")
		gdextension.PrintError("twice")
	})
}

func TestWrongText(t *testing.T) {
	gdtest.ExpectError(t, "this", func() { gdextension.PrintError("that") })
}

func TestLeakedObject(*testing.T) { godot.New[godot.Node]() }

func TestLeakedMemory(*testing.T) { memory.NewArray[byte](1000) }

func TestLeakInParallel(t *testing.T) {
	t.Parallel()
	godot.New[godot.Node]()
}

func TestFramesInParallel(t *testing.T) {
	t.Parallel()
	t.Run("child", func(t *testing.T) { gdtest.Frames(t, 1) })
}

func TestLeakBesideAScript(t *testing.T) {
	gdtest.Call[any](t, gdtest.Instantiate(t, "class Inner: pass\nfunc leak(): Node.new()"), "leak")
}

func TestLeakLine(t *testing.T) {
	gdtest.AllowLeaks(t, "only the engine should notice")
	godot.New[godot.Node]()
}

func TestWait(t *testing.T) { gdtest.WaitFrames(t, 4, func() bool { return false }) }

func TestBadSource(t *testing.T) { gdtest.Compile(t, "func (") }

func TestHelperOnMain(t *testing.T) {
	assert.NoError(t, godot.OnMain(func() { gdtest.Frames(t, 1) }))
}

func TestScript(t *testing.T) { gdtest.RunScript(t, "res://faults/failing_test.gd") }

func TestNoScriptTests(t *testing.T) { gdtest.RunScript(t, "res://settings.gd") }

func Example_error() {
	gdextension.PrintError("on purpose")
	fmt.Println("fine")
	// Output: fine
}
