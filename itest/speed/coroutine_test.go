//go:build !gdbridge_cgo

package speed

import (
	"iter"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
)

func TestACoroutineIsSteppedAtAnyDepth(t *testing.T) {
	node := gdtest.Add(t, godot.New[Single]())
	var (
		next func() (int, bool)
		stop func()
		got  []int
	)
	step := func() {
		n, _ := next()
		got = append(got, n)
	}
	require.NoError(t, godot.OnMain(func() {
		nested(3, func() {
			next, stop = iter.Pull(func(yield func(int) bool) {
				for i := 0; ; {
					// The engine calls back on the coroutine too.
					if nested(2, func() { i++; runtime.GC() }); !yield(i) {
						return
					}
				}
			})
		})
		node.process = func() {
			if len(got) < 4 {
				nested(len(got), step)
			}
		}
	}))

	gdtest.Frames(t, 6)

	require.NoError(t, godot.OnMain(stop))
	assert.Equal(t, []int{1, 2, 3, 4}, got)
}

// Each way from Go into the game's code must keep the depth of Go's lock on the thread.
func TestACoroutineIsSteppedFromEveryKindOfCall(t *testing.T) {
	var (
		next  func() (int, bool)
		stop  func()
		steps int
	)
	require.NoError(t, godot.OnMain(func() {
		next, stop = iter.Pull(func(yield func(int) bool) {
			for i := 1; yield(i); i++ {
			}
		})
	}))
	fromEveryKindOfCall(t, func() {
		n, _ := next()
		steps++
		assert.Equal(t, steps, n)
	})
	require.NoError(t, godot.OnMain(stop))
}

func TestACoroutineMayYieldFromACallbackIfItIsResumedInTime(t *testing.T) {
	var got []int
	require.NoError(t, godot.OnMain(func() {
		next, stop := iter.Pull(func(yield func(int) bool) {
			nested(2, func() { _ = yield(1) && yield(2) })
		})
		defer stop()
		for n, ok := next(); ok; n, ok = next() {
			nested(1, func() { got = append(got, n) })
		}
	}))
	assert.Equal(t, []int{1, 2}, got)
}
