package values

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
	"github.com/gdbridge/gdbridge/variant"
)

//gd:class
type Ledger struct {
	godot.Resource

	Hash   uint64            `gd:"export"`
	Word   uint              `gd:"export"`
	Hashes []uint64          `gd:"export"`
	Chain  map[uint64]uint64 `gd:"export"`
	Limit  int8              `gd:"property,set=SetLimit"`
	Echo   int               `gd:"property,set=SetEcho"`
}

var errOdd = errors.New("the limit must be even")

func (l *Ledger) SetLimit(limit int8) error {
	switch {
	case limit == 100:
		panic("a hundred")
	case limit%2 != 0:
		return errOdd
	}
	l.Limit = limit
	return nil
}

// SetEcho succeeds whether or not the limit is taken.
func (l *Ledger) SetEcho(n int) {
	if l.Echo = n; l.Set("limit", n) != nil {
		l.Echo = -n
	}
}

func as[T any](t *testing.T, x any) T {
	t.Helper()
	out, err := variant.As[T](variant.New(x))
	require.NoError(t, err)
	return out
}

func TestUnsignedWordsCrossAsTheirBits(t *testing.T) {
	const high = 1<<63 | 9
	for _, path := range []string{"user://ledger.tres", "user://ledger.res"} {
		saved := godot.New[Ledger]()
		saved.Hash, saved.Word, saved.Hashes, saved.Chain = high, math.MaxUint, []uint64{1, high}, map[uint64]uint64{high: math.MaxUint64}
		require.NoError(t, godot.ResourceSaver().SaveWith(saved, path, 0))
		loaded := as[*Ledger](t, godot.ResourceLoader().LoadWith(path, "", godot.ResourceLoaderCacheModeIgnore))
		assert.Equal(t, []any{saved.Hash, saved.Word, saved.Hashes, saved.Chain}, []any{loaded.Hash, loaded.Word, loaded.Hashes, loaded.Chain})
	}
	assert.EqualValues(t, -1, as[int64](t, uint64(math.MaxUint64)))
	assert.Equal(t, uint64(1<<63), as[uint64](t, float64(1<<63)))
	_, err := variant.As[uint32](variant.New(-1))
	assert.ErrorIs(t, err, variant.ErrDoesNotFit)
}

func TestASettersRefusalFailsSet(t *testing.T) {
	l := godot.New[Ledger]()
	boxed := variant.New(l)
	gdtest.ExpectErrors(t, 3, errOdd.Error(), func() {
		require.ErrorIs(t, l.Set("limit", 1), errOdd)
		require.ErrorIs(t, boxed.Set("limit", 3), errOdd)
		require.NoError(t, l.Set("echo", 5), "the inner refusal was handled")
	})
	assert.Equal(t, -5, l.Echo)
	gdtest.ExpectError(t, "a hundred", func() { require.ErrorContains(t, l.Set("limit", 100), "a hundred") })
	gdtest.ExpectError(t, "does not fit", func() { require.ErrorIs(t, l.Set("limit", 128), variant.ErrDoesNotFit) })
	require.NoError(t, l.Set("limit", 2))

	script := gdtest.Instantiate(t, "func run(l):\n\tl.limit = 7\n\treturn l.limit")
	gdtest.ExpectError(t, errOdd.Error(), func() { assert.Equal(t, 2, gdtest.Call[int](t, script, "run", l), "a script goes on") })
}

// nodes returns a live node and two that the test is to free.
func nodes(t *testing.T) (live, first, second *godot.Node) {
	t.Helper()
	return gdtest.Add(t, godot.New[godot.Node]()), godot.New[godot.Node](), godot.New[godot.Node]()
}

func TestFreedObjectsInSlicesAndMapsHarmNoOtherEntry(t *testing.T) {
	live, first, second := nodes(t)
	twin := variant.NewDictionary()
	for i, key := range []any{nil, live, first, second} {
		twin.Set(key, i)
	}
	first.Free()
	second.Free()

	assert.Equal(t, []any{int64(1), nil, "x"}, as[[]any](t, []any{1, first, "x"}))
	assert.Equal(t, map[string][]*godot.Node{"k": {nil, live}}, as[map[string][]*godot.Node](t, map[string]any{"k": []any{first, live}}))

	script := gdtest.Instantiate(t, `
func look(d, twin):
	var seen = []
	for key in twin:
		seen.append(d[key])
	for key in d.keys():
		if not is_instance_valid(key): d.erase(key)
	return seen + [d.size()]
`)
	loose := map[any]int{nil: 0, live: 1, first: 2, second: 3}
	assert.Equal(t, []int{0, 1, 2, 3, 1}, gdtest.Call[[]int](t, script, "look", loose, twin))
	assert.Equal(t, []int{0, 1, 2, 3, 1}, gdtest.Call[[]int](t, script, "look", as[map[any]int](t, twin), twin), "there and back")

	typed := as[map[*godot.Node]int](t, twin)
	require.Len(t, typed, 4)
	for key, n := range typed {
		assert.Equal(t, n == 1, godot.Alive(key))
		assert.Equal(t, n == 0, key == nil)
	}
	back := as[map[*godot.Node]int](t, typed)
	assert.Len(t, back, 3, "a typed Dictionary has room for one freed key")
	assert.Equal(t, []int{0, 1}, []int{back[nil], back[live]})
	assert.Equal(t, 3, as[variant.TypedDictionary[*godot.Node, int]](t, twin).Len())
}

func TestSharedContainersTakeAndFindFreedObjects(t *testing.T) {
	live, first, second := nodes(t)
	list, table := variant.NewArray(nil, first, live), variant.NewDictionary()
	for i, key := range []any{nil, live, first, second} {
		table.Set(key, i)
	}
	first.Free()
	second.Free()

	assert.EqualValues(t, 1, list.Find(first))
	list.Erase(first)
	list.Append(second)
	assert.Equal(t, []*godot.Node{nil, live, nil}, as[[]*godot.Node](t, list))

	found, err := variant.New(table).Get(second)
	require.NoError(t, err)
	assert.Equal(t, 3, as[int](t, found))
	table.Set(first, 20)
	assert.Equal(t, "[0, 1, 20, 3]", table.Values().String())
	assert.True(t, table.Erase(first))
	assert.True(t, table.Erase(table.Keys().At(2)))
	assert.Equal(t, "[0, 1]", table.Values().String())
}
