package speed

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

func TestAnArrayReleasedOnReturnReachesTheCallerWhole(t *testing.T) {
	script := gdtest.Instantiate(t, `
func typed(s: Single, n: int): return s.counting(n)
func untyped(s, n): return s.counting(n)
func callable(s, n): return s.call(n)
`)
	s := singles(t, 1)[0]
	for route, callee := range map[string]any{"typed": s, "untyped": s, "callable": variant.NewCallable(s.Counting)} {
		assert.Equal(t, []int32{0, 1, 2}, gdtest.Call[[]int32](t, script, route, callee, 3), route)
		assert.Zero(t, s.counted.Len(), route)
		s.counted.Append(7)
		assert.Equal(t, []int32{7}, s.counted.ToSlice(), route)
		assert.Empty(t, gdtest.Call[[]int32](t, script, route, callee, 0), route)
	}

	kept := s.Counting(2)
	assert.Equal(t, []int32{0, 1}, variant.New(kept).Interface().(variant.PackedInt32Array).ToSlice())
	assert.Equal(t, []int32{0, 1}, kept.ToSlice(), "only a return to the engine releases it")
}

func TestASetterSurvivesACallbackThatMovesTheStack(t *testing.T) {
	s := singles(t, 1)[0]
	s.SetNotifyLocalTransform(true)
	var deepen func(n int) int
	deepen = func(n int) int {
		if n == 0 {
			return 0
		}
		return deepen(n-1) + 1
	}
	var seen variant.Vector2
	s.moved = func() { seen = s.GetPosition().Add(variant.Vector2{Y: float32(deepen(100_000))}) }
	require.NoError(t, godot.OnMain(func() { s.SetPosition(variant.Vector2{X: 3}) }))
	assert.Equal(t, variant.Vector2{X: 3, Y: 100_000}, seen)
}

func TestFreeIsRefusedInsideAHook(t *testing.T) {
	s := singles(t, 1)[0]
	s.SetNotifyLocalTransform(true)
	s.moved = s.Free
	gdtest.ExpectError(t, "use QueueFree", func() { s.SetPosition(variant.Vector2{X: 3}) })
	assert.True(t, godot.Alive(s))
}
