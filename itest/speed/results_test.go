package speed

import (
	"runtime"
	"slices"
	"testing"
	"unsafe"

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

// A dropped array's buffer serves a later one, whose elements must start at zero and be its own.
func TestALargeArrayStartsEmptyAndUnsharedWhateverWasDroppedBefore(t *testing.T) {
	const length = 100_000
	script := gdtest.Instantiate(t, "extends RefCounted\nvar kept = []\nfunc keep(a): kept.append(a)\nfunc ones(): return kept.map(func(a): return a.count(1) == a.size())")
	seen, reused := map[uintptr]bool{}, false
	for round := range 12 {
		var array variant.PackedInt32Array
		array.Resize(length + round%3*1000)
		array.Write(func(s []int32) {
			assert.False(t, slices.ContainsFunc(s, func(n int32) bool { return n != 0 }))
			for i := range s {
				s[i] = 1
			}
			address := uintptr(unsafe.Pointer(&s[0]))
			reused, seen[address] = reused || seen[address], true
		})
		if round%4 == 0 {
			_, err := script.Call("keep", array)
			require.NoError(t, err)
		} else {
			array.Set(0, 2)
		}
		runtime.GC()
		gdtest.Frames(t, 3)
	}
	assert.True(t, reused)
	assert.Equal(t, []bool{true, true, true}, gdtest.Call[[]bool](t, script, "ones"))
}
