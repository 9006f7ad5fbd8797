package godot

import (
	"runtime/metrics"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

// monitors are the graphs under "Go" in the debugger's Monitors tab.
var monitors = []struct {
	id    variant.StringName
	unit  PerformanceMonitorType
	value func() float64
}{
	{"Go/Heap", PerformanceMonitorTypeMemory, goHeapBytes},
	{"Go/Tracked memory", PerformanceMonitorTypeMemory, func() float64 { return float64(memory.Usage()) }},
	{"Go/Live wrappers", PerformanceMonitorTypeQuantity, func() float64 { return float64(ref.ReadStats().Objects) }},
	{"Go/Pending releases", PerformanceMonitorTypeQuantity, func() float64 { return float64(ref.ReadStats().Pending) }},
	{"Go/Collector time", PerformanceMonitorTypeTime, func() float64 { return ref.ReadStats().LastFrame.Seconds() }},
}

func init() {
	if mode.Debug() {
		life.On(life.AddMonitors, addMonitors)
	}
}

func addMonitors() {
	// Another Go extension may have been first.
	if Performance().HasCustomMonitor(monitors[0].id) {
		return
	}
	for _, m := range monitors {
		Performance().AddCustomMonitorWith(m.id, variant.NewCallable(m.value), variant.Array{}, m.unit)
	}
	life.On(life.RemoveMonitors, func() {
		for _, m := range monitors {
			Performance().RemoveCustomMonitor(m.id)
		}
	})
}

func goHeapBytes() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
