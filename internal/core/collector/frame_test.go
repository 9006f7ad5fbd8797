package collector

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/test/fake"
)

// A game ends frames by a clock of its own, on which a collection takes no time.
type game struct {
	engine *fake.Engine
	now    time.Time
	pauses int64
}

func newGame(t *testing.T) *game {
	g := &game{engine: installFake(), now: time.Now(), pauses: life.Pauses.Load()}
	pacer, usage.sampled, cycles.watch = pacing{}, time.Time{}, newWatch()
	// With no budget to run out of, the machine's speed does not matter.
	ReleaseBudget.Store(int64(time.Hour))
	CycleBudget.Store(int64(time.Hour))
	t.Cleanup(func() {
		ReleaseBudget.Store(int64(DefaultBudget))
		CycleBudget.Store(int64(DefaultBudget))
		Collect()
		assert.Zero(t, g.engine.Live())
		assert.Empty(t, g.engine.Faults())
	})
	return g
}

func (g *game) endFrame() {
	g.now = g.now.Add(time.Second / 60)
	frame(g.now)
	for pacer.running.Load() {
		runtime.Gosched()
	}
	pacer.cost.Store(0)
}

// play returns the most objects that existed at once.
func (g *game) play(frames int, process func()) (most int) {
	for range frames {
		process()
		most = max(most, g.engine.Live())
		g.endFrame()
	}
	return most
}

func (g *game) paused() int { return int(life.Pauses.Load() - g.pauses) }

func tie(a, b *objects.Wrapped) { fake.FieldsOf(a).Next[0], fake.FieldsOf(b).Next[0] = b, a }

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
