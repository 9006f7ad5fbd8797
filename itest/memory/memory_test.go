// Package memory_test tests the memory layers on the engine's allocator.
package memory_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/cowdata"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

const (
	megabyte = 1 << 20
	// overhead bounds the headers of the few blocks that one test holds.
	overhead = 512
)

// early is allocated before the engine's entry point runs, and so by libc.
var early, earlyErr = memory.AllocStatic(megabyte, true)

// A meter compares the library's count and the engine's with their starting values.
type meter struct {
	ours, engine int64
	counts       bool // a release engine does not
}

func newMeter() meter {
	// The first use of an engine method allocates, so none may come later.
	counts := gdtest.Engine() != gdtest.ReleaseTemplate
	godot.OS().GetStaticMemoryUsage()
	ref.Collect()
	return meter{memory.Usage(), godot.OS().GetStaticMemoryUsage(), counts}
}

// expect allows the engine no difference at all when nothing is held.
func (m meter) expect(t *testing.T, bytes int) {
	t.Helper()
	assert.EqualValues(t, bytes, memory.Usage()-m.ours, "the library's count")
	engine := godot.OS().GetStaticMemoryUsage() - m.engine
	if bytes == 0 || !m.counts {
		assert.Zero(t, engine, "the engine's count")
	} else {
		assert.InDelta(t, bytes+overhead/2, engine, overhead/2, "the engine's count")
	}
}

func TestTheEnginesFigureMovesWithOursAndReturns(t *testing.T) {
	for _, pad := range []bool{false, true} {
		m := newMeter()
		var p unsafe.Pointer
		for i, size := range []int{8, megabyte, 24, 64 * megabyte, 4096} {
			var err error
			p, err = memory.ReallocStatic(p, size, pad)
			require.NoError(t, err)
			m.expect(t, size)
			if i == 0 {
				*(*int64)(p) = 42
			}
			require.EqualValues(t, 42, *(*int64)(p))
			if pad {
				recorded := *(*uint64)(unsafe.Add(p, memory.SizeOffset-memory.DataOffset))
				require.EqualValues(t, size, recorded)
				count := (*uint64)(unsafe.Add(p, memory.ElementOffset-memory.DataOffset))
				require.EqualValues(t, i, *count)
				*count++
			}
		}
		require.ErrorIs(t, memory.FreeStatic(p, !pad), memory.ErrMismatch)
		require.NoError(t, memory.FreeStatic(p, pad))
		m.expect(t, 0)
	}
}

func TestTypedValuesAndAllocatorsDrawOnTheEngine(t *testing.T) {
	m := newMeter()
	v := memory.New[variant.Vector4]()
	items, err := memory.NewArrayAligned[float32](memory.Heap{}, 1024, 32)
	require.NoError(t, err)
	require.Zero(t, uintptr(unsafe.Pointer(&items[0]))%32)
	pool, err := memory.NewPool("one block", 4096, 16, 1)
	require.NoError(t, err)
	m.expect(t, 16+4096+4096)

	memory.Delete(v)
	memory.DeleteArray(items)
	require.NoError(t, pool.Close())
	m.expect(t, 0)
}

func TestABlockFromBeforeTheEngineGoesBackToLibc(t *testing.T) {
	require.NoError(t, earlyErr)
	if early == nil {
		t.Skip("an earlier repetition has freed it")
	}
	m := newMeter()
	*(*int64)(early) = 42
	grown, err := memory.ReallocStatic(early, 2*megabyte, true)
	require.NoError(t, err)
	require.EqualValues(t, 42, *(*int64)(grown))
	require.NoError(t, memory.FreeStatic(grown, true))
	early = nil
	m.ours -= megabyte
	m.expect(t, 0)
}

func TestTheEngineRunningOutOfMemoryChangesNothing(t *testing.T) {
	p, err := memory.AllocStatic(8, true)
	require.NoError(t, err)
	*(*int64)(p) = 42
	m := newMeter()
	gdtest.CaptureErrors(t, func() { // the engine logs its own failure
		_, err = memory.AllocStatic(1<<48, true)
		assert.ErrorIs(t, err, memory.ErrOutOfMemory)
		_, err = memory.ReallocStatic(p, 1<<48, true)
		assert.ErrorIs(t, err, memory.ErrOutOfMemory)
	})
	assert.Equal(t, m.ours, memory.Usage())
	assert.InDelta(t, m.engine, godot.OS().GetStaticMemoryUsage(), megabyte)
	assert.EqualValues(t, 42, *(*int64)(p))
	require.NoError(t, memory.FreeStatic(p, true))
}

func TestDeleteDestroysAnEngineObject(t *testing.T) {
	parent, child := godot.New[godot.Node](), godot.New[godot.Node2D]()
	parent.AddChild(child)
	memory.Delete(parent)
	assert.False(t, godot.Alive(parent))
	assert.False(t, godot.Alive(child))

	defer func() {
		err, _ := recover().(error)
		assert.ErrorIs(t, err, wrapped.ErrFreed)
	}()
	memory.Delete(parent)
}

func TestAFrameArenaIsResetByEachFrame(t *testing.T) {
	arena, err := memory.NewFrameArena("frame", 1024)
	require.NoError(t, err)
	defer func() { require.NoError(t, arena.Close()) }()
	var items []byte
	for range 5 {
		items, err = memory.NewArrayIn[byte](arena, 1024)
		require.NoError(t, err)
		gdtest.Frames(t, 1)
		require.Zero(t, arena.Used())
		require.Error(t, arena.Check(unsafe.Pointer(&items[0])))
	}
	if memory.Tracking() {
		items[0] = 1
		message := gdtest.ExpectError(t, `after arena "frame" was reset`, func() { gdtest.Frames(t, 1) })
		assert.Contains(t, message, "memory_test.go")
	}
}

func TestAnUnrefAtZeroIsAnEngineError(t *testing.T) {
	var count memory.SafeRefCount
	gdtest.ExpectError(t, "already zero", func() { count.Unref() })
}

func TestCowDataSharesEngineMemoryUntilWritten(t *testing.T) {
	const block = 16 + megabyte
	m := newMeter()
	d := cowdata.From(make([]byte, megabyte))
	e := d.Share()
	m.expect(t, block)
	e.Set(0, 1)
	m.expect(t, 2*block)
	d.Release()
	e.Release()
	m.expect(t, 0)
}

func TestCowDataConvertsToAndFromPackedArrays(t *testing.T) {
	d := cowdata.From([]int32{1, 2, 3})
	defer d.Release()
	var packed variant.PackedInt32Array
	variant.AppendCowData(&packed, d)
	d.Set(0, 9)
	back := variant.ToCowData(packed)
	defer back.Release()
	assert.Equal(t, []int32{1, 2, 3}, back.ToSlice())
}

func TestDroppedCowDataStaysBounded(t *testing.T) {
	start := newMeter().ours
	var highest int64
	for range 200 { // 3 GB of untouched pages, with an idle Go heap
		var d cowdata.CowData[byte]
		require.NoError(t, d.Reserve(16*megabyte))
		gdtest.Frames(t, 1)
		highest = max(highest, memory.Usage()-start)
	}
	assert.Less(t, highest, int64(1024*megabyte))
	gdtest.WaitUntil(t, func() bool {
		ref.Collect()
		return memory.Usage() == start
	})
}
