package scripts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func TestOverridesTakeArgumentsAndGiveResults(t *testing.T) {
	gdtest.AllowLeaks(t, "load= keeps its resource")
	banner := gdtest.Add(t, godot.New[Banner]())
	require.NoError(t, banner.Set("width", 30))
	assert.Equal(t, variant.Vector2{X: 30, Y: 2}, banner.GetMinimumSize())
	assert.EqualValues(t, 3, banner.sword.Weight)

	event := godot.New[godot.InputEventAction]()
	event.SetAction("ui_accept")
	gdtest.Root(t).PushInput(event)
	assert.Equal(t, []variant.StringName{"ui_accept"}, banner.actions)

	gdtest.ExpectError(t, errNegative.Error(), func() { require.ErrorIs(t, banner.Set("width", -1), errNegative) })
	assert.InDelta(t, 30, banner.Width, 0)

	typed := gdtest.Instantiate(t, "extends RefCounted\nvar racks: Dictionary[String, Gear]\nfunc same(o): return racks.is_same_typed(o.racks)")
	assert.True(t, gdtest.Call[bool](t, typed, "same", banner))
}

func TestAnAbstractScriptCannotBeCreatedOrAttached(t *testing.T) {
	require.ErrorContains(t, panicOf(func() { godot.New[Placard]() }), "Placard is abstract")
	control := gdtest.Add(t, godot.New[godot.Control]())
	gdtest.ExpectError(t, "should not be abstract", func() { control.SetScript(goScript(t, "placard")) })
}

func TestAScriptProcessesInAThreadGroup(t *testing.T) {
	mole := godot.New[Mole]()
	mole.SetProcessThreadGroup(godot.NodeProcessThreadGroupSubThread)
	gdtest.Add(t, mole)
	gdtest.WaitUntil(t, func() bool { return mole.digs.Load() >= 3 })
	assert.InDelta(t, mole.digs.Load(), mole.GetPosition().X, 0)
}

func TestEndlessRecursionThroughAScriptEnds(t *testing.T) {
	trickster := gdtest.Add(t, godot.New[Trickster]())
	trickster.inCall = func() { _, _ = trickster.Call("trick") }
	gdtest.ExpectError(t, "stack overflow", trickster.inCall)
}
