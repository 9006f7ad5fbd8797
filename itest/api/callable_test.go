package api

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestAGoClosureAsACallable(t *testing.T) {
	join := variant.NewCallable(func(separator string, parts ...string) string { return strings.Join(parts, separator) })
	assert.True(t, join.IsCustom() && join.IsValid())

	result, err := join.Bind("b", "c").Call("-", "a")
	require.NoError(t, err)
	assert.Equal(t, "a-b-c", result.Interface())
	assert.Equal(t, "x+y", join.Callv(variant.NewArray("+", "x", "y")).Interface())

	script := gdtest.Instantiate(t, "func use(f: Callable): return f.call('/', 'p', 'q')")
	assert.Equal(t, "p/q", gdtest.Call[string](t, script, "use", join))
}

func TestAScriptLambdaInGo(t *testing.T) {
	script := gdtest.Instantiate(t, "func adder(n): return func(x): return x + n")
	add := gdtest.Call[variant.Callable](t, script, "adder", 2)
	assert.EqualValues(t, 1, add.GetArgumentCount())
	sum, err := add.Call(5)
	require.NoError(t, err)
	assert.Equal(t, 7, as[int](t, sum))
}

func TestCallableMistakes(t *testing.T) {
	half := variant.NewCallable(func(n int8) (int8, error) {
		if n%2 != 0 {
			return 0, errors.New("an odd number")
		}
		return n / 2, nil
	})
	_, err := half.Call()
	assert.ErrorContains(t, err, "too few arguments")
	_, err = half.Call("text")
	assert.ErrorIs(t, err, variant.ErrWrongType)
	gdtest.ExpectError(t, "an odd number", func() { _, _ = half.Call(3) })
	gdtest.ExpectError(t, "300 does not fit", func() { _, _ = half.Call(300) })
	gdtest.ExpectError(t, "on purpose", func() { _, _ = variant.NewCallable(func() { panic("on purpose") }).Call() })

	_, err = variant.Callable{}.Call()
	assert.ErrorContains(t, err, "null")
	assert.ErrorIs(t, panicOf(func() { variant.NewCallable(1) }), variant.ErrWrongType)
}

func TestAMethodCallableEndsWithItsObject(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node2D]())
	rotate := variant.NewMethodCallable(node, "set_rotation")
	assert.True(t, wrapped.Same(node, rotate.GetObject()))
	rotate.CallDeferred(0.5)
	gdtest.Frames(t, 1)
	assert.InDelta(t, 0.5, node.GetRotation(), 0)

	node.Free()
	assert.Nil(t, rotate.GetObject())
	_, err := rotate.Call(1)
	assert.ErrorContains(t, err, "freed")
}

func TestSignalValues(t *testing.T) {
	resource := godot.New[godot.Resource]()
	changed := variant.NewSignal(resource, "changed")
	calls := 0
	count := variant.NewCallable(func() { calls++ })
	require.NoError(t, changed.Connect(count))
	gdtest.ExpectError(t, "already connected", func() { assert.ErrorIs(t, changed.Connect(count), godot.ErrInvalidParameter) })
	changed.Emit()
	changed.Disconnect(count)
	changed.Emit()
	assert.Equal(t, 1, calls)

	owner, ok := godot.Cast[godot.Resource](changed.GetObject())
	require.True(t, ok)
	assert.Same(t, resource, owner)
	assert.EqualValues(t, 1, resource.GetReferenceCount())
}
