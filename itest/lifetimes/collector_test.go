package lifetimes

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

func constantGC(t *testing.T) {
	done := make(chan bool)
	go func() {
		defer close(done)
		for t.Context().Err() == nil {
			runtime.GC()
		}
	}()
	t.Cleanup(func() { <-done })
}

func TestARevivedObjectIsNeverBlank(t *testing.T) {
	const path = "user://item.tres"
	onMain(t, func() {
		item := godot.New[Item]()
		item.Saved = 11
		assert.NoError(t, godot.ResourceSaver().SaveWith(item, path, 0))
	})
	ref.Collect()
	constantGC(t)
	k := gdtest.Add(t, godot.New[Keeper]())
	var id int64
	var weak *godot.WeakRef
	step, revived, fresh := 0, 0, 0
	k.process = func() {
		step++
		// Gaps of every length, so that each stage of a release gets interrupted.
		if step%(1+step/50%7) != 0 {
			return
		}
		var found *godot.Object
		switch {
		case step%3 == 0:
			found = godot.InstanceFromID(id)
		case step%3 == 1 && weak != nil:
			found, _ = variant.As[*godot.Object](weak.GetRef())
		}
		item, ok := godot.Cast[Item](found)
		if !ok {
			item, _ = godot.Load[Item](path)
		}
		assert.EqualValues(t, 11, item.Saved)
		if item.GetInstanceID() == id {
			revived++
			assert.Equal(t, id, item.unsaved)
			return
		}
		fresh++
		id = item.GetInstanceID()
		if item.unsaved = id; fresh%2 == 0 {
			item.friend = godot.New[Item]() // Only the cycle collector can free this one.
			item.friend.friend = item
		}
		weak, _ = variant.As[*godot.WeakRef](godot.Weakref(item))
	}
	gdtest.WaitUntil(t, func() bool {
		gdtest.Frames(t, 3)
		for range 20 {
			ref.Step()
		}
		return step >= 10_000 || step >= 1000 && fresh > 20
	})
	assert.Positive(t, revived)
	assert.Greater(t, fresh, 2)
}

// Only its finalizer keeps a hidden value, so a collection that ends while that is being replaced could free it.
func TestAHiddenValueSurvivesANewFinalizer(t *testing.T) {
	manualCycles(t)
	constantGC(t)
	for range 60 {
		onMain(t, func() {
			ids, candidates := make([]int64, 200), make([]objects.Candidate, 200)
			for i := range ids {
				knot := godot.New[Knot]()
				knot.Number, ids[i] = int64(i), knot.GetInstanceID()
				candidates[i], _ = objects.CandidateFor(objects.Address(objects.Unwrap(knot)))
			}
			for range 10 {
				for i := range candidates {
					candidates[i].RenewFinalizer()
				}
			}
			for range ids {
				godot.New[Knot]().Number = -1 // Takes the place of any that was freed.
			}
			for i, id := range ids {
				knot, _ := godot.Cast[Knot](godot.InstanceFromID(id))
				assert.EqualValues(t, i, knot.Number)
			}
		})
		ref.Collect()
	}
}

// The signal reaches each dropped resource in every frame, which must not keep it alive.
func TestReleasesRunOnTheMainThread(t *testing.T) {
	constantGC(t)
	k, shared := gdtest.Add(t, godot.New[Keeper]()), godot.New[godot.Resource]()
	ends, offMain := mortalEnds.Load(), endsOffMain.Load()
	k.process = func() {
		for range 5 {
			shared.ChangedSignal().Connect(godot.New[Mortal](), func() {})
		}
		shared.EmitChanged()
	}
	gdtest.WaitUntil(t, func() bool { return mortalEnds.Load() > ends+500 })
	assert.Equal(t, offMain, endsOffMain.Load())
}

func TestEngineMemoryStartsACollection(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	var ids []int64
	most := 0
	k.process = func() {
		ids = append(ids, godot.ImageCreateEmpty(2048, 2048, false, godot.ImageFormatRgba8).GetInstanceID())
		most = max(most, countExisting(ids))
	}
	gdtest.Frames(t, 60)
	assert.LessOrEqual(t, most, 20, "16 MB images alive at once")
}

func TestMemoryOfUnknownSizeStartsACollection(t *testing.T) {
	data := variant.NewPackedByteArray(make([]byte, 16<<20)...)
	k := gdtest.Add(t, godot.New[Keeper]())
	var ids []int64
	most := 0
	k.process = func() {
		buffer := godot.New[godot.StreamPeerBuffer]()
		assert.NoError(t, buffer.PutData(data))
		ids = append(ids, buffer.GetInstanceID())
		most = max(most, countExisting(ids))
	}
	gdtest.Frames(t, 80)
	assert.LessOrEqual(t, most, 32, "16 MB buffers alive at once")
}

func TestStateSurvivesWhoeverHoldsTheObject(t *testing.T) {
	holder := gdtest.Instantiate(t, holderSource)
	var id int64
	func() {
		item := godot.New[Item]()
		item.unsaved, id = 8, item.GetInstanceID()
		set(t, holder, "a", item)
	}()
	idle(t, 30)
	ref.Collect()
	func() {
		item := gdtest.Call[*Item](t, holder, "get", "a")
		assert.EqualValues(t, 8, item.unsaved)
		set(t, holder, "a", nil)
		idle(t, 30)
		ref.Collect()
		assert.Equal(t, 8, gdtest.Call[int](t, item, "unsaved"))
	}()
	eventually(t, func() bool { return !exists(id) })
}

func TestReportNamesWhatGoHoldsAndWhere(t *testing.T) {
	held := []any{godot.New[Item](), godot.New[Item](), variant.NewDictionary()}
	ref.Collect()
	var report strings.Builder
	require.NoError(t, ref.WriteReport(&report))
	assert.Contains(t, report.String(), "× Item\n")
	assert.Contains(t, report.String(), "× Dictionary\n")
	assert.Equal(t, !gdtest.ReleaseLibrary(), strings.Contains(report.String(), "collector_test.go"))
	runtime.KeepAlive(held)
}

func TestMonitorsShowInTheDebugger(t *testing.T) {
	if gdtest.ReleaseLibrary() {
		assert.Empty(t, godot.Performance().GetCustomMonitorNames())
		return
	}
	read := func(id variant.StringName) float64 {
		v, err := variant.As[float64](godot.Performance().GetCustomMonitor(id))
		require.NoError(t, err)
		return v
	}
	before := read("Go/Live wrappers")
	gdtest.Add(t, godot.New[godot.Node]())
	assert.Greater(t, read("Go/Live wrappers"), before)
	assert.Positive(t, read("Go/Heap"))
	assert.Len(t, godot.Performance().GetCustomMonitorNames(), 5)
}

func TestWhatOnlyAFreedSceneHeldIsReleasedWithNoPause(t *testing.T) {
	manualCycles(t)
	keeper, inArray := godot.New[Keeper](), godot.New[Item]()
	gdtest.Root(t).AddChild(keeper)
	keeper.Item, keeper.kept = godot.New[Item](), []any{variant.NewArray(inArray)}
	ids := []int64{keeper.Item.GetInstanceID(), inArray.GetInstanceID()}
	ref.Collect()
	keeper.QueueFree()
	gdtest.WaitUntil(t, func() bool { return countExisting(ids) == 0 })
}
