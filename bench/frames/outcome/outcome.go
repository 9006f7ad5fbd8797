// Package outcome is what the driver of the frame benchmark and its game tell each other.
package outcome

import "time"

// The kinds of game.
const (
	NoCycles   = "none"
	Cycles     = "cycles"      // Of objects that only Go has seen.
	SeenCycles = "seen-cycles" // Of objects whose IDs were taken.
	Garbage    = "garbage"
)

// Prefix starts the line on which the game prints its Result as JSON.
const Prefix = "result: "

// Settings go to the game as JSON, in its one argument.
type Settings struct {
	Kind    string `json:"kind"`
	HeapMB  int    `json:"heap_mb"`
	Objects int    `json:"objects"`
	Cycles  int    `json:"cycles"` // In each frame.
	Frames  int    `json:"frames"`
}

// A Spread sums up one time of each frame.
type Spread struct {
	Median time.Duration `json:"median"`
	Rare   time.Duration `json:"rare"` // The 99.9th percentile.
	Worst  time.Duration `json:"worst"`
}

// A Result is what one game measured.
type Result struct {
	Wall        Spread   `json:"wall"` // The binding's work at the frame's end.
	CPU         Spread   `json:"cpu"`  // The same, on the main thread's own clock.
	Gap         Spread   `json:"gap"`  // From one frame's end to the next.
	Waited      int      `json:"waited"`
	Late        int      `json:"late"`
	Collections int      `json:"collections"`
	PeakBytes   int64    `json:"peak_bytes"`
	PeakObjects int      `json:"peak_objects"`
	Faults      []string `json:"faults"` // What the game found wrong with its own results.
}
