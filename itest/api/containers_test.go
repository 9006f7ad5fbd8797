package api

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/internal/test/seed"
	"github.com/gdbridge/gdbridge/variant"
)

func TestArrayMethods(t *testing.T) {
	a := variant.NewArray(3, 1, 2)
	a.Sort()
	a.PushFront(0)
	assert.Equal(t, []int{0, 1, 2, 3}, as[[]int](t, variant.New(a)))
	assert.EqualValues(t, 2, a.Find(2))
	assert.EqualValues(t, -1, a.FindWith(0, 1))
	assert.EqualValues(t, 3, a.PopBack().Interface())
	assert.Equal(t, "[1, 2]", a.Slice(1).String())
	assert.Equal(t, "[0, 2, 4]", a.Map(variant.NewCallable(func(n int) int { return 2 * n })).String())
	assert.True(t, a.Every(variant.NewCallable(func(n int) bool { return n < 3 })))
	a.SortCustom(variant.NewCallable(func(x, y int) bool { return x > y }))
	assert.Equal(t, "[2, 1, 0]", a.String())

	assert.ErrorContains(t, panicOf(func() { a.At(3) }), "out of range")
	assert.ErrorContains(t, panicOf(func() { a.Set(-1, 0) }), "out of range")
	assert.ErrorContains(t, panicOf(func() { a.Resize(-1) }), "negative")
}

func TestZeroContainersAreEmptyAndUsable(t *testing.T) {
	var a variant.Array
	assert.False(t, a.Has(1))
	assert.Zero(t, a.Duplicate().Len())
	a.PushFront("first")
	assert.Equal(t, "first", a.At(0).Interface())

	var d variant.Dictionary
	assert.Zero(t, d.Keys().Len())
	assert.EqualValues(t, 1, d.GetOrAddWith("k", 1).Interface())
	assert.Equal(t, 1, d.Len())

	var p variant.PackedInt32Array
	assert.False(t, p.Has(0))
	p.AppendArray(variant.NewPackedInt32Array(4))
	assert.Equal(t, []int32{4}, p.ToSlice())
}

func TestContainersAreSharedWithScripts(t *testing.T) {
	script := gdtest.Instantiate(t, "func fill(a: Array, d: Dictionary, typed: Array[int]):\n"+
		"\ta.append(1)\n\td['k'] = 2\n\ttyped.append(3)")
	a, d, typed := variant.NewArray(), variant.NewDictionary(), variant.NewTypedArray[int]()
	gdtest.Call[any](t, script, "fill", a, d, typed)
	assert.Equal(t, `[1] { "k": 2 } [3]`, fmt.Sprint(a, d, typed))
}

func TestIterators(t *testing.T) {
	a := variant.NewArray("a", "b", "c")
	var seen []any
	for i, v := range a.All() {
		if seen = append(seen, i, v.Interface()); i == 0 {
			a.PopBack()
		}
	}
	assert.Equal(t, []any{0, "a", 1, "b"}, seen, "the loop sees the array shrink")

	d := variant.NewTypedDictionary[string, int]()
	for i, key := range []string{"z", "a", "m"} {
		d.Set(key, i)
	}
	var keys []string
	for key := range d.All() {
		if keys = append(keys, key); key == "a" {
			break
		}
		d.Erase("a")
	}
	assert.Equal(t, []string{"z", "a"}, keys, "in the order of insertion, as of the start")
	assert.Equal(t, map[string]int{"z": 0, "m": 2}, maps.Collect(d.All()))
}

func TestTypedContainersRefuseOtherTypes(t *testing.T) {
	nodes := variant.NewTypedArray(gdtest.Add(t, godot.New[godot.Node2D]()))
	untyped := nodes.Untyped()
	assert.EqualValues(t, "Node2D", untyped.GetTypedClassName())
	assert.NotEmpty(t, gdtest.CaptureErrors(t, func() { untyped.Append(1) }))
	assert.Equal(t, 1, nodes.Len())

	scores := variant.NewTypedDictionary[string, int]()
	loose := scores.Untyped()
	assert.EqualValues(t, variant.TypeInt, loose.GetTypedValueBuiltin())
	gdtest.CaptureErrors(t, func() { assert.Error(t, panicOf(func() { loose.Set("k", "text") })) })
	assert.Zero(t, scores.Len())
}

func TestDictionaryTellsNullFromAbsent(t *testing.T) {
	d := variant.NewDictionary()
	d.Set(variant.Vector2i{X: 1}, nil)
	v, ok := d.Get(variant.Vector2i{X: 1})
	assert.True(t, ok && v.IsNil())
	_, ok = d.Get(variant.Vector2i{})
	assert.False(t, ok)

	d.MakeReadOnly()
	gdtest.CaptureErrors(t, func() { assert.Error(t, panicOf(func() { d.Set("k", 1) })) })
	assert.Equal(t, 1, d.Len())
}

func TestContainersFollowTheirGoModels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		steps := rapid.SliceOf(rapid.Int64Range(-8, 8)).Draw(t, "steps")
		require.NoError(t, godot.OnMain(func() {
			var (
				array  variant.TypedArray[int64]
				packed variant.PackedInt64Array
				counts variant.TypedDictionary[int64, int]
				list   []int64
			)
			model, untyped := map[int64]int{}, array.Untyped()
			for _, n := range steps { // A positive step adds its number, and a negative one removes it.
				if n >= 0 {
					array.Append(n)
					packed.Append(n)
					list = append(list, n)
					counts.Set(n, len(list))
					model[n] = len(list)
				} else if i := slices.Index(list, -n); i >= 0 {
					untyped.Erase(-n)
					packed.RemoveAt(int64(i))
					list = slices.Delete(list, i, i+1)
					counts.Erase(-n)
					delete(model, -n)
				}
			}
			assert.Equal(t, fmt.Sprint(list), fmt.Sprint(array.ToSlice()))
			assert.Equal(t, fmt.Sprint(list), fmt.Sprint(packed.ToSlice()))
			assert.Equal(t, model, maps.Collect(counts.All()))
		}))
	})
}

func TestValuesPrintWell(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Sprite2D]())
	described := fmt.Sprintf("<Sprite2D#%d>", node.GetInstanceID())
	for want, value := range map[string]any{
		described:                  node,
		"<null>":                   variant.Variant{},
		"1.5":                      variant.New(1.5),
		"[]":                       variant.Array{},
		`[1, "a", [true]]`:         variant.NewArray(1, "a", []bool{true}),
		`{ "k": 1 }`:               variant.New(map[string]int{"k": 1}),
		"[1 2]":                    variant.NewPackedByteArray(1, 2),
		`["a b"]`:                  variant.NewPackedStringArray("a b"),
		"a/b":                      variant.NodePath("a/b"),
		"null::null":               variant.Callable{},
		"Sprite2D::hide":           variant.NewMethodCallable(node, "hide"),
		"Sprite2D::[signal]hidden": variant.NewSignal(node, "hidden"),
		"TYPE_VECTOR2":             variant.TypeVector2,
	} {
		assert.Equal(t, want, fmt.Sprint(value))
	}
	node.Free()
	assert.Contains(t, fmt.Sprint(node), "Sprite2D")
	assert.Equal(t, "<nil>", fmt.Sprint((*godot.Sprite2D)(nil)))
}
