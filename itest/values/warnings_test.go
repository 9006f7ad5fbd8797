package values

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/variant"
)

// tried has the cases that have run in this process, which warn no more.
var tried = map[string]bool{}

func TestAFailedCallWarnsOnceForItsLine(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Sprite2D]())
	for name, fail := range map[string]func(){
		"Call":          func() { _, _ = node.Call("nothing") },
		"Get":           func() { _, _ = node.Get("nothing") },
		"Set":           func() { _ = node.Set("nothing", 1) },
		"Load":          func() { _, _ = godot.Load[godot.Resource]("res://nothing.tres") },
		"RPC":           func() { _ = node.RPC("nothing") },
		"CallDeferred":  func() { _ = node.CallDeferred("set_name", struct{}{}) },
		"Variant.Call":  func() { _, _ = variant.New(1).Call("nothing") },
		"Callable.Call": func() { _, _ = variant.NewCallable(func() {}).Call(1) },
		"Construct":     func() { _, _ = variant.Construct(variant.TypeVector2, "x") },
	} {
		t.Run(name, func(t *testing.T) {
			want := 0
			if mode.Debug() && !tried[name] {
				want = 1
			}
			tried[name] = true
			gdtest.CaptureErrors(t, func() {
				for _, warning := range gdtest.ExpectWarnings(t, want, "a call failed", func() { fail(); fail() }) {
					assert.Contains(t, warning, "warnings_test.go")
				}
			})
		})
	}
}

func TestAnEmissionWithNoListenerIsNoFailure(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node]())
	gdtest.ExpectWarnings(t, 0, "", func() { _ = node.EmitSignal("renamed") })
}
