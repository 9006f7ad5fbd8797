package speed

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func TestABatchClassRunsUnbatchedInASubThreadGroup(t *testing.T) {
	const frames = 20
	// Each group has a log of its own, since groups run at the same time.
	modes := []godot.NodeProcessThreadGroup{godot.NodeProcessThreadGroupSubThread, godot.NodeProcessThreadGroupSubThread, godot.NodeProcessThreadGroupMainThread}
	logs, drones := make([][]string, len(modes)), make([]*Drone, len(modes))
	for i, mode := range modes {
		note := func(what string) { logs[i] = append(logs[i], fmt.Sprint(what, " on main: ", godot.IsMainThread())) }
		group, drone, single := godot.New[godot.Node](), godot.New[Drone](), godot.New[Single]()
		drone.physics = func(float64) { note("physics") }
		drone.process = func(float64) {
			note("drone")
			drone.SetPosition(drone.GetPosition().Add(variant.Vector2{X: 1}))
		}
		single.process = func() { note("single") }
		group.SetProcessThreadGroup(mode)
		group.AddChild(drone)
		group.AddChild(single)
		gdtest.Add(t, group)
		drones[i] = drone
	}

	gdtest.Frames(t, frames)

	var unbatched, batched []string
	for range frames {
		unbatched = append(unbatched, "physics on main: false", "drone on main: false", "single on main: false")
		batched = append(batched, "physics on main: true", "single on main: true", "drone on main: true")
	}
	assert.Equal(t, [][]string{unbatched, unbatched, batched}, logs)
	for _, drone := range drones {
		assert.Equal(t, variant.Vector2{X: frames}, drone.GetPosition())
	}
}
