package cowdata_test

import (
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/cowdata"
	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/memory"
)

func panicOf(fn func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	fn()
	return nil
}

func address(a cowdata.CowData[int32]) (p *int32) {
	a.Read(func(items []int32) { p = &items[0] })
	return p
}

// requireAllFreed waits for the collector to free every buffer.
func requireAllFreed(t *testing.T) {
	t.Helper()
	require.Eventually(t, func() bool {
		runtime.GC()
		return memory.Usage() == 0
	}, 20*time.Second, time.Millisecond)
}

func TestArraysActAsIndependentSlices(t *testing.T) {
	requireAllFreed(t)
	rapid.Check(t, func(t *rapid.T) {
		var arrays [3]cowdata.CowData[int16]
		var models [3][]int16
		values := rapid.SliceOfN(rapid.Int16Range(-9, 9), 0, 6)
		for range 60 {
			k, other := rapid.IntRange(0, 2).Draw(t, "array"), rapid.IntRange(0, 2).Draw(t, "other")
			a, m := &arrays[k], slices.Clone(models[k])
			i, n := rapid.IntRange(0, len(m)).Draw(t, "index"), rapid.IntRange(0, 20).Draw(t, "count")
			switch operation := rapid.IntRange(0, 10).Draw(t, "operation"); {
			case operation == 0:
				items := values.Draw(t, "items")
				a.Append(items...)
				m = append(m, items...)
			case operation == 1:
				items := values.Draw(t, "items")
				a.Insert(i, items...)
				m = slices.Insert(m, i, items...)
			case operation == 2 && i < len(m):
				a.Remove(i)
				m = slices.Delete(m, i, i+1)
			case operation == 3 && i < len(m):
				a.Set(i, int16(n))
				m[i] = int16(n)
			case operation == 4:
				require.NoError(t, a.Resize(n))
				m = append(m, make([]int16, n)...)[:n]
			case operation == 5:
				require.NoError(t, a.Reserve(n))
				require.GreaterOrEqual(t, a.Cap(), n)
			case operation == 6:
				a.Write(slices.Reverse)
				slices.Reverse(m)
			case operation == 7:
				shared := arrays[other].Share()
				a.Release()
				*a, m = shared, models[other]
			case operation == 8:
				moved := arrays[other].Move()
				a.Release()
				*a, m, models[other] = moved, models[other], nil
			case operation == 9 && len(m) < 40:
				a.Read(func(items []int16) { a.Insert(i, items...) })
				m = slices.Insert(m, i, models[k]...)
			default:
				require.Equal(t, slices.Index(m, int16(n)), cowdata.Find(*a, int16(n)))
				require.Equal(t, slices.Equal(m, models[other]), cowdata.Equal(*a, arrays[other]))
			}
			models[k] = m
			for k, a := range arrays {
				require.True(t, slices.Equal(models[k], a.ToSlice()), "array %d is %v, not %v", k, a, models[k])
				require.Equal(t, len(models[k]), a.Len())
				require.LessOrEqual(t, bits.OnesCount(uint(a.Cap())), 1)
			}
		}
		require.NoError(t, memory.Verify())
		for _, a := range arrays {
			a.Release()
		}
		require.Zero(t, memory.Usage())
	})
}

func TestOnlyAWriteToSharedDataCopies(t *testing.T) {
	d := cowdata.From([]int32{1, 2, 3})
	original := address(d)
	e := d.Share()
	require.NoError(t, e.Resize(3))
	e.Append()
	require.Equal(t, 1, e.FindFunc(func(v int32) bool { return v == e.At(1) }))
	require.Same(t, original, address(e))
	require.True(t, d.Shared())

	e.Set(0, 9)
	require.NotSame(t, original, address(e))
	require.False(t, d.Shared())

	d.Share().Release()
	d.Set(1, 8)
	d.Append(4)
	d.Write(func(items []int32) { items[2] = 7 })
	require.Same(t, original, address(d.Move()))
	require.Equal(t, []int32{9, 2, 3}, e.ToSlice())
}

