package memory_test

import (
	"math"
	"sync"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory"
)

// tooMuch is a valid size that no address space has room for.
const tooMuch = 1 << 48

func headerWord(p unsafe.Pointer, offset int) *uint64 {
	return (*uint64)(unsafe.Add(p, offset-memory.DataOffset))
}

func TestReallocKeepsDataAndThePaddedHeader(t *testing.T) {
	tidy(t)
	start := memory.Usage()
	p := must(memory.AllocStatic(5, true))
	require.EqualValues(t, 5, *headerWord(p, 0))
	require.Zero(t, *headerWord(p, 8))
	*headerWord(p, memory.ElementOffset) = 77
	copy(bytesAt(p, 5), "hello")
	for _, size := range []int{6, 1 << 20, 100, 3} {
		p = must(memory.ReallocStatic(p, size, true))
		require.Zero(t, uintptr(p)%16)
		require.EqualValues(t, size, *headerWord(p, memory.SizeOffset))
		require.EqualValues(t, 77, *headerWord(p, memory.ElementOffset))
		require.Equal(t, "hello"[:min(size, 5)], string(bytesAt(p, min(size, 5))))
		require.EqualValues(t, size, memory.Usage()-start)
	}
	require.NoError(t, memory.FreeStatic(p, true))
}

func TestReallocOfNilAllocatesAndToZeroFrees(t *testing.T) {
	tidy(t)
	for _, pad := range []bool{false, true} {
		start := memory.Usage()
		p := must(memory.ReallocStatic(nil, 40, pad))
		require.Equal(t, start+40, memory.Usage())
		require.Nil(t, must(memory.ReallocStatic(p, 0, pad)))
		require.Nil(t, must(memory.ReallocStatic(nil, 0, pad)))
		require.NoError(t, memory.FreeStatic(nil, pad))
		require.Equal(t, start, memory.Usage())
	}
}

func TestReallocOfAnOveralignedBlockKeepsItsData(t *testing.T) {
	tidy(t)
	p := must(memory.Heap{}.Alloc(4, 4096))
	copy(bytesAt(p, 4), "data")
	p = must(memory.ReallocStatic(p, 1<<16, false))
	require.Equal(t, "data", string(bytesAt(p, 4)))
	require.NoError(t, memory.FreeStatic(p, false))
}

func TestBadSizesChangeNothing(t *testing.T) {
	tidy(t)
	p := must(memory.AllocStatic(4, true))
	copy(bytesAt(p, 4), "kept")
	usage, peak := memory.Usage(), memory.MaxUsage()
	for size, want := range map[int]error{
		-1: memory.ErrInvalid, math.MinInt: memory.ErrInvalid, math.MaxInt: memory.ErrInvalid,
		math.MaxInt - 15: memory.ErrInvalid, tooMuch: memory.ErrOutOfMemory,
	} {
		_, err := memory.AllocStatic(size, true)
		require.ErrorIs(t, err, want)
		_, err = memory.ReallocStatic(p, size, true)
		require.ErrorIs(t, err, want)
	}
	require.Equal(t, usage, memory.Usage())
	require.Equal(t, peak, memory.MaxUsage())
	require.Equal(t, "kept", string(bytesAt(p, 4)))
	require.NoError(t, memory.FreeStatic(p, true))
}

func TestMaxUsageIsTheExactPeak(t *testing.T) {
	if !inFreshProcess(t) {
		return
	}
	require.Zero(t, memory.MaxUsage())
	a, b := must(memory.AllocStatic(100, false)), must(memory.AllocStatic(20, true))
	a = must(memory.ReallocStatic(a, 300, false))
	require.NoError(t, memory.FreeStatic(a, false))
	require.NoError(t, memory.FreeStatic(b, true))
	require.Zero(t, memory.Usage())
	require.EqualValues(t, 320, memory.MaxUsage())
}

func TestAvailableIsPlausible(t *testing.T) {
	require.Greater(t, memory.Available(), int64(16<<20))
	require.Less(t, memory.Available(), int64(1<<46))
}

func TestCountsStayExactAcrossGoroutines(t *testing.T) {
	tidy(t)
	start := memory.Usage()
	kept := make([][]byte, 8)
	var group sync.WaitGroup
	for g := range kept {
		group.Go(func() {
			for i := range 300 {
				p := must(memory.ReallocStatic(must(memory.AllocStatic(i, true)), 2*i+1, true))
				assert.NoError(t, memory.FreeStatic(p, true))
			}
			assert.NoError(t, memory.Verify())
			kept[g] = memory.NewArray[byte](10)
		})
	}
	group.Wait()
	require.Equal(t, start+80, memory.Usage())
	for _, items := range kept {
		memory.DeleteArray(items)
	}
}

func TestReplacedFunctionsServeEveryAllocation(t *testing.T) {
	if !inFreshProcess(t) {
		return
	}
	live, skew, refuse := 0, 0, false
	functions := memory.Functions{
		Alloc: func(size int) unsafe.Pointer {
			if refuse {
				return nil
			}
			live++
			return unsafe.Add(shim.C.Malloc(uintptr(size+skew)), skew)
		},
		Free: func(p unsafe.Pointer) {
			live--
			shim.C.Free(unsafe.Add(p, -skew))
		},
	}
	require.ErrorIs(t, memory.SetFunctions(memory.Functions{Alloc: functions.Alloc}), memory.ErrInvalid)
	require.NoError(t, memory.SetFunctions(functions))
	require.ErrorIs(t, memory.SetFunctions(functions), memory.ErrInvalid)

	arena, p := must(memory.NewArena("a", 64)), must(memory.AllocStatic(2, false))
	copy(bytesAt(p, 2), "ok")
	p = must(memory.ReallocStatic(p, 5000, false))
	require.Equal(t, 2, live)

	refuse = true
	_, err := memory.ReallocStatic(p, 9000, false)
	require.ErrorIs(t, err, memory.ErrOutOfMemory)
	require.Equal(t, "ok", string(bytesAt(p, 2)))

	refuse, skew = false, 8
	_, err = memory.AllocStatic(1, false)
	require.ErrorContains(t, err, "must align to 16")

	skew = 0
	require.NoError(t, memory.FreeStatic(p, false))
	require.NoError(t, arena.Close())
	require.Zero(t, live)
	require.Zero(t, memory.Usage())
}

func TestFunctionsCannotBeReplacedAfterFirstUse(t *testing.T) {
	memory.Delete(memory.New[int]())
	err := memory.SetFunctions(memory.Functions{Alloc: func(int) unsafe.Pointer { return nil }, Free: func(unsafe.Pointer) {}})
	require.ErrorContains(t, err, "already in use")
}
