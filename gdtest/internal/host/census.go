package host

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/ref"
)

// census is what is alive once everything unreachable has been released.
type census struct{ objects, bytes int64 }

func takeCensus() census {
	objects.Preloads.Clear() // They load again when they are next needed.
	ref.Collect()
	if godot.Engine().IsEditorHint() {
		return census{bytes: memory.Usage()} // A running editor makes objects of its own all the time.
	}
	kept := keptByEngine()
	return census{
		objects: int64(godot.Performance().GetMonitor(godot.PerformanceObjectCount)) - kept,
		bytes:   memory.Usage(),
	}
}

// settle takes a census, after a few frames if need be: QueueFree, deferred calls and tweens end only in a frame.
func settle(before census) census {
	now := takeCensus()
	for tries := 0; tries < 5 && now.since(before) != ""; tries++ {
		Step(1)
		call[any](keptCounter(), "replace_last_input")
		now = takeCensus()
	}
	return now
}

// since says what has grown, or returns "".
func (c census) since(before census) string {
	var grown []string
	if n := c.objects - before.objects; n > 0 {
		grown = append(grown, fmt.Sprintf("%d engine object(s)", n))
	}
	if n := c.bytes - before.bytes; n > 0 {
		grown = append(grown, fmt.Sprintf("%d bytes of tracked memory", n))
	}
	return strings.Join(grown, " and ")
}
