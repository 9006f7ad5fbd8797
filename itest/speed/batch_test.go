package speed

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

// swarm adds drones that log their index when they process.
func swarm(t *testing.T, n int) (drones []*Drone, frame func() []int) {
	var log []int
	for i := range n {
		d := gdtest.Add(t, godot.New[Drone]())
		d.process = func(float64) { log = append(log, i) }
		drones = append(drones, d)
	}
	return drones, func() []int {
		log = nil
		gdtest.Frames(t, 1)
		return log
	}
}

func TestABatchRunsAfterOtherNodesInTheEnginesOrder(t *testing.T) {
	var log []string
	for i, priority := range []int64{2, 1} {
		d := gdtest.Add(t, godot.New[Drone]())
		d.SetProcessPriority(priority)
		d.process = func(delta float64) { log = append(log, fmt.Sprintf("drone %d %.4f", i, delta)) }
		d.physics = func(float64) { log = append(log, fmt.Sprint("physics ", i, " ", godot.Engine().IsInPhysicsFrame())) }
	}
	single := gdtest.Add(t, godot.New[Single]())
	single.SetProcessPriority(9)
	single.process = func() { log = append(log, "single") }
	gdtest.Frames(t, 1)
	assert.Equal(t, []string{"physics 0 true", "physics 1 true", "single", "drone 1 0.0167", "drone 0 0.0167"}, log)
}

func TestABatchRespectsWhatStopsANode(t *testing.T) {
	drones, frame := swarm(t, 5)
	gdtest.Call[any](t, gdtest.Instantiate(t, "func stop(n: Node): n.set_process(false)"), "stop", drones[0])
	drones[1].SetProcessMode(godot.NodeProcessModeDisabled)
	gdtest.Root(t).RemoveChild(drones[2])
	drones[3].SetProcessMode(godot.NodeProcessModeAlways)
	assert.Equal(t, []int{3, 4}, frame())

	gdtest.Tree(t).SetPause(true)
	assert.Equal(t, []int{3}, frame())
	gdtest.Tree(t).SetPause(false)
	drones[0].SetProcess(true)
	assert.Equal(t, []int{0, 3, 4}, frame())
}

func TestABatchSeesChangesInMidLoop(t *testing.T) {
	drones, frame := swarm(t, 7)
	drones[0].process = func(float64) {
		drones[1].Free()
		drones[2].SetProcess(false)
		drones[3].GetParent().RemoveChild(drones[3])
		drones[4].SetProcessMode(godot.NodeProcessModeDisabled)
		for range 300 {
			godot.New[Drone]().Free() // Reuses the freed drone's slot.
		}
	}
	drones[5].process = func(float64) { panic("one drone") }
	gdtest.ExpectError(t, "one drone", func() { assert.Equal(t, []int{6}, frame()) })
}
