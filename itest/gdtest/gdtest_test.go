// Package gdtest_test tests what gdtest lets pass. What it must fail is in internal/tool/testrun.
package gdtest_test

import (
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/variant"
)

const counter = `extends Node
var frames := 0
var steps := 0
var time := 0.0
func _process(delta):
	frames += 1
	time += delta
func _physics_process(_delta): steps += 1
`

func addCounter(t *testing.T) *godot.Node {
	node, ok := godot.Cast[godot.Node](gdtest.Instantiate(t, counter))
	require.True(t, ok)
	return gdtest.Add(t, node)
}

func TestFramesPassOnlyWhenAsked(t *testing.T) {
	node := addCounter(t)
	gdtest.Frames(t, 0)
	assert.Zero(t, gdtest.Call[int](t, node, "get", "frames"))
	gdtest.Frames(t, 30)
	assert.Equal(t, 30, gdtest.Call[int](t, node, "get", "frames"))
	assert.InDelta(t, 0.5, gdtest.Call[float64](t, node, "get", "time"), 1e-6)
}

func TestPhysicsFramesFollowThePhysicsRate(t *testing.T) {
	godot.Engine().SetPhysicsTicksPerSecond(20)
	defer godot.Engine().SetPhysicsTicksPerSecond(60)
	node := addCounter(t)
	gdtest.PhysicsFrames(t, 10)
	assert.Equal(t, 10, gdtest.Call[int](t, node, "get", "steps"))
	assert.InDelta(t, 30, gdtest.Call[int](t, node, "get", "frames"), 3)
}

func TestWaiting(t *testing.T) {
	node := addCounter(t)
	assert.Equal(t, 5, gdtest.WaitFrames(t, 5, func() bool { return gdtest.Call[int](t, node, "get", "frames") == 5 }))

	var done atomic.Bool
	go func() { done.Store(godot.OnMain(func() { node.SetName("Renamed") }) == nil) }()
	gdtest.WaitUntil(t, done.Load)
	assert.EqualValues(t, "Renamed", node.GetName())
}

func TestNodesAreFreedWithTheirTest(t *testing.T) {
	var scene *godot.Node2D
	var object *godot.Object
	t.Run("owner", func(t *testing.T) {
		scene = gdtest.LoadScene[godot.Node2D](t, "res://gdtest/scripts/scene.tscn")
		assert.Equal(t, variant.Vector2{X: 3, Y: 4}, scene.GetPosition())
		assert.True(t, scene.GetNode("Child").IsInsideTree())
		object = gdtest.Instantiate(t, "extends Object")
		gdtest.Add(t, godot.New[godot.Node]()).Free()
	})
	assert.False(t, godot.Alive(scene))
	assert.False(t, godot.Alive(object))
}

func TestInstantiatePassesArguments(t *testing.T) {
	o := gdtest.Instantiate(t, "var n\nfunc _init(start): n = start\nfunc plus(m): return n + m", 40)
	assert.Equal(t, 42, gdtest.Call[int](t, o, "plus", 2))
}

func TestExpectationsNest(t *testing.T) {
	outer := gdtest.ExpectErrors(t, 2, "outer", func() {
		gdextension.PrintError("outer\nwith a second line")
		inner := gdtest.ExpectError(t, "inner", func() {
			gdextension.PrintError("outer again")
			gdextension.PrintError("inner")
		})
		assert.Contains(t, inner, "gdtest_test.go:")
	})
	assert.Contains(t, outer[0], "with a second line")
	gdtest.ExpectWarnings(t, 1, "mild", func() { gdextension.PrintWarning("mild") })
	assert.Len(t, gdtest.CaptureErrors(t, func() { gdtest.Root(t).GetNode("Nowhere") }), 1)
}

func TestScripts(t *testing.T) {
	gdtest.RunScripts(t, "res://gdtest/scripts")
	require.True(t, godot.Engine().HasMeta("awaited"), "the runner must wait for a test that awaits")
	godot.Engine().RemoveMeta("awaited")
}

var cache []*godot.Resource

// The leak check, which follows each test, is the assertion of the subtests here.
func TestWhatIsNoLeak(t *testing.T) {
	t.Run("dropped", func(*testing.T) { godot.New[godot.Resource]() })
	t.Run("queued", func(*testing.T) { godot.New[godot.Node]().QueueFree() })
	kept := godot.New[godot.Resource]()
	t.Cleanup(func() { assert.True(t, godot.Alive(kept)) })
}

func TestWhatTheEngineKeepsForScriptsIsNoLeak(t *testing.T) {
	script, err := godot.Load[godot.GDScript]("res://gdtest/scripts/preloading.gd")
	require.NoError(t, err)
	assert.True(t, script.CanInstantiate())
}

func TestTheEnginesFirstUseOfFontsAndPhysicsIsNoLeak(t *testing.T) {
	label := gdtest.Add(t, godot.New[godot.Label]())
	label.SetText("glyphs")
	flat, solid := gdtest.Add(t, godot.New[godot.RigidBody2D]()), gdtest.Add(t, godot.New[godot.RigidBody3D]())
	gdtest.PhysicsFrames(t, 5)
	assert.Positive(t, label.GetMinimumSize().X)
	assert.Positive(t, flat.GetPosition().Y)
	assert.Negative(t, solid.GetPosition().Y)
}

func TestAllowedCache(t *testing.T) {
	t.Run("in a subtest", func(t *testing.T) {
		gdtest.AllowLeaks(t, "fills the cache")
		cache = append(cache, godot.New[godot.Resource]())
		assert.True(t, godot.Alive(cache[0]))
	})
}

func TestParallelOne(t *testing.T) { inParallel(t) }
func TestParallelTwo(t *testing.T) { inParallel(t) }

func inParallel(t *testing.T) {
	node := addCounter(t)
	t.Parallel()
	for range 100 {
		node.AddChild(godot.New[godot.Node]())
	}
	assert.EqualValues(t, 100, node.GetChildCount())
}
