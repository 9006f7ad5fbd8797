package everyday

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

//gd:class
type Mob struct {
	godot.Node2D

	health int
}

func (m *Mob) OnInit() { m.health = 10 }

//gd:class
type Boss struct{ Mob }

// panicOf returns the error with which fn panics.
func panicOf(t *testing.T, fn func()) (err error) {
	t.Helper()
	defer func() {
		err, _ = recover().(error)
		require.Error(t, err, "it must panic with an error")
	}()
	fn()
	return nil
}

func add[N godot.AnyNode](parent godot.AnyNode, name string, child N) N {
	child.AsNode().SetName(variant.StringName(name))
	parent.AsNode().AddChild(child)
	return child
}

func level(t *testing.T) *godot.Node {
	t.Helper()
	root := godot.New[godot.Node]()
	root.SetName("Level")
	add(root, "A", godot.New[Mob]()).AddToGroup("foes")
	add(root, "B", godot.New[godot.Node2D]()).AddToGroup("foes")
	add(add(root, "C", godot.New[Boss]()), "D", godot.New[Mob]()).AddToGroup("foes")
	add(root, "E", godot.New[Mob]()).AddToGroup("foes")
	return gdtest.Add(t, root)
}

func TestGetNode(t *testing.T) {
	root := level(t)
	assert.Equal(t, 10, godot.GetNode[Mob](root, "C/D").health)
	assert.Same(t, &godot.GetNode[Boss](root, "C").Mob, godot.GetNode[Mob](root, "/root/Level/C"))
	assert.Same(t, root, godot.GetNode[godot.Node](godot.GetNode[godot.Node2D](root, "B"), ".."))

	require.ErrorContains(t, panicOf(t, func() { godot.GetNode[Mob](root, "Z") }), `/root/Level has no node at "Z", where a Mob is needed`)
	err := panicOf(t, func() { godot.GetNode[Boss](root, "A") })
	require.ErrorContains(t, err, `the node at "A" from /root/Level is a Mob, not a Boss`)
	require.ErrorIs(t, err, variant.ErrWrongType)
	require.ErrorIs(t, panicOf(t, func() { godot.GetNode[Mob](nil, "A") }), wrapped.ErrNil)

	gdtest.Root(t).RemoveChild(root)
	require.ErrorContains(t, panicOf(t, func() { godot.GetNode[Mob](root, "Z") }), `Level has no node at "Z"`)
	root.Free()
	require.ErrorIs(t, panicOf(t, func() { godot.GetNode[Mob](root, "A") }), wrapped.ErrFreed)
}

func TestInstantiate(t *testing.T) {
	mob := gdtest.Add(t, godot.Instantiate[Mob](mobScene.Get()))
	assert.Equal(t, 10, mob.health)
	assert.Same(t, mob.AsNode(), godot.GetNode[godot.Sprite2D](mob, "%Sprite").GetParent())

	orphans := len(godot.NodeGetOrphanNodeIDs())
	require.ErrorContains(t, panicOf(t, func() { godot.Instantiate[Boss](mobScene.Get()) }),
		`the root of the scene "res://everyday/fixtures/mob.tscn" is a Mob, not a Boss`)
	assert.Len(t, godot.NodeGetOrphanNodeIDs(), orphans)

	require.ErrorContains(t, panicOf(t, func() { godot.Instantiate[Mob](godot.New[godot.PackedScene]()) }), "gives no node, where a Mob is needed")
	require.ErrorIs(t, panicOf(t, func() { godot.Instantiate[Mob]((*godot.PackedScene)(nil)) }), wrapped.ErrNil)
}

// internal/test/everyday has a project with real autoloads.
func TestAutoload(t *testing.T) {
	root := level(t)
	assert.Same(t, root, godot.Autoload[godot.Node]("Level"))
	require.ErrorContains(t, panicOf(t, func() { godot.Autoload[Mob]("Level") }), `the node at "/root/Level" is a Node, not a Mob`)
	require.ErrorContains(t, panicOf(t, func() { godot.Autoload[Mob]("Game") }), `there is no node at "/root/Game", where a Mob is needed`)
}

const walker = `
func walk(root, grouped, step):
	var seen := []
	for node in root.get_tree().get_nodes_in_group("foes") if grouped else root.get_children():
		if is_instance_valid(node) and node is Mob:
			seen.append(str(node.name))
			step.call(node)
	return seen`

func TestLoopsVisitWhatAScriptsDo(t *testing.T) {
	twin := gdtest.Instantiate(t, walker)
	for name, step := range map[string]func(root *godot.Node, mob *Mob){
		"nothing":        func(*godot.Node, *Mob) {},
		"free itself":    func(_ *godot.Node, mob *Mob) { mob.Free() },
		"queue its free": func(_ *godot.Node, mob *Mob) { mob.QueueFree() },
		"free a later one": func(root *godot.Node, _ *Mob) {
			if later := root.GetNodeOrNull("C"); later != nil {
				later.Free()
			}
		},
		"move to the end": func(_ *godot.Node, mob *Mob) { mob.GetParent().MoveChild(mob, -1) },
		"reparent":        func(root *godot.Node, mob *Mob) { mob.Reparent(root.GetNode("B")) },
		"leave the group": func(root *godot.Node, _ *Mob) { root.FindChildWith("E", true, false).RemoveFromGroup("foes") },
		"add more": func(root *godot.Node, mob *Mob) {
			add(root, "New"+string(mob.GetName()), godot.New[Mob]()).AddToGroup("foes")
		},
	} {
		for _, grouped := range []bool{false, true} {
			t.Run(fmt.Sprint(name, " ", grouped), func(t *testing.T) {
				root := level(t)
				want := gdtest.Call[[]string](t, twin, "walk", root, grouped, variant.NewCallable(func(mob *Mob) { step(root, mob) }))
				root.Free()

				root = level(t)
				mobs := godot.Children[Mob](root)
				if grouped {
					mobs = godot.InGroup[Mob](root, "foes")
				}
				var got []string
				for mob := range mobs {
					got = append(got, string(mob.GetName()))
					step(root, mob)
				}
				assert.GreaterOrEqual(t, len(want), 2)
				assert.Equal(t, want, got)
			})
		}
	}
}

func TestLoopsStopAndStartAfresh(t *testing.T) {
	root := level(t)
	mobs, turns := godot.Children[Mob](root), 0
	for range mobs {
		turns++
		break
	}
	assert.Equal(t, 1, turns)
	add(root, "F", godot.New[Mob]())
	assert.Len(t, slices.Collect(mobs), 4)
	assert.Empty(t, slices.Collect(godot.InGroup[Mob](root, "nobody")))

	gdtest.Root(t).RemoveChild(root)
	require.ErrorContains(t, panicOf(t, func() { _ = slices.Collect(godot.InGroup[Mob](root, "foes")) }), "Level is not in the scene tree")
}
