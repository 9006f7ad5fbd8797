package collector

import (
	"runtime/metrics"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/shim"
)

const (
	// The shortest time between two readings of resident memory.
	sampleGap = 4 * time.Millisecond
	// Go's figures take a lock to read, so they are read again only after a collection or a change of this many bytes.
	goSampleStep = 2 << 20
)

// A gauge tells the process's memory from the Go runtime's, whose rise and fall is no concern of the binding's.
type gauge struct {
	foreign int64 // Resident, and not the Go runtime's.
	goLive  int64 // What Go's last collection kept.

	sampled     time.Time
	goMapped    int64
	residentAt  int64 // When Go's figures were read.
	collections int64 // By then.
	samples     [3]metrics.Sample
}

var usage = gauge{samples: [...]metrics.Sample{
	{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/live:bytes"},
}}

func (g *gauge) read(now time.Time, collections int64) {
	if now.Sub(g.sampled) < sampleGap {
		return
	}
	resident := shim.C.ResidentBytes()
	if change := resident - g.residentAt; max(change, -change) >= goSampleStep || collections != g.collections {
		metrics.Read(g.samples[:])
		g.goMapped = int64(g.samples[0].Value.Uint64() - g.samples[1].Value.Uint64())
		g.goLive, g.residentAt, g.collections = int64(g.samples[2].Value.Uint64()), resident, collections
	}
	// It can be negative, since Go maps pages that nothing has touched. Only its changes matter.
	g.sampled, g.foreign = now, resident-g.goMapped
}

// inUse is the process's memory, less Go's garbage and spare pages.
func (g *gauge) inUse() int64 { return g.foreign + g.goLive }
