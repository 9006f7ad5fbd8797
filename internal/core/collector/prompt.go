package collector

import (
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
)

// In GDScript, what a freed scene held goes at once, and a level that is entered again loads fresh resources. Here that
// takes collections, so a departure starts a series of them in the background, one for each layer of owners.
const (
	// A value that was in use until now takes two collections to find, so a series ends after two that release nothing.
	fruitlessLimit = 2
	seriesLimit    = 12
	// A game may free nodes in every frame. So each series is followed by a rest, of this many times its cost within limits.
	restFactor   = 20
	shortestRest = 100 * time.Millisecond
	longestRest  = 2 * time.Second
	// With a large heap the rest is longer, or Go's collector would hardly ever stop.
	leastRestFactor = 4
)

// promptness decides when a collection should not wait for the pacer's other reasons.
type promptness struct {
	lastCost atomic.Int64 // Of the last collection in the background, in nanoseconds.

	seen      int64 // The departures that a series has dealt with.
	started   int   // The collections of the series that is under way.
	fruitless int
	cost      time.Duration
	restUntil time.Time
}

// wanted is called in each frame, with how much that released, and reports whether to start a collection now.
func (p *promptness) wanted(now time.Time, released int, holding, running bool) bool {
	if released > 0 {
		p.fruitless = 0
	}
	if running {
		return false
	}
	departures := objects.Departures.Load() + unclosed.Reasons.Load()
	if p.started == 0 {
		if departures == p.seen || !holding || now.Before(p.restUntil) {
			return false
		}
		p.seen, p.started, p.fruitless, p.cost = departures, 1, 1, 0
		return true
	}
	// The last collection may have ended after this frame's releases. What it found goes first.
	if cost := p.lastCost.Swap(0); cost > 0 {
		p.cost += time.Duration(cost)
		return false
	}
	if p.fruitless >= fruitlessLimit || p.started == seriesLimit {
		p.started, p.restUntil = 0, now.Add(min(max(restFactor*p.cost, shortestRest), max(longestRest, leastRestFactor*p.cost)))
		return false
	}
	p.started++
	p.fruitless++
	return true
}
