package cowdata

import (
	"runtime"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory"
)

// minPressure is the least growth that is worth a collection.
const minPressure = 32 << 20

// addPressure counts a new buffer toward a collection. Go's collector sees only
// the few words that own it, and would let dropped buffers pile up.
func addPressure(bytes int) {
	life.AddPressure(int64(bytes))
	if gdextension.Loaded() {
		return // the frame loop decides when
	}
	// Waiting until half of the memory is new keeps the total cost linear.
	if limit := max(minPressure, memory.Usage()/2); life.Pressure() >= limit && life.TakePressure() >= limit {
		runtime.GC()
	}
}
