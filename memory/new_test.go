package memory_test

import (
	"errors"
	"math"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/memory/handle"
)

// A hooked value numbers itself, and logs +n when constructed and -n when destroyed.
type hooked struct{ n int }

var (
	hookLog []int
	failAt  int
	errHook = errors.New("hook failed")
)

func resetHooks(fail int) { hookLog, failAt = nil, fail }

func logHook(event int) {
	if event == failAt {
		panic(errHook)
	}
	hookLog = append(hookLog, event)
}

func (h *hooked) Construct() { h.n += len(hookLog) + 1; logHook(h.n) }
func (h *hooked) Destroy()   { logHook(-h.n) }

func TestValuesAreZeroedAndAligned(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		for align := 1; align <= 4096; align *= 2 {
			v := must(memory.NewAligned[particle](a, align))
			big := must(memory.NewAligned[[100]int64](a, align))
			items := must(memory.NewArrayAligned[int64](a, 3, align))
			require.Zero(t, *v)
			require.Zero(t, *big)
			require.Equal(t, []int64{0, 0, 0}, items)
			require.Zero(t, uintptr(unsafe.Pointer(v))%uintptr(max(align, 8)))
			require.Zero(t, uintptr(unsafe.Pointer(&items[0]))%uintptr(max(align, 8)))
			v.Age, big[99], items[2] = 1, 1, 1
			require.NoError(t, memory.DeleteArrayIn(a, items))
			require.NoError(t, memory.DeleteIn(a, big))
			require.NoError(t, memory.DeleteIn(a, v))
		}
	})
}

func TestEmptyValuesAndArrays(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		x, y := must(memory.NewIn[struct{}](a)), must(memory.NewArrayIn[struct{}](a, 1000))
		require.Len(t, y, 1000)
		require.NoError(t, memory.DeleteArrayIn(a, y))
		require.NoError(t, memory.DeleteIn(a, x))
		require.Nil(t, must(memory.NewArrayIn[int](a, 0)))
		require.NoError(t, memory.DeleteArrayIn[int](a, nil))
		require.NoError(t, memory.DeleteIn[int](a, nil))
		require.NoError(t, a.Free(nil))
	})
}

func TestArraysAreDestroyedInReverse(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		resetHooks(0)
		one, items := must(memory.NewIn[hooked](a)), must(memory.NewArrayIn[hooked](a, 3))
		require.NoError(t, memory.DeleteArrayIn(a, items[:1]))
		require.NoError(t, memory.DeleteIn(a, one))
		require.Equal(t, []int{1, 2, 3, 4, -4, -3, -2, -1}, hookLog)
	})
}

func TestAPanickingHookLeaksNothing(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		resetHooks(3)
		require.Same(t, errHook, panicOf(func() { must(memory.NewArrayIn[hooked](a, 5)) }))
		require.Equal(t, []int{1, 2, -2, -1}, hookLog)

		resetHooks(-1)
		v := must(memory.NewIn[hooked](a))
		require.Same(t, errHook, panicOf(func() { _ = memory.DeleteIn(a, v) }))
	})
}

func TestARefusedDeleteRunsNoHook(t *testing.T) {
	tidy(t)
	resetHooks(0)
	items := memory.NewArray[hooked](1)
	require.Error(t, panicOf(func() { memory.Delete(&items[0]) }))
	memory.DeleteArray(items)
	require.Error(t, panicOf(func() { memory.DeleteArray(items) }))
	require.Equal(t, []int{1, -1}, hookLog)
}

func TestPlacement(t *testing.T) {
	resetHooks(0)
	words := []int64{9, 9, 9, 9}
	buffer := bytesAt(unsafe.Pointer(&words[0]), 32)
	one, items := must(memory.Place[hooked](buffer)), must(memory.PlaceArray[hooked](buffer[8:], 2))
	require.Equal(t, []int64{1, 2, 3, 9}, words)
	memory.UnplaceArray(items)
	memory.Unplace(one)
	memory.Unplace[hooked](nil)

	_, err := memory.Place[hooked](buffer[1:])
	require.ErrorContains(t, err, "not aligned")
	_, err = memory.PlaceArray[hooked](buffer, 5)
	require.ErrorContains(t, err, "40 bytes, not 32")
	_, err = memory.Place[string](buffer)
	require.ErrorIs(t, err, memory.ErrPointers)
	require.Equal(t, []int{1, 2, 3, -3, -2, -1}, hookLog)
}

