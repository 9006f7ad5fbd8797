package collector

// These games make the table large for good, and every later pass long. The file's name has them run last.

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
)

func TestPrivateCyclesMadeForEverNeedNoPause(t *testing.T) {
	g, verdicts := newGame(t), ReadStats().Verdicts
	most := g.play(1800, func() {
		for range 50 {
			tie(g.engine.CreatePrivate(), g.engine.CreatePrivate())
		}
	})
	assert.Less(t, most, startHolds, "of 180,000")
	assert.Zero(t, g.paused())
	assert.Equal(t, verdicts, ReadStats().Verdicts)
}

func TestExposedCyclesMadeForEverAreBounded(t *testing.T) {
	g := newGame(t)
	most := g.play(2400, func() {
		for range 50 {
			tie(fake.Create(fake.Stateful), fake.Create(fake.Stateful))
		}
	})
	assert.Less(t, most, 7*leastObjectsStep, "of 240,000")
	assert.Contains(t, []int{1, 2, 3, 4}, g.paused())
}

func TestLiveObjectsThatAreInNoCycleNeedNoPause(t *testing.T) {
	g, passes := newGame(t), ReadStats().Passes
	var kept []*objects.Wrapped
	g.play(1800, func() {
		for range 50 {
			owner := fake.Create(fake.Stateful)
			fake.FieldsOf(owner).Next[1], kept = fake.Create(fake.Stateful), append(kept, owner)
		}
	})
	assert.Greater(t, ReadStats().Passes, passes+stepsPerVerdict)
	assert.Zero(t, g.paused())
	runtime.KeepAlive(kept)
}

func TestDroppedListenersDoNotPileUp(t *testing.T) {
	g := newGame(t)
	var listeners []uint64
	most := g.play(900, func() {
		for range 4 {
			w := fake.Create(fake.Stateful)
			objects.Attach(w, 1, w)
			listeners = append(listeners, objects.Handle(w))
		}
		for _, handle := range listeners {
			objects.Attached(handle, 1)
		}
	})
	assert.Less(t, most, 8*leastCallsStep, "of 3,600")
	require.Positive(t, g.paused())
}