func TestCapacityDoubles(t *testing.T) {
	var a cowdata.CowData[[3]byte]
	var capacities []int
	for range 100 {
		a.Append([3]byte{})
		capacities = append(capacities, a.Cap())
	}
	require.Equal(t, []int{1, 2, 4, 8, 16, 32, 64, 128}, slices.Compact(capacities))
}

func TestACopiedValueCannotFreeTwice(t *testing.T) {
	requireAllFreed(t)
	d := cowdata.From([]int32{1, 2, 3})
	kept, alias := d.Share(), d
	alias.Append(4, 5)
	require.Equal(t, 5, d.Len())
	for range 2 {
		d.Release()
		alias.Release()
	}
	require.ErrorIs(t, panicOf(func() { alias.At(0) }), cowdata.ErrRange)
	require.Equal(t, []int32{1, 2, 3}, kept.ToSlice())
	kept.Release()
	require.Zero(t, memory.Usage())
}

func TestAReadViewOutlastsChangeReleaseAndCollection(t *testing.T) {
	requireAllFreed(t)
	d := cowdata.From([]int32{1, 2, 3})
	d.Read(func(items []int32) {
		d.Set(0, 9)
		require.NoError(t, d.Resize(1<<20))
		d.Release()
		runtime.GC()
		require.Equal(t, []int32{1, 2, 3}, items)
		require.Equal(t, 3, cap(items))
	})
	require.Zero(t, memory.Usage())
}

func TestAViewAloneKeepsItsBufferAlive(t *testing.T) {
	for _, view := range []func(cowdata.CowData[int32], func([]int32)){cowdata.CowData[int32].Read, cowdata.CowData[int32].Write} {
		requireAllFreed(t)
		view(cowdata.From([]int32{1, 2, 3}), func(items []int32) {
			require.Never(t, func() bool {
				runtime.GC()
				return memory.Usage() == 0
			}, 50*time.Millisecond, time.Millisecond)
			require.Equal(t, []int32{1, 2, 3}, items)
		})
	}
}

func TestAWriteViewCannotBeMovedOrLeakIntoAShare(t *testing.T) {
	d := cowdata.From([]int32{1, 2, 3})
	var during cowdata.CowData[int32]
	d.Write(func(items []int32) {
		for _, err := range []error{
			d.Resize(99), d.Reserve(99), panicOf(d.Release), panicOf(func() { d.Move() }),
			panicOf(func() { d.Append(1) }), panicOf(func() { d.Remove(0) }),
		} {
			require.ErrorIs(t, err, cowdata.ErrBusy)
		}
		during = d.Share()
		for i, v := range d.All() {
			d.Set(i, 10*v)
		}
		items[0]++
	})
	require.Equal(t, []int32{11, 20, 30}, d.ToSlice())
	require.Equal(t, []int32{1, 2, 3}, during.ToSlice())
}

func TestAPanicEndsAView(t *testing.T) {
	d := cowdata.From([]int32{1})
	require.Panics(t, func() { d.Write(func([]int32) { panic("stop") }) })
	require.Panics(t, func() { d.Read(func([]int32) { panic("stop") }) })
	require.False(t, d.Shared())
	require.NoError(t, d.Resize(2))
}

func TestIteratorsSeeTheArrayAsItWas(t *testing.T) {
	d := cowdata.From([]int32{1, 2, 3})
	for v := range d.Values() {
		d.Append(-v)
	}
	var seen []int32
	for i, v := range d.Backward() {
		if seen = append(seen, v); i == 2 {
			break
		}
	}
	require.Equal(t, []int32{-3, -2, -1, 3}, seen)
	require.False(t, d.Shared())
}

