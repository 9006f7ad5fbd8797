package life

import (
	"fmt"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/mode"
)

// Pauses counts the calls of Paused.
var Pauses atomic.Int64

// Paused records that the main thread has waited for Go's collector since start, though the program did not ask it to.
// cause says why, and what would avoid it.
func Paused(start time.Time, cause string) {
	Pauses.Add(1)
	if mode.Debug() {
		fault.Warning(fmt.Sprintf("gdbridge: the game waited %.1f ms for Go's collector, because %s", time.Since(start).Seconds()*1000, cause))
	}
}
