package tasks

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// The first actors free themselves. No other may be freed while it waits, since the engine leaks such a script's variables.
const actors, leavers = 12, 2

var kinds = []string{"frame", "physics", "sleep", "pausable", "tween", "tick", "wait", "wait", "shout", "ask", "ask"}

func randomSteps(r *rand.Rand, count, depth int) variant.Array {
	steps := variant.NewArray()
	for range count {
		kind, x, y := kinds[r.IntN(len(kinds))], any(r.Float64()/12), any(r.IntN(2) == 0)
		switch {
		case kind == "wait" || kind == "shout":
			x = []string{"none", "one", "two"}[r.IntN(3)]
		case kind == "ask" && depth == 2:
			kind = "frame"
		case kind == "ask":
			x, y = fmt.Sprint("A", leavers+r.IntN(actors-leavers)), randomSteps(r, r.IntN(3), depth+1)
		}
		steps.Append(variant.NewArray(kind, x, y))
	}
	return steps
}

func scripted(t *testing.T, path string) *godot.Node {
	script, err := godot.Load[godot.GDScript](path)
	require.NoError(t, err)
	node := godot.New[godot.Node]()
	node.SetScript(script)
	return node
}

// newStage gives the same plays to actors of which inGo says the language.
func newStage(t *testing.T, seed uint64, inGo func(actor int) bool) *godot.Node {
	stage, r := scripted(t, "res://tasks/stage.gd"), rand.New(rand.NewPCG(seed, 0))
	for i := range actors {
		var actor *godot.Node
		if inGo(i) {
			actor = &godot.New[Actor]().Node
		} else {
			actor = scripted(t, "res://tasks/actor.gd")
		}
		steps := randomSteps(r, 30, 0)
		if i < leavers {
			steps = variant.NewArray(variant.NewArray("remove", fmt.Sprint("A", i), nil), variant.NewArray("leave", nil, nil))
		}
		actor.SetName(variant.StringName(fmt.Sprint("A", i)))
		require.NoError(t, actor.Set("stage", stage))
		require.NoError(t, actor.Set("opening", steps))
		stage.AddChild(actor)
	}
	return stage
}

// The stages play side by side, so they share each frame's time.
func TestTasksAndAwaitLeaveTheSameTrace(t *testing.T) {
	tree := gdtest.Tree(t)
	defer tree.SetPause(false)
	defer godot.Engine().SetTimeScale(1)
	var stages [][3]*godot.Node
	for seed := range uint64(6) {
		stages = append(stages, [3]*godot.Node{
			gdtest.Add(t, newStage(t, seed, func(int) bool { return false })),
			gdtest.Add(t, newStage(t, seed, func(int) bool { return true })),
			gdtest.Add(t, newStage(t, seed, func(i int) bool { return i%2 == 0 })),
		})
	}
	for _, scale := range []float64{1, 0.25, 3, 0, 1} {
		godot.Engine().SetTimeScale(scale)
		for _, paused := range []bool{false, true, false} {
			tree.SetPause(paused)
			gdtest.Frames(t, 8)
		}
	}
	for _, twins := range stages {
		for _, stage := range twins {
			require.NoError(t, stage.Set("over", true))
		}
	}
	gdtest.PhysicsFrames(t, 30)
	var all strings.Builder
	for seed, twins := range stages {
		want := gdtest.Call[[]string](t, twins[0], "get", "trace")
		assert.Greater(t, gdtest.Call[int](t, twins[0], "get", "steps_taken"), 100)
		assert.Equal(t, want, gdtest.Call[[]string](t, twins[1], "get", "trace"), "seed %d in Go", seed)
		assert.Equal(t, want, gdtest.Call[[]string](t, twins[2], "get", "trace"), "seed %d in both", seed)
		all.WriteString(strings.Join(want, "\n"))
	}
	for _, kind := range append(kinds, "remove", "leave") {
		assert.Regexp(t, `A\d+ `+kind+` `, all.String())
	}
}
