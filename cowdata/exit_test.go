package cowdata

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"weak"

	"github.com/stretchr/testify/require"
)

// listed returns an array that r treats as one in engine memory, and its claim.
func listed(r *registry, items ...int32) (CowData[int32], *claim) {
	a := From(items)
	r.add(a.s.block.claim, weak.Make(a.s.block))
	return a, a.s.block.claim
}

func newRegistry() *registry { return &registry{blocks: map[*claim]weak.Pointer[block]{}} }

func TestExitFreesEveryBufferAndArraysGoOnWorking(t *testing.T) {
	r := newRegistry()
	a, reachable := listed(r, 1, 2, 3)
	b := a.Share()
	_, dropped := listed(r, 4)
	r.evacuate()
	require.True(t, reachable.freed.Load())
	require.True(t, dropped.freed.Load())

	runtime.GC()
	b.Set(0, 9)
	a.Append(4)
	require.Equal(t, []int32{1, 2, 3, 4}, a.ToSlice())
	require.Equal(t, []int32{9, 2, 3}, b.ToSlice())
	a.Release()
	b.Release()
}

func TestExitLeavesABufferThatIsInUse(t *testing.T) {
	r := newRegistry()
	a, c := listed(r, 1, 2, 3)
	a.Write(func(items []int32) {
		r.evacuate()
		require.False(t, c.freed.Load())
		items[0] = 9
	})
	require.Equal(t, []int32{9, 2, 3}, a.ToSlice())
	a.Release()
	require.True(t, c.freed.Load())
}

func TestExitLosesNoWriteOfABusyGoroutine(t *testing.T) {
	for range 10 {
		r := newRegistry()
		var stop atomic.Bool
		var group sync.WaitGroup
		a, _ := listed(r, 0)
		var writes int32
		group.Go(func() {
			for ; !stop.Load(); writes++ {
				a.Set(0, a.At(0)+1)
			}
		})
		r.evacuate()
		stop.Store(true)
		group.Wait()
		require.Equal(t, writes, a.At(0))
		a.Release()
	}
}
