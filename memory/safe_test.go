package memory_test

import (
	"math"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/memory"
)

func checkNumeric[T memory.Integer](t *rapid.T, values *rapid.Generator[T], highest T) {
	var n memory.SafeNumeric[T]
	var want T
	for range 40 {
		v, old := values.Draw(t, "v"), want
		switch rapid.IntRange(0, 9).Draw(t, "operation") {
		case 0:
			want += v
			require.Equal(t, want, n.Add(v))
		case 1:
			want -= v
			require.Equal(t, want, n.Sub(v))
		case 2:
			want++
			require.Equal(t, want, n.Increment())
		case 3:
			want--
			require.Equal(t, want, n.Decrement())
		case 4:
			want = v
			require.Equal(t, old, n.Swap(v))
		case 5:
			want &= v
			require.Equal(t, old, n.And(v))
		case 6:
			want |= v
			require.Equal(t, old, n.Or(v))
		case 7:
			want = max(want, v)
			require.Equal(t, want, n.ExchangeIfGreater(v))
		case 8:
			want = v
			require.False(t, n.CompareAndSwap(old+1, v))
			require.True(t, n.CompareAndSwap(old, v))
		case 9:
			if old == 0 || old == highest {
				require.Zero(t, n.ConditionalIncrement())
			} else {
				want++
				require.Equal(t, want, n.ConditionalIncrement())
			}
		}
		require.Equal(t, want, n.Get())
	}
}

func TestSafeNumericActsAsItsInteger(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkNumeric(t, rapid.Int8(), math.MaxInt8)
		checkNumeric(t, rapid.Uint32(), math.MaxUint32)
		checkNumeric(t, rapid.Int64(), math.MaxInt64)
	})
}

func TestACountDiesOnceAndIsNeverRevived(t *testing.T) {
	tidy(t)
	for range 200 {
		var count memory.SafeRefCount
		var deaths memory.SafeNumeric[int]
		count.Init()
		unref := func() {
			if count.Unref() {
				deaths.Increment()
			}
		}
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				for i := 0; i < 50 && count.Ref(); i++ {
					unref()
				}
			})
		}
		group.Go(unref)
		group.Wait()
		require.Equal(t, 1, deaths.Get())
		require.False(t, count.Ref())
	}
}

func TestAnUnrefAtZeroIsReported(t *testing.T) {
	printed := tidy(t)
	var count memory.SafeRefCount
	require.False(t, count.Unref())
	site := lineAbove()
	require.Contains(t, printed()[0], "already zero, at "+site)
	require.Zero(t, count.Get())
}
