package memory_test

import (
	"bytes"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/memory"
)

// A model holds an allocator's live blocks, each filled with a byte of its own.
type model struct {
	memory.Allocator
	blocks []block
	fill   byte
}

type block struct {
	p    unsafe.Pointer
	size int
	fill byte
}

func (m *model) alloc(t *rapid.T, maxSize, maxShift int) error {
	size, align := rapid.IntRange(0, maxSize).Draw(t, "size"), 1<<rapid.IntRange(0, maxShift).Draw(t, "shift")
	p, err := m.Alloc(size, align)
	if err != nil {
		require.ErrorIs(t, err, memory.ErrOutOfMemory)
		return err
	}
	require.Zero(t, uintptr(p)%uintptr(align))
	for _, b := range m.blocks {
		apart := uintptr(p)+uintptr(max(size, 1)) <= uintptr(b.p) || uintptr(b.p)+uintptr(max(b.size, 1)) <= uintptr(p)
		require.True(t, apart, "blocks overlap")
	}
	m.fill++
	copy(bytesAt(p, size), bytes.Repeat([]byte{m.fill}, size))
	m.blocks = append(m.blocks, block{p, size, m.fill})
	return nil
}

func (m *model) free(t *rapid.T, i int) {
	require.NoError(t, m.Free(m.blocks[i].p))
	m.blocks = slices.Delete(m.blocks, i, i+1)
}

func (m *model) freeAny(t *rapid.T) {
	if len(m.blocks) == 0 {
		t.Skip()
	}
	m.free(t, rapid.IntRange(0, len(m.blocks)-1).Draw(t, "block"))
}

func (m *model) intact(t *rapid.T) {
	for _, b := range m.blocks {
		require.Equal(t, b.size, bytes.Count(bytesAt(b.p, b.size), []byte{b.fill}))
	}
}

func (m *model) freeAll(t *rapid.T) {
	for len(m.blocks) > 0 {
		m.free(t, len(m.blocks)-1)
	}
}

func TestHeapBlocksAreAlignedAndApart(t *testing.T) {
	tidy(t)
	rapid.Check(t, func(t *rapid.T) {
		m, start := &model{Allocator: memory.Heap{Guard: rapid.Bool().Draw(t, "guard")}}, memory.Usage()
		defer m.freeAll(t)
		t.Repeat(map[string]func(*rapid.T){
			"alloc": func(t *rapid.T) { require.NoError(t, m.alloc(t, 5000, 14)) },
			"free":  m.freeAny,
			"": func(t *rapid.T) {
				m.intact(t)
				want := start
				for _, b := range m.blocks {
					want += int64(b.size)
				}
				require.Equal(t, want, memory.Usage())
			},
		})
	})
}

func TestArenaBlocksAreAlignedAndApart(t *testing.T) {
	tidy(t)
	rapid.Check(t, func(t *rapid.T) {
		arena := must(memory.NewArena("model", rapid.IntRange(1, 3000).Draw(t, "capacity")))
		defer func() { require.NoError(t, arena.Close()) }()
		m := &model{Allocator: arena}
		alloc := func(t *rapid.T) {
			if used := arena.Used(); m.alloc(t, 300, 9) != nil {
				require.Equal(t, used, arena.Used())
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"alloc": alloc, "alloc more": alloc, "alloc again": alloc, "free": m.freeAny, "": m.intact,
			"reset": func(t *rapid.T) {
				require.NoError(t, arena.Reset())
				require.Zero(t, arena.Used())
				m.blocks = nil
			},
		})
	})
}