func TestBadArgumentsChangeNothing(t *testing.T) {
	d := cowdata.From([]int64{1, 2, 3})
	e := d.Share()
	for _, i := range []int{-1, 3, math.MinInt} {
		require.ErrorIs(t, panicOf(func() { d.At(i) }), cowdata.ErrRange)
		require.ErrorIs(t, panicOf(func() { d.Set(i, 0) }), cowdata.ErrRange)
		require.ErrorIs(t, panicOf(func() { d.Remove(i) }), cowdata.ErrRange)
	}
	require.ErrorContains(t, panicOf(func() { d.Insert(4, 0) }), "Insert at 4 with length 3")
	for _, n := range []int{-1, math.MaxInt, 1 << 61} {
		require.ErrorIs(t, d.Resize(n), memory.ErrInvalid)
		require.ErrorIs(t, d.Reserve(n), memory.ErrInvalid)
	}
	require.ErrorIs(t, d.Reserve(1<<44), memory.ErrOutOfMemory)
	require.Equal(t, []int64{1, 2, 3}, d.ToSlice())
	require.True(t, e.Shared())
}

func TestElementsWithGoPointersAreRefused(t *testing.T) {
	var names cowdata.CowData[struct{ Name string }]
	require.ErrorIs(t, names.Resize(1), memory.ErrPointers)
	require.ErrorIs(t, panicOf(func() { cowdata.From([]string{"a"}) }), memory.ErrPointers)
	require.ErrorIs(t, panicOf(func() { cowdata.From([]*int{}) }), memory.ErrPointers)
}

func TestEmptyElements(t *testing.T) {
	a := cowdata.From(make([]struct{}, 1000))
	b := a.Share()
	b.Remove(999)
	require.Equal(t, []int{1000, 999}, []int{len(a.ToSlice()), b.Len()})
}

func TestTheCollectorFreesDroppedArrays(t *testing.T) {
	requireAllFreed(t)
	kept := cowdata.From([]int32{1, 2, 3}).Share()
	one := memory.Usage()
	for range 100 {
		cowdata.From([]int32{1}).Share()
	}
	require.Eventually(t, func() bool {
		runtime.GC()
		return memory.Usage() == one
	}, 20*time.Second, time.Millisecond)
	require.Equal(t, []int32{1, 2, 3}, kept.ToSlice())
	requireAllFreed(t)
}

func TestDroppedArraysPromptACollection(t *testing.T) {
	requireAllFreed(t)
	var highest int64
	for range 500 { // 4 GB of untouched pages, with an idle Go heap
		var a cowdata.CowData[byte]
		require.NoError(t, a.Reserve(8<<20))
		highest = max(highest, memory.Usage())
	}
	require.Less(t, highest, int64(1<<30))
}

func TestATrackedBufferNamesItsCaller(t *testing.T) {
	requireAllFreed(t)
	d := cowdata.From([]int32{1, 2, 3})
	defer d.Release()
	require.EqualValues(t, 16+4*4, memory.Usage())
	if memory.Tracking() {
		require.Contains(t, memory.Sites()[0].Function, t.Name())
		require.Equal(t, "cowdata", memory.Sites()[0].Tag)
	}
}

func TestSeparateSharesAreSafeOnSeparateGoroutines(t *testing.T) {
	requireAllFreed(t)
	for range 100 {
		source := cowdata.From(make([]int32, 64))
		var group sync.WaitGroup
		for g := range int32(4) {
			mine := source.Share()
			group.Go(func() {
				defer mine.Release()
				for round := range int32(10) {
					before := mine.Share()
					mine.Write(func(items []int32) {
						for i := range items {
							items[i] += g
						}
					})
					assert.Equal(t, slices.Repeat([]int32{g * round}, 64), before.ToSlice())
					before.Release()
				}
			})
		}
		source.Release()
		group.Wait()
	}
	require.Zero(t, memory.Usage())
}

func TestOneShareMayBeReadByManyGoroutines(t *testing.T) {
	source := cowdata.From([]int32{5})
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 500 {
				mine := source.Share()
				mine.Set(0, 6)
				assert.Equal(t, []int32{5}, source.ToSlice())
				mine.Release()
			}
		})
	}
	group.Wait()
	require.False(t, source.Shared())
}
