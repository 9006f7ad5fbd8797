package memory_test

import (
	"os"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/memory/internal/system"
)

func TestDoubleFreeIsCaught(t *testing.T) {
	tidy(t)
	for _, size := range []int{8, 64 << 20} { // libc unmaps the larger when it is freed
		p := must(memory.AllocStatic(size, false))
		site := lineAbove()
		require.NoError(t, memory.FreeStatic(p, false))
		freed := lineAbove()
		err := memory.FreeStatic(p, false)
		requireFault(t, err, memory.ErrDoubleFree, memory.ErrForeign, site)
		if memory.Tracking() {
			require.ErrorContains(t, err, "freed at "+freed)
		}
		_, err = memory.ReallocStatic(p, 1, false)
		requireFault(t, err, memory.ErrDoubleFree, memory.ErrForeign, site)
	}
}

func TestDoubleFreeSparesTheBlockThatReusedTheMemory(t *testing.T) {
	needTracking(t)
	tidy(t)
	for round := range 50 {
		first := memory.New[particle]()
		site := lineAbove()
		memory.Delete(first)
		others := make([][]byte, round%8) // so that the outcome cannot rest on a count of allocations
		for i := range others {
			others[i] = memory.NewArray[byte](4096)
		}
		second := memory.New[particle]()
		requireFault(t, panicOf(func() { memory.Delete(first) }), memory.ErrDoubleFree, nil, site)
		memory.Delete(second)
		for _, other := range others {
			memory.DeleteArray(other)
		}
	}
}

func TestForeignPointersAreRefused(t *testing.T) {
	pages := must(system.Map(2 * os.Getpagesize()))
	require.NoError(t, system.Forbid(pages))
	defer func() { require.NoError(t, system.Unmap(pages)) }()
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		require.ErrorIs(t, memory.DeleteIn(a, new(particle)), memory.ErrForeign)
		require.ErrorIs(t, memory.DeleteArrayIn(a, make([]int, 9)), memory.ErrForeign)
		require.ErrorIs(t, memory.DeleteArrayIn(a, []string{""}), memory.ErrForeign)
		// Not the start of a page, where the system may earlier have put a block that was freed.
		require.ErrorIs(t, a.Free(unsafe.Pointer(&pages[os.Getpagesize()+16])), memory.ErrForeign)
	})
}

func TestAnInteriorPointerIsRefused(t *testing.T) {
	tidy(t)
	items := memory.NewArray[int32](8)
	site := lineAbove()
	requireFault(t, panicOf(func() { memory.DeleteArray(items[1:]) }), memory.ErrForeign, memory.ErrForeign, site)
	memory.DeleteArray(items[:2:2])
}

func TestTheWrongKindOfFreeIsRefused(t *testing.T) {
	tidy(t)
	v, items, plain, padded := memory.New[particle](), memory.NewArray[int32](2), must(memory.AllocStatic(8, false)), must(memory.AllocStatic(8, true))
	site := lineAbove()
	_, reallocErr := memory.ReallocStatic(padded, 9, false)
	for advice, err := range map[string]error{
		"use DeleteArray":             panicOf(func() { memory.Delete(&items[0]) }),
		"use Delete or":               panicOf(func() { memory.DeleteArray(unsafe.Slice(v, 1)) }),
		"single value":                memory.FreeStatic(unsafe.Pointer(v), false),
		"pad false":                   memory.FreeStatic(plain, true),
		"pad true":                    memory.FreeStatic(padded, false),
		"is padded":                   reallocErr,
		"is not a [3]float32":         panicOf(func() { memory.Delete(&v.Position) }),
		"does not hold 2 of [2]int32": panicOf(func() { memory.DeleteArray(unsafe.Slice((*[2]int32)(items), 1)) }),
	} {
		requireFault(t, err, memory.ErrMismatch, memory.ErrMismatch, site)
		require.ErrorContains(t, err, advice)
	}
	memory.Delete(v)
	memory.DeleteArray(items)
	require.NoError(t, memory.FreeStatic(plain, false))
	require.NoError(t, memory.FreeStatic(padded, true))
}