func TestStackBlocksAreAlignedAndApart(t *testing.T) {
	tidy(t)
	rapid.Check(t, func(t *rapid.T) {
		stack := must(memory.NewStack("model", rapid.IntRange(1, 3000).Draw(t, "capacity")))
		defer func() { require.NoError(t, stack.Close()) }()
		m := &model{Allocator: stack}
		marks, heights := []memory.Mark{stack.Mark()}, []int{0} // by depth
		alloc := func(t *rapid.T) {
			if m.alloc(t, 300, 9) == nil {
				marks, heights = append(marks[:len(m.blocks)], stack.Mark()), append(heights[:len(m.blocks)], stack.Used())
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"alloc": alloc, "alloc more": alloc, "alloc again": alloc,
			"free": func(t *rapid.T) {
				if len(m.blocks) > 0 {
					m.free(t, len(m.blocks)-1)
				}
			},
			"rewind": func(t *rapid.T) {
				m.blocks = m.blocks[:rapid.IntRange(0, len(m.blocks)).Draw(t, "depth")]
				require.NoError(t, stack.Rewind(marks[len(m.blocks)]))
			},
			"": func(t *rapid.T) {
				m.intact(t)
				require.Equal(t, heights[len(m.blocks)], stack.Used())
			},
		})
	})
}

func TestPoolBlocksAreAlignedAndApart(t *testing.T) {
	tidy(t)
	rapid.Check(t, func(t *rapid.T) {
		size, shift := rapid.IntRange(0, 100).Draw(t, "size"), rapid.IntRange(0, 8).Draw(t, "shift")
		pool := must(memory.NewPool("model", size, 1<<shift, rapid.IntRange(1, 8).Draw(t, "count")))
		defer func() { require.NoError(t, pool.Close()) }()
		m := &model{Allocator: pool}
		defer m.freeAll(t)
		t.Repeat(map[string]func(*rapid.T){
			"alloc": func(t *rapid.T) {
				full := len(m.blocks) == pool.Cap()
				require.Equal(t, full, m.alloc(t, size, shift) != nil)
			},
			"free": m.freeAny,
			"": func(t *rapid.T) {
				m.intact(t)
				require.Equal(t, len(m.blocks), pool.Len())
			},
		})
	})
}

func TestAnArenaHoldsExactlyItsCapacity(t *testing.T) {
	tidy(t)
	start := memory.Usage()
	arena := must(memory.NewArena("level", 80))
	require.Equal(t, start+80, memory.Usage())
	for range 3 {
		for range 10 {
			must(memory.NewIn[int64](arena))
		}
		_, err := arena.Alloc(1, 1)
		require.ErrorIs(t, err, memory.ErrOutOfMemory)
		require.ErrorContains(t, err, `arena "level" has used 80 of 80`)
		require.NoError(t, arena.Reset())
	}
	require.Equal(t, []int{0, 80, 80}, []int{arena.Used(), arena.Peak(), arena.Cap()})
	require.NoError(t, arena.Close())
}

func TestUseOfAnArenaAfterResetIsCaught(t *testing.T) {
	tidy(t)
	arena := must(memory.NewArena("scratch", 256))
	v := must(memory.NewIn[particle](arena))
	site := lineAbove()
	require.NoError(t, arena.Check(unsafe.Pointer(&v.Age)))
	require.NoError(t, arena.Reset())
	requireFault(t, arena.Check(unsafe.Pointer(&v.Age)), memory.ErrStale, memory.ErrForeign, site)
	requireFault(t, memory.DeleteIn(arena, v), memory.ErrStale, memory.ErrForeign, site)
	if memory.Tracking() {
		next := must(memory.NewIn[particle](arena))
		v.Age = 1
		require.Zero(t, next.Age)
		requireFault(t, arena.Reset(), memory.ErrStale, nil, site)
		require.NoError(t, arena.Reset())
	}
	require.NoError(t, arena.Close())
}

func TestFrameArenasAreResetUntilClosed(t *testing.T) {
	printed := tidy(t)
	arena := must(memory.NewFrameArena("frame", 64))
	p := must(arena.Alloc(8, 8))
	site := lineAbove()
	if memory.Tracking() {
		bytesAt(p, 9)[8] = 0
	}
	memory.EndFrame()
	require.Zero(t, arena.Used())
	if memory.Tracking() {
		require.Contains(t, printed()[0], "offset 8 of the 8-byte block allocated at "+site)
	}
	require.NoError(t, arena.Close())
	memory.EndFrame()
}

