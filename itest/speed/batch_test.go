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

// Past a few thousand nodes, each remembers a later one to fetch, which may be gone by the next frame.
func TestACrowdProcessesOnceAFrameWhileItChanges(t *testing.T) {
	const crowd = 2500
	parent := gdtest.Add(t, godot.New[godot.Node]())
	calls := 0
	add := func() {
		single, drone := godot.New[Single](), godot.New[Drone]()
		single.process, drone.process = func() { calls++ }, func(float64) { calls++ }
		parent.AddChild(single)
		parent.AddChild(drone)
	}
	for range crowd {
		add()
	}
	for frame := range 4 {
		gdtest.Frames(t, 1)
		assert.Equal(t, 2*crowd*(frame+1), calls)
		for i := range int64(100) {
			parent.GetChild(20 * i).Free()
			parent.GetChild(20 * i).Free()
			add()
		}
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
