package handle_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/memory/handle"
)

func add[T any](t require.TestingT, p *handle.Pool[T], v T) handle.Handle[T] {
	h, err := p.Add(v)
	require.NoError(t, err)
	return h
}

func TestRemovedSlotsAreZeroedAndReusedLastFirst(t *testing.T) {
	var p handle.Pool[string]
	a, b := add(t, &p, "a"), add(t, &p, "b")
	item := p.Get(a)
	require.True(t, p.Remove(a))
	require.True(t, p.Remove(b))
	require.Empty(t, *item)
	c := add(t, &p, "c")
	require.Equal(t, b.Index(), c.Index())
	require.Nil(t, p.Get(b))
	require.False(t, p.Remove(b))
	require.Equal(t, "c", *p.Get(c))
}

func newPool[T any](t require.TestingT, options handle.Options) *handle.Pool[T] {
	p, err := handle.New[T](options)
	require.NoError(t, err)
	return p
}

func TestZeroAndForgedHandlesFindNothing(t *testing.T) {
	var p handle.Pool[int]
	require.Nil(t, p.Get(handle.FromBits[int](1<<32)))
	h := add(t, &p, 1)
	freed := add(t, &p, 2)
	p.Remove(freed)
	for _, bits := range []uint64{0, 2, 1<<32 | 2, 1<<32 | 256, freed.Bits() + 1<<32, h.Bits() + 2<<32, math.MaxUint64} {
		forged := handle.FromBits[int](bits)
		require.Nil(t, p.Get(forged), "%#x", bits)
		require.False(t, p.Remove(forged))
		require.False(t, p.RemoveLater(forged))
	}
	require.Equal(t, h, handle.FromBits[int](h.Bits()))

	// Slot 0 can be unused in a pool that has pages.
	var sparse handle.Pool[int]
	require.NoError(t, sparse.AddAt(freed, 2))
	require.Nil(t, sparse.Get(handle.Handle[int]{}))
	for _, index := range []uint32{0, 255, 256, math.MaxUint32} {
		_, item := sparse.AtIndex(index)
		require.Nil(t, item)
	}
}

func TestHandlesOfOtherTypesDoNotConvert(t *testing.T) {
	type metres float64
	require.False(t, reflect.TypeFor[handle.Handle[metres]]().ConvertibleTo(reflect.TypeFor[handle.Handle[float64]]()))
	require.False(t, reflect.TypeFor[handle.Range[metres]]().ConvertibleTo(reflect.TypeFor[handle.Range[float64]]()))
	require.EqualValues(t, 8, reflect.TypeFor[handle.Handle[metres]]().Size())
}

func TestHandlesSurviveJSON(t *testing.T) {
	var p handle.Pool[int]
	p.Remove(add(t, &p, 0))
	want := []handle.Handle[int]{add(t, &p, 1), {}}
	text, err := json.Marshal(want)
	require.NoError(t, err)
	require.JSONEq(t, `["0v1","none"]`, string(text))
	var got []handle.Handle[int]
	require.NoError(t, json.Unmarshal(text, &got))
	require.Equal(t, want, got)
	for _, bad := range []string{"", "1", "1v", "-1v0", "1v2x", "1v4294967295", "4294967296v0"} {
		require.ErrorContains(t, got[0].UnmarshalText([]byte(bad)), "is not a handle")
	}
	require.Equal(t, want, got)
}

func TestTheLimitNamesThePool(t *testing.T) {
	p := newPool[int](t, handle.Options{Name: "enemies", Limit: 2})
	h := add(t, p, 1)
	_, err := p.AddRange(2, 3)
	require.ErrorIs(t, err, handle.ErrFull)
	add(t, p, 2)
	_, err = p.Add(3)
	require.ErrorContains(t, err, `pool "enemies": pool is full: it holds 2 of at most 2`)
	require.ErrorIs(t, p.AddAt(handle.FromBits[int](1<<32|9), 3), handle.ErrFull)
	p.Remove(h)
	add(t, p, 3)
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, options := range []handle.Options{{Limit: -1}, {GenerationBits: -1}, {GenerationBits: 31}} {
		_, err := handle.New[int](options)
		require.ErrorIs(t, err, handle.ErrInvalid)
		require.ErrorContains(t, err, `pool "int"`)
	}
}

func TestASlotIsRetiredInsteadOfWrapping(t *testing.T) {
	p := newPool[int](t, handle.Options{GenerationBits: 2})
	for generation := range uint32(4) {
		h := add(t, p, 0)
		require.Equal(t, []uint32{0, generation}, []uint32{h.Index(), h.Generation()})
		p.Remove(h)
	}
	require.Equal(t, 1, p.Retired())
	require.Equal(t, "1v0", add(t, p, 0).String())
	require.Equal(t, 1, p.Reactivate())
	require.Zero(t, p.Retired())
	require.Equal(t, "0v0", add(t, p, 0).String())
}

