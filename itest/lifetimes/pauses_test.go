package lifetimes

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/ref"
)

// assertNoPause checks that nothing waits for Go's collector from now to the test's end.
func assertNoPause(t *testing.T) {
	ref.Collect()
	before := ref.ReadStats()
	t.Cleanup(func() {
		after := ref.ReadStats()
		assert.Equal(t, before.Pauses, after.Pauses)
		assert.Equal(t, before.CycleVerdicts, after.CycleVerdicts)
	})
}

func TestCyclesThatOnlyGoHasSeenAreFreedWithNoPause(t *testing.T) {
	assertNoPause(t)
	before, ends := objectCount(), mortalEnds.Load()
	kept := godot.New[Knot]()
	kept.Number, kept.next[0] = 3, kept
	var weak ref.Weak[Knot]
	onMain(t, func() {
		for range 100 {
			a, b := godot.New[Knot](), godot.New[Knot]()
			a.next[0], b.owned, b.other, weak = b, ref.Take(a), godot.New[Mortal]().AsObject(), ref.MakeWeak(a)
			first, second := godot.New[Item](), godot.New[Item]()
			first.friend, second.friend = second, first
		}
	})
	gdtest.WaitUntil(t, func() bool { return objectCount() <= before+1 })
	assert.Equal(t, ends+100, mortalEnds.Load(), "what hangs from them gets its destructor")
	assert.Nil(t, weak.Get())
	assert.Equal(t, 3, gdtest.Call[int](t, kept, "get", "number"))
}

func TestAWeakGivesAWholeObjectOrNone(t *testing.T) {
	constantGC(t)
	k := gdtest.Add(t, godot.New[Keeper]())
	var weaks [16]ref.Weak[Knot]
	step, found, gone := 0, 0, 0
	k.process = func() {
		step++
		i := step * step / 7 % len(weaks)
		if knot := weaks[i].Get(); knot != nil {
			found++
			assert.EqualValues(t, i+1, knot.next[0].next[0].Number)
			return
		}
		gone++
		a, b := godot.New[Knot](), godot.New[Knot]()
		a.Number, a.next[0], b.next[0], weaks[i] = int64(i+1), b, a, ref.MakeWeak(a)
	}
	gdtest.WaitUntil(t, func() bool { gdtest.Frames(t, 10); return found > 20 && gone > 3*len(weaks) })
}

func TestAGrowingHeapIsNoReasonToPause(t *testing.T) {
	assertNoPause(t)
	k := gdtest.Add(t, godot.New[Keeper]())
	var heap [][]byte
	var items []*Item
	k.process = func() {
		block := make([]byte, 4<<20)
		for i := 0; i < len(block); i += 4096 {
			block[i] = 1
		}
		item := godot.New[Item]()
		item.SetName("seen by the engine")
		if len(items) > 0 {
			item.friend = items[0]
		}
		heap, items = append(heap, block), append(items, item)
	}
	gdtest.Frames(t, 80)
	runtime.KeepAlive(heap)
}

func TestThePauseForAFileThatWasLeftOpenIsLogged(t *testing.T) {
	k := gdtest.Add(t, godot.New[Keeper]())
	k.process = func() {
		k.process = nil
		godot.FileAccessOpenCompressed("user://left.bin", godot.FileAccessWrite).StoreString("kept")
	}
	expectPause(t, "because a file that is written only on closing was left open", func() { gdtest.Frames(t, 2) })
	file := godot.FileAccessOpenCompressed("user://left.bin", godot.FileAccessRead)
	require.NotNil(t, file)
	defer file.Close()
	assert.Equal(t, "kept", file.GetAsText())
}

func TestAPassThatStepLeftUnfinishedLogsItsPause(t *testing.T) {
	ref.Collect()
	onMain(t, func() {
		knot := godot.New[Knot]()
		knot.Number, knot.next[0] = knot.GetInstanceID(), knot
	})
	expectPause(t, "ref.Step began", func() {
		before := ref.ReadStats().CycleVerdicts
		gdtest.WaitUntil(t, func() bool {
			ref.Step()
			gdtest.Frames(t, 30)
			return ref.ReadStats().CycleVerdicts > before
		})
	})
}
