package collector

import (
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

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