func TestTheDefaultGenerationRetiresToo(t *testing.T) {
	var p handle.Pool[int]
	var last handle.Handle[int]
	require.NoError(t, last.UnmarshalText([]byte("0v1073741823")))
	require.NoError(t, p.AddAt(last, 1))
	require.True(t, p.Remove(last))
	require.Equal(t, 1, p.Retired())
}

func TestAddAtRefusesWhatWouldDoHarm(t *testing.T) {
	p := newPool[int](t, handle.Options{GenerationBits: 4})
	stale, live := add(t, p, 1), add(t, p, 2)
	p.Remove(stale)
	require.ErrorIs(t, p.AddAt(live, 3), handle.ErrInUse)
	for advice, h := range map[string]handle.Handle[int]{
		"zero handle": {}, "stale": stale,
		"GenerationBits": handle.FromBits[int](33 << 32),
		"far past":       handle.FromBits[int](1<<32 | math.MaxUint32),
	} {
		require.ErrorContains(t, p.AddAt(h, 3), advice)
	}
	require.Equal(t, 1, p.Len())
	require.Equal(t, 2, *p.Get(live))
}

func TestFreedRangesAreReused(t *testing.T) {
	var p handle.Pool[int]
	random := rand.New(rand.NewPCG(1, 2))
	var groups [50]handle.Range[int]
	for range 20_000 {
		group := &groups[random.IntN(len(groups))]
		require.Equal(t, group.Len(), p.RemoveRange(*group))
		var err error
		*group, err = p.AddRange(make([]int, 1+random.IntN(20))...)
		require.NoError(t, err)
		require.Less(t, group.At(0).Index(), uint32(2*50*20))
	}
	require.Panics(t, func() { groups[0].At(groups[0].Len()) })
	require.Panics(t, func() { groups[0].At(-1) })
}

func TestFlushDestroysInOrderAndFollowsNewWork(t *testing.T) {
	var p handle.Pool[string]
	parent, child, other, gone := add(t, &p, "parent"), add(t, &p, "child"), add(t, &p, "other"), add(t, &p, "gone")
	for _, h := range []handle.Handle[string]{parent, gone, other, parent} {
		require.True(t, p.RemoveLater(h))
	}
	p.Remove(gone)
	heir := add(t, &p, "heir")
	require.NotNil(t, p.Get(parent))
	var order []string
	require.Equal(t, 3, p.Flush(func(h handle.Handle[string], item *string) {
		order = append(order, *item)
		if h == parent {
			p.RemoveLater(child)
			require.Zero(t, p.Flush(nil))
		}
	}))
	require.Equal(t, []string{"parent", "other", "child"}, order)
	require.Equal(t, "heir", *p.Get(heir))
}

func TestAPanicInFlushKeepsTheRestQueued(t *testing.T) {
	var p handle.Pool[int]
	p.RemoveLater(add(t, &p, 1))
	p.RemoveLater(add(t, &p, 2))
	require.Panics(t, func() { p.Flush(func(handle.Handle[int], *int) { panic("stop") }) })
	require.Equal(t, 1, p.Len())
	require.Equal(t, 1, p.Flush(nil))
}

func TestItemsNeverMoveAndMayBeRemovedInALoop(t *testing.T) {
	var p handle.Pool[int]
	h := add(t, &p, 0)
	first := p.Get(h)
	for i := 1; i < 1000; i++ {
		add(t, &p, i)
	}
	require.Same(t, first, p.Get(h))
	for h, item := range p.All() {
		require.Zero(t, *item%2)
		next, _ := p.AtIndex(h.Index() + 1)
		p.Remove(next)
	}
	require.Equal(t, 500, p.Len())
}

func TestGetIsSafeBesideChangesToOtherItems(t *testing.T) {
	var p handle.Pool[int]
	stale := add(t, &p, 0)
	p.Remove(stale)
	published := make(chan handle.Handle[int], 64)
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			for h := range published {
				assert.EqualValues(t, h.Index(), *p.Get(h))
				assert.Nil(t, p.Get(stale))
				p.AtIndex(h.Index() + 300)
			}
		})
	}
	for i := range 5000 {
		p.Remove(add(t, &p, -1))
		published <- add(t, &p, i)
	}
	close(published)
	group.Wait()
}

func TestLookupAndReuseLeaveGosHeapAlone(t *testing.T) {
	var p handle.Pool[int]
	require.Zero(t, testing.AllocsPerRun(1000, func() {
		if h, _ := p.Add(1); p.Get(h) == nil || !p.Remove(h) {
			t.Fatal("the item is missing")
		}
	}))
}