func TestAStackRefusesTheWrongOrderAndStaleMarks(t *testing.T) {
	tidy(t)
	stack := must(memory.NewStack("calls", 64))
	bottom := stack.Mark()
	lower := must(memory.NewIn[int](stack))
	site := lineAbove()
	inner := stack.Mark()
	must(memory.NewIn[int](stack))
	requireFault(t, memory.DeleteIn(stack, lower), memory.ErrMismatch, memory.ErrMismatch, site)
	require.Equal(t, 16, stack.Used())

	require.NoError(t, stack.Rewind(bottom))
	requireFault(t, memory.DeleteIn(stack, lower), memory.ErrStale, memory.ErrForeign, site)
	require.ErrorIs(t, stack.Rewind(inner), memory.ErrStale)
	must(memory.NewIn[int](stack)) // the same height, but another block
	require.ErrorIs(t, stack.Rewind(inner), memory.ErrStale)
	require.ErrorIs(t, stack.Rewind(memory.Mark{}), memory.ErrMismatch)
	require.Equal(t, []int{8, 16, 64}, []int{stack.Used(), stack.Peak(), stack.Cap()})
	require.NoError(t, stack.Close())
	require.ErrorContains(t, stack.Rewind(bottom), "closed")
}

func TestAPoolRefusesMisuseInEveryBuild(t *testing.T) {
	printed := tidy(t)
	pool := must(memory.NewPoolFor[particle]("sparks", 1))
	_, err := memory.NewArrayIn[particle](pool, 2)
	require.ErrorContains(t, err, `pool "sparks" has blocks of 32 bytes`)
	_, err = pool.Alloc(8, 16)
	require.ErrorIs(t, err, memory.ErrInvalid)

	v := must(memory.NewIn[particle](pool))
	site := lineAbove()
	requireFault(t, memory.DeleteIn(pool, &v.Age), memory.ErrForeign, memory.ErrForeign, site)
	require.NoError(t, memory.DeleteIn(pool, v))
	requireFault(t, memory.DeleteIn(pool, v), memory.ErrDoubleFree, memory.ErrDoubleFree, site)

	v.Age = 1
	require.Zero(t, *must(memory.NewIn[particle](pool)))
	leaked := lineAbove()
	err = pool.Close()
	require.ErrorIs(t, err, memory.ErrLeak)
	if memory.Tracking() {
		require.ErrorContains(t, err, leaked)
		require.Contains(t, printed()[0], "write to the 32-byte block allocated at "+site)
	}
}

func TestClosedAndZeroAllocatorsRefuseWork(t *testing.T) {
	tidy(t)
	for _, a := range []interface {
		memory.Allocator
		Close() error
	}{
		must(memory.NewArena("a", 8)), must(memory.NewStack("s", 8)), must(memory.NewPool("p", 8, 8, 1)),
		new(memory.Arena), new(memory.Stack), new(memory.Pool),
	} {
		require.NoError(t, a.Close())
		require.NoError(t, a.Close())
		for _, size := range []int{0, 1} {
			_, err := a.Alloc(size, 1)
			require.ErrorIs(t, err, memory.ErrInvalid)
		}
		require.ErrorIs(t, memory.DeleteIn(a, new(int)), memory.ErrInvalid)
	}
}

func TestAllocatorsRefuseBadCapacities(t *testing.T) {
	tidy(t)
	for _, n := range []int{0, -1, 1 << 62} {
		_, err := memory.NewFrameArena("a", n)
		require.ErrorIs(t, err, memory.ErrInvalid)
		_, err = memory.NewStack("s", n)
		require.ErrorIs(t, err, memory.ErrInvalid)
		_, err = memory.NewPoolFor[int]("p", n)
		require.ErrorIs(t, err, memory.ErrInvalid)
	}
	_, err := memory.NewArena("a", tooMuch)
	require.ErrorIs(t, err, memory.ErrOutOfMemory)
	_, err = memory.NewPoolFor[string]("p", 1)
	require.ErrorIs(t, err, memory.ErrPointers)
}

func TestAllocatorsLeaveGosHeapAlone(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		require.Zero(t, testing.AllocsPerRun(1000, func() {
			if err := memory.DeleteIn(a, must(memory.NewIn[particle](a))); err != nil {
				t.Fatal(err)
			}
		}))
	})
}
