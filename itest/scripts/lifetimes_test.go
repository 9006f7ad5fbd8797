package scripts

import (
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// weigh returns the weight of the gear that ends during fn.
func weigh(fn func()) int64 {
	ref.Collect()
	before := gearEnded.Load()
	fn()
	return gearEnded.Load() - before
}

func newGear(weight int64) *Gear {
	gear := godot.New[Gear]()
	gear.Weight, gear.secret = weight, "kept"
	return gear
}

func TestTheEngineAloneKeepsAScriptsValue(t *testing.T) {
	holder := gdtest.Add(t, godot.New[godot.Node]())
	assert.EqualValues(t, 5, weigh(func() {
		holder.SetMeta("gear", newGear(5))
		idle(t)
		ref.Collect()
		gear, err := variant.As[*Gear](holder.GetMeta("gear"))
		require.NoError(t, err)
		assert.Equal(t, "kept", gear.secret)
		id := gear.GetInstanceID()
		holder.RemoveMeta("gear")
		eventuallyFreed(t, id)
	}))
}

func TestAnEarlierWrapperKeepsTheScriptsValue(t *testing.T) {
	earlier := godot.New[godot.Resource]()
	idle(t) // It has a finalizer by now.
	id := earlier.GetInstanceID()
	for range 3 {
		earlier.SetScript(nil)
		earlier.SetScript(goScript(t, "gear"))
		as[Gear](t, earlier).secret = "kept"
		idle(t)
		ref.Collect()
		assert.Equal(t, "kept", as[Gear](t, earlier).secret)
	}
	eventuallyFreed(t, id)
}

func TestARemovedScriptsValueKeepsItsObjectButIsNotKept(t *testing.T) {
	old := newGear(0)
	old.Spare = newGear(0)
	id, spare := old.GetInstanceID(), old.Spare.GetInstanceID()
	old.SetScript(nil)
	idle(t)
	old.SetName("Reached")
	object := as[godot.Resource](t, godot.InstanceFromID(id))
	eventuallyFreed(t, spare)
	assert.Equal(t, "Reached", object.GetName())
	eventuallyFreed(t, id)
}

func TestARefReleasesAScriptedObjectAtOnce(t *testing.T) {
	assert.EqualValues(t, 6, weigh(func() {
		taken := ref.Take(godot.New[godot.Resource]())
		taken.Get().SetScript(goScript(t, "gear"))
		as[Gear](t, taken.Get()).Weight = 6
		taken.Release()
	}))

	holder := gdtest.Add(t, godot.New[godot.Node]())
	taken := ref.Take(godot.New[godot.Resource]())
	taken.Get().SetScript(goScript(t, "gear"))
	as[Gear](t, taken.Get()).secret = "kept"
	holder.SetMeta("gear", taken.Get())
	taken.Release()
	assert.Equal(t, "kept", as[Gear](t, holder.GetMeta("gear").Interface().(*Gear)).secret)
}

func TestAWrappersConnectionsOutlastScripts(t *testing.T) {
	resource, heard := godot.New[godot.Resource](), 0
	resource.ChangedSignal().Connect(nil, func() { heard++ })
	for _, script := range []any{goScript(t, "gear"), nil, goScript(t, "dials")} {
		resource.SetScript(script)
		resource.EmitChanged()
	}
	assert.Equal(t, 3, heard)
}

//gd:class
type Crate struct{ godot.Resource }

func TestCyclesThroughScriptsAreCollected(t *testing.T) {
	variable := gdtest.Compile(t, "extends Resource\nvar other")
	for name, tie := range map[string]func(*Gear){
		"fields":       func(g *Gear) { g.Spare = newGear(0); g.Spare.Spare = g },
		"metadata":     func(g *Gear) { g.Spare = newGear(0); g.Spare.SetMeta("back", g) },
		"a connection": func(g *Gear) { g.ChangedSignal().Connect(g, func() { g.Weight++ }) },
		"a GDScript variable": func(g *Gear) {
			other := godot.New[godot.Resource]()
			other.SetScript(variable)
			require.NoError(t, other.Set("other", g))
			g.SetMeta("other", other)
		},
		"a Go class's object": func(g *Gear) {
			crate := godot.New[Crate]()
			crate.SetScript(g.GetScript())
			as[Gear](t, crate).Spare, g.Spare = g, as[Gear](t, crate)
		},
	} {
		t.Run(name, func(t *testing.T) {
			gear := newGear(0)
			tie(gear)
			id := gear.GetInstanceID()
			ref.Collect()
			assert.Equal(t, "kept", as[Gear](t, godot.InstanceFromID(id)).secret)
			runtime.KeepAlive(gear)
			ref.Collect()
			assert.False(t, godot.IsInstanceIDValid(id))
		})
	}
}

func TestEitherValueKeepsAGoClassesObjectWithAScript(t *testing.T) {
	crate := godot.New[Crate]()
	crate.SetScript(goScript(t, "gear"))
	id := crate.GetInstanceID()
	as[Gear](t, crate).secret = "kept"
	ref.Collect()
	gear := as[Gear](t, crate)
	ref.Collect()
	assert.Equal(t, "kept", gear.secret)
	assert.True(t, is[Crate](gear))
	ref.Collect()
	assert.False(t, godot.IsInstanceIDValid(id))
}

const swapper = `extends RefCounted
func swap(count: int) -> void:
	WorkerThreadPool.wait_for_group_task_completion(WorkerThreadPool.add_group_task(func(_i):
		var gear := Gear.new()
		gear.weight = 1
		var resource: Resource = gear
		resource.set_script(Dials)
		resource.set_script(Gear)
		resource.weight = 1, count))`

func TestThreadsSwapScripts(t *testing.T) {
	const each = 200
	gear, dials, script := goScript(t, "gear"), goScript(t, "dials"), gdtest.Instantiate(t, swapper)
	assert.EqualValues(t, 2*each*4, weigh(func() {
		require.NoError(t, godot.OnMain(func() {
			var group sync.WaitGroup
			for range 3 {
				group.Go(func() {
					for range each {
						old := newGear(1)
						old.SetScript(dials)
						old.SetScript(gear)
						now, _ := godot.Cast[Gear](old)
						now.Weight = 1
					}
				})
			}
			_, err := script.Call("swap", each)
			assert.NoError(t, err)
			group.Wait()
		}))
		ref.Collect()
	}))
}

// These outlive the tests. The run fails if exit leaks them.
var (
	lastGear  *Gear
	lastCrate *Crate
)

func TestExitReleasesWhatGlobalsHold(t *testing.T) {
	gdtest.AllowLeaks(t, "exit is to release them")
	lastGear, lastCrate = newGear(0), godot.New[Crate]()
	lastGear.Spare = lastGear
	lastCrate.SetScript(goScript(t, "gear"))
	assert.True(t, is[Gear](lastCrate))
}
