package values

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func TestSlicesAndMapsThatContainThemselvesAreErrors(t *testing.T) {
	list, table := make([]any, 2), map[string]any{}
	list[0], list[1], table["a"], table["b"] = list, list, table, []any{table}
	node := gdtest.Add(t, godot.New[godot.Node]())
	for _, endless := range []any{list, table} {
		err := node.Set("metadata/m", endless)
		require.ErrorContains(t, err, "more than 1024 deep")
		assert.Less(t, len(err.Error()), 200)
		assert.Panics(t, func() { variant.New(endless) })
		gdtest.ExpectError(t, "more than 1024 deep", func() { _, _ = variant.NewCallable(func() any { return endless }).Call() })
	}

	var deep any
	for range 1024 {
		deep = []any{deep}
	}
	require.NoError(t, node.Set("metadata/m", deep))
	require.ErrorIs(t, node.Set("metadata/m", []any{deep}), variant.ErrDoesNotFit)
}

func TestContainersThatContainThemselvesTwiceAreQuickErrors(t *testing.T) {
	endless := func() variant.Array {
		a, d := variant.NewArray(), variant.NewDictionary()
		d.Set(1, a)
		a.Append(a, d)
		t.Cleanup(a.Clear)
		return a
	}
	a, b := endless(), endless()
	for name, walk := range map[string]func(){
		"String":    func() { assert.Equal(t, "[...]", a.String()) },
		"Hash":      func() { variant.New(a).Hash() },
		"Equal":     func() { assert.False(t, variant.New(a).Equal(variant.New(b))) },
		"Print":     func() { godot.Print(a) },
		"VarToStr":  func() { godot.VarToStr(a) },
		"Duplicate": func() { a.DuplicateWith(true) },
	} {
		t.Run(name, func(t *testing.T) { gdtest.ExpectError(t, "more than 100 deep", walk) })
	}
	require.ErrorIs(t, second(variant.Evaluate(variant.OpEqual, a, b)), variant.ErrDoesNotFit)
	require.ErrorIs(t, second(variant.New(a).Call("hash")), variant.ErrDoesNotFit)
	assert.True(t, variant.New(a).Equal(variant.New(a)))
	assert.Equal(t, 2, a.Duplicate().Len())
	assert.Len(t, as[[]any](t, a), 2, "an element that is an Array stays one")

	again := variant.NewArray("callv")
	again.Append(again)
	defer again.Clear()
	require.ErrorContains(t, second(godot.New[godot.RefCounted]().Call("callv", "callv", again)), "passed on more than")
}
