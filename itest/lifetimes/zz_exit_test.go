package lifetimes

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

var heldAtExit []any

// This file sorts last because its test leaves a mess. The runner fails a run
// that then exits with an error line, a leak line or a code other than 0.
func TestExitIsCleanWhateverGoHolds(t *testing.T) {
	gdtest.AllowLeaks(t, "the exit has to release it all")
	script := gdtest.Compile(t, holderSource)
	texture := godot.ImageTextureCreateFromImage(godot.ImageCreateEmpty(4, 4, false, godot.ImageFormatRgba8))
	knot := godot.New[Knot]()
	knot.bag.Append(knot)
	knot.SetMeta("self", knot)
	knot.Pulled.Connect(knot, func() { knot.Number++ })
	heldAtExit = []any{
		godot.OS(), godot.RenderingServer(), script, newScripted(script), texture, knot,
		variant.NewArray(godot.New[Item]()), variant.NewCallable(func() {}), variant.NewPackedByteArray(1).View(),
	}
	node := godot.New[Keeper]()
	gdtest.Root(t).AddChild(node)

	working := make(chan bool)
	gdextension.OnShutdown(func() {
		for range 1000 {
			godot.New[Knot]()
		}
		runtime.GC()
		// Plain goroutines, whose panics would be fatal.
		go func() {
			for close(working); ; {
				godot.New[Item]().SetName("busy")
				texture.GetWidth()
				variant.NewArray(1, "two")
				node.Rang.Emit(1)
			}
		}()
		go func() {
			for {
				node.GetInstanceID()
				_ = godot.OnMain(func() {})
			}
		}()
		<-working
	})
	require.True(t, godot.Alive(node))
	assert.EqualValues(t, 4, texture.GetWidth())
}
