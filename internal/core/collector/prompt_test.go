package collector

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// play runs frames of a millisecond, in which each collection takes one and releases the next of yields.
func (p *promptness) play(now *time.Time, frames int, departing bool, yields ...int) (collections int) {
	released := 0
	for range frames {
		if *now = now.Add(time.Millisecond); departing {
			objects.Departures.Add(1)
		}
		wanted := p.wanted(*now, released, true, false)
		if released = 0; wanted {
			p.lastCost.Store(int64(time.Millisecond))
			if collections++; collections <= len(yields) {
				released = yields[collections-1]
			}
		}
	}
	return collections
}

func TestADepartureStartsCollectionsUntilTheyFindNoMore(t *testing.T) {
	p, now := promptness{seen: objects.Departures.Load()}, time.Now()
	assert.Zero(t, p.play(&now, 100, false))
	objects.Departures.Add(1)
	assert.Equal(t, 6, p.play(&now, 20, false, 0, 1, 0, 1))
	assert.Zero(t, p.play(&now, 1000, false))
}

func TestSteadyDeparturesCostLittle(t *testing.T) {
	p, now := promptness{}, time.Now()
	collections := p.play(&now, 10_000, true)
	assert.Positive(t, collections)
	assert.LessOrEqual(t, collections, 10_000/restFactor)
}
