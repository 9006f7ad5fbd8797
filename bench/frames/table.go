package main

import (
	"fmt"
	"time"

	"github.com/gdbridge/gdbridge/bench/frames/outcome"
)

// Each row is printed as its game ends, so the columns have fixed widths.
const heading = `The binding's time a frame is in ms: the median, the 99.9th percentile and the worst. A late frame ends over 25 ms after the last.

| Game        | Heap, MB | Objects |          Wall time |           CPU time | Waited | Late | Longest, ms | Collections | Most objects | Resident, MB |
|-------------|---------:|--------:|-------------------:|-------------------:|-------:|-----:|------------:|------------:|-------------:|-------------:|
`

func row(game outcome.Settings, r outcome.Result) string {
	return fmt.Sprintf("| %-11s | %8d | %7d | %18s | %18s | %6d | %4d | %11.1f | %11d | %12d | %12d |\n", game.Kind, game.HeapMB, game.Objects,
		spread(r.Wall), spread(r.CPU), r.Waited, r.Late, milliseconds(r.Gap.Worst), r.Collections, r.PeakObjects, r.PeakBytes>>20)
}

func spread(s outcome.Spread) string {
	return fmt.Sprintf("%.2f, %.2f, %.2f", milliseconds(s.Median), milliseconds(s.Rare), milliseconds(s.Worst))
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }
