package collector

import (
	"sync"
	"time"
)

// Stats counts the collector's work.
type Stats struct {
	Released, Passes, Verdicts, FreedInCycles int
	Total, LastFrame, LongestFrame            time.Duration
}

var (
	statsMu sync.Mutex // Guards stats.
	stats   Stats
)

// ReadStats returns the counts so far. Any thread may call it.
func ReadStats() Stats {
	statsMu.Lock()
	defer statsMu.Unlock()
	return stats
}

func count(update func(*Stats)) {
	statsMu.Lock()
	defer statsMu.Unlock()
	update(&stats)
}
