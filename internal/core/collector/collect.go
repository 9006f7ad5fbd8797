package collector

// Collections that the main thread waits for.

import (
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Collect releases everything that is unreachable, cycles included.
func Collect() {
	exclusively(func() {
		cycles.abandon()
		unclosed.DropTemporaries()
		// The limit is for goroutines that keep making garbage.
		for range 1000 {
			if !releaseUnreachable() && cycles.full() == 0 {
				break
			}
		}
		value.DropSpares()
		objects.DrainEvents()
	})
}

// releaseUnreachable reports whether it released anything. What that held needs another call.
func releaseUnreachable() bool {
	if round() > 0 {
		return true
	}
	// A finalizer that was set before its value's last use proves nothing, and has put the value back in the backlog.
	toWeaken, toRelease := objects.Backlog()
	return toWeaken+toRelease > 0 && round() > 0
}

// round runs Go's collector once, releases what it found, and returns how many that was.
func round() int {
	objects.DrainEvents()
	released := workOffBacklog(unlimited)
	collectAndWait()
	return released + workOffBacklog(unlimited)
}

// collectAndWait returns once the finalizers and cleanups of a fresh collection have run. Any thread may call it.
func collectAndWait() {
	runtime.GC()
	samples := []metrics.Sample{
		{Name: "/gc/finalizers/queued:finalizers"}, {Name: "/gc/cleanups/queued:cleanups"},
		{Name: "/gc/finalizers/executed:finalizers"}, {Name: "/gc/cleanups/executed:cleanups"},
	}
	metrics.Read(samples)
	finalizers, cleanups := samples[0].Value.Uint64(), samples[1].Value.Uint64()
	// The limit is for a program's own finalizer that blocks.
	nap := 20 * time.Microsecond
	for deadline := time.Now().Add(2 * time.Second); time.Now().Before(deadline); metrics.Read(samples) {
		if samples[2].Value.Uint64() >= finalizers && samples[3].Value.Uint64() >= cleanups {
			return
		}
		time.Sleep(nap)
		nap = min(2*nap, time.Millisecond)
	}
}