func TestTheWrongAllocatorIsRefused(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		v := must(memory.NewIn[particle](a))
		site := lineAbove()
		other := must(memory.NewPoolFor[particle]("other", 1))
		requireFault(t, memory.DeleteIn(other, v), memory.ErrMismatch, memory.ErrForeign, site)
		if _, isHeap := a.(memory.Heap); !isHeap {
			// The first block has the address of the allocator's whole buffer.
			requireFault(t, panicOf(func() { memory.Delete(v) }), memory.ErrMismatch, memory.ErrMismatch, site)
		}
		require.NoError(t, memory.DeleteIn(a, v))
		require.NoError(t, other.Close())
	})
}

func TestEveryAllocatorCatchesMisuseWhenTracking(t *testing.T) {
	needTracking(t)
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		for _, size := range []int{1, 13, 1024} {
			items := must(memory.NewArrayIn[byte](a, size))
			site := lineAbove()
			requireFault(t, memory.DeleteIn(a, &items[0]), memory.ErrMismatch, nil, site)

			overrun := func() { bytesAt(unsafe.Pointer(&items[0]), size+1)[size] = 0 }
			overrun()
			requireFault(t, memory.Verify(), memory.ErrCorrupt, nil, site)
			require.NoError(t, memory.Verify())
			overrun()
			requireFault(t, memory.DeleteArrayIn(a, items), memory.ErrCorrupt, nil, site)
			requireFault(t, memory.DeleteArrayIn(a, items), memory.ErrDoubleFree, nil, site)
		}
	})
}

func TestAWriteBeforeTheStartIsCaught(t *testing.T) {
	needTracking(t)
	tidy(t)
	for offset := -32; offset < 0; offset++ {
		p := must(memory.AllocStatic(8, false))
		site := lineAbove()
		*(*byte)(unsafe.Add(p, offset)) ^= 0xFF
		requireFault(t, memory.FreeStatic(p, false), memory.ErrCorrupt, nil, site)
	}
}

func TestReallocReportsAnOverrunAndKeepsTheBlock(t *testing.T) {
	needTracking(t)
	tidy(t)
	p := must(memory.AllocStatic(8, false))
	site := lineAbove()
	bytesAt(p, 9)[8] = 1
	_, err := memory.ReallocStatic(p, 64, false)
	requireFault(t, err, memory.ErrCorrupt, nil, site)
	require.NoError(t, memory.FreeStatic(p, false))
}

func TestGuardPagesStopTheAccessItself(t *testing.T) {
	needTracking(t)
	tidy(t)
	items := must(memory.NewArrayIn[int64](memory.Heap{Guard: true}, 5))
	site := lineAbove()
	require.NoError(t, memory.CatchFault(func() { items[4] = 1 }))
	err := memory.CatchFault(func() { unsafe.Slice(&items[0], 6)[5] = 1 })
	requireFault(t, err, memory.ErrCorrupt, nil, site)
	require.ErrorContains(t, err, "offset 40")
	memory.DeleteArray(items)
	requireFault(t, memory.CatchFault(func() { items[0] = 1 }), memory.ErrStale, nil, site)
}

func TestGuardedBlocksKeepAlignmentAndCanaries(t *testing.T) {
	needTracking(t)
	tidy(t)
	for i := range 300 { // more than are kept mapped after their release
		align := 2 << (i % 16)
		p := must(memory.Heap{Guard: true}.Alloc(13, align))
		site := lineAbove()
		require.Zero(t, uintptr(p)%uintptr(align))
		bytesAt(p, 14)[13] = 0
		requireFault(t, memory.Heap{}.Free(p), memory.ErrCorrupt, nil, site)
	}
}

func TestCatchFaultPassesOtherPanicsOn(t *testing.T) {
	require.Same(t, errHook, panicOf(func() { _ = memory.CatchFault(func() { panic(errHook) }) }))
}