func TestBadRequestsAreRefusedByEveryAllocator(t *testing.T) {
	eachAllocator(t, func(t *testing.T, a memory.Allocator) {
		for _, n := range []int{-1, math.MaxInt, 1 << 61, 1<<61 + 1} {
			_, err := memory.NewArrayIn[int64](a, n)
			require.ErrorIs(t, err, memory.ErrInvalid)
			_, err = a.Alloc(n, 8)
			require.ErrorIs(t, err, memory.ErrInvalid)
		}
		for _, align := range []int{0, -8, 3, 24, 1 << 40, math.MinInt} {
			_, err := memory.NewAligned[int64](a, align)
			require.ErrorIs(t, err, memory.ErrInvalid)
			_, err = memory.NewArrayAligned[int64](a, 0, align)
			require.ErrorIs(t, err, memory.ErrInvalid)
		}
		_, err := memory.NewIn[[]int](a)
		require.ErrorIs(t, err, memory.ErrPointers)
	})
	_, err := memory.NewIn[int](nil)
	require.ErrorContains(t, err, "allocator is nil")
	require.ErrorIs(t, panicOf(func() { memory.NewArray[byte](tooMuch) }), memory.ErrOutOfMemory)
}

func TestTypesWithGoPointersAreRefusedAtAnyDepth(t *testing.T) {
	type inner struct {
		_    [0]*int
		Name string
	}
	type outer struct {
		ID    int
		Parts [2]struct{ Inner inner }
	}
	require.ErrorContains(t, memory.CheckType[outer](), "outer.Parts[0].Inner.Name has type string")
	for i, err := range []error{
		memory.CheckType[*int](), memory.CheckType[string](), memory.CheckType[[]byte](),
		memory.CheckType[map[int]int](), memory.CheckType[chan int](), memory.CheckType[func()](),
		memory.CheckType[any](), memory.CheckType[unsafe.Pointer](), memory.CheckType[time.Time](),
		memory.CheckType[[1 << 20]*int](), panicOf(func() { memory.New[outer]() }),
		panicOf(func() { memory.NewArray[outer](0) }),
	} {
		require.ErrorIs(t, err, memory.ErrPointers, "case %d", i)
	}
	require.NoError(t, errors.Join(
		memory.CheckType[particle](), memory.CheckType[uintptr](), memory.CheckType[complex128](),
		memory.CheckType[[0]*int](), memory.CheckType[struct{}](), memory.CheckType[memory.SafeRefCount](),
		memory.CheckType[handle.Handle[outer]](), memory.CheckType[handle.Range[outer]](),
	))
}

func TestDeleteOffersObjectsToTheEngine(t *testing.T) {
	tidy(t)
	type object struct{ _ *int }
	var offered []any
	life.DestroyObject = func(p any) bool {
		offered = append(offered, p)
		_, ok := p.(*object)
		return ok
	}
	t.Cleanup(func() { life.DestroyObject = nil })
	node, text := new(object), new(string)
	memory.Delete(node)
	memory.Delete(memory.New[int]())
	memory.Delete[object](nil)
	require.ErrorIs(t, panicOf(func() { memory.Delete(text) }), memory.ErrForeign)
	require.Equal(t, []any{node, text}, offered)
}

// counting embeds an allocator and overrides one method.
type counting struct {
	*memory.Arena
	calls, skew int
}

func (c *counting) Alloc(size, align int) (unsafe.Pointer, error) {
	c.calls++
	p, err := c.Arena.Alloc(size+c.skew, align)
	return unsafe.Add(p, c.skew), err
}

func TestAUsersAllocatorIsCalledAndChecked(t *testing.T) {
	tidy(t)
	resetHooks(0)
	a := &counting{Arena: must(memory.NewArena("inner", 256))}
	require.NoError(t, memory.DeleteArrayIn(a, must(memory.NewArrayIn[hooked](a, 2))))
	require.Equal(t, 1, a.calls)
	require.Equal(t, []int{1, 2, -2, -1}, hookLog)
	a.skew = 1
	_, err := memory.NewIn[int64](a)
	require.ErrorContains(t, err, "for alignment 8")
	require.NoError(t, a.Close())
}
