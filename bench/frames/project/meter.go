package main

import (
	"runtime/metrics"
	"slices"
	"time"

	"github.com/gdbridge/gdbridge/bench/frames/outcome"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/ref"
)

// A frame is late if it ends half a frame after its time.
const lateGap = time.Second / 60 * 3 / 2

// A meter times the binding's work at the end of each frame. It allocates nothing meanwhile.
type meter struct {
	wall, cpu, gaps []time.Duration
	counts          outcome.Result

	start, lastEnd   time.Time
	startCPU         time.Duration
	waits            int
	firstCollections int
}

func startMeter(frames int) *meter {
	times := func() []time.Duration { return make([]time.Duration, 0, frames) }
	m := &meter{wall: times(), cpu: times(), gaps: times(), firstCollections: collections()}
	life.On(life.RunPosted, func() { m.startCPU, m.start = threadTime(), time.Now() })
	life.On(life.FrameHooks, m.endFrame)
	return m
}

func (m *meter) done() bool { return len(m.wall) == cap(m.wall) }

func (m *meter) endFrame() {
	end, endCPU := time.Now(), threadTime()
	if m.done() {
		return
	}
	m.wall, m.cpu = append(m.wall, end.Sub(m.start)), append(m.cpu, endCPU-m.startCPU)
	// The engine catches up after the load, so the first gap says nothing.
	if !m.lastEnd.IsZero() {
		if m.gaps = append(m.gaps, end.Sub(m.lastEnd)); end.Sub(m.lastEnd) > lateGap {
			m.counts.Late++
		}
	}
	m.lastEnd = end
	stats := ref.ReadStats()
	if waits := stats.Pauses + stats.CycleVerdicts; waits != m.waits {
		m.waits = waits
		m.counts.Waited++
	}
	m.counts.PeakObjects = max(m.counts.PeakObjects, stats.Objects)
	m.counts.PeakBytes = max(m.counts.PeakBytes, shim.C.ResidentBytes())
}

func (m *meter) result() outcome.Result {
	r := m.counts
	r.Wall, r.CPU, r.Gap, r.Collections = spreadOf(m.wall), spreadOf(m.cpu), spreadOf(m.gaps), collections()-m.firstCollections
	return r
}

func spreadOf(times []time.Duration) outcome.Spread {
	slices.Sort(times)
	last := len(times) - 1
	return outcome.Spread{Median: times[last/2], Rare: times[last*999/1000], Worst: times[last]}
}

func collections() int {
	sample := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64())
}
