package main

import (
	"fmt"
	"runtime/metrics"
	"slices"

	"github.com/gdbridge/gdbridge/cowdata"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/memory"
	"github.com/gdbridge/gdbridge/variant"
)

const (
	overlayWidth = 260
	historyLen   = 80
)

// sample is the state of the game's memory at one moment.
type sample struct{ shots, objects, engine, tracked, heap float64 }

var rows = []struct {
	label, format string
	hue           float64
	value         func(sample) float64
}{
	{"Pooled shots", "%.0f", 0.88, func(s sample) float64 { return s.shots }},
	{"Engine objects", "%.0f", 0.12, func(s sample) float64 { return s.objects }},
	{"Engine memory", "%.1f MB", 0.38, func(s sample) float64 { return s.engine / 1e6 }},
	{"of it from Go", "%.1f kB", 0.48, func(s sample) float64 { return s.tracked / 1e3 }},
	{"Go heap", "%.1f MB", 0.58, func(s sample) float64 { return s.heap / 1e6 }},
}

// Overlay charts the game's memory as it runs. A release template reports its own memory as 0.
//
//gd:class
type Overlay struct {
	godot.Control

	font    *godot.FontVariation
	swarms  []*Swarm
	history cowdata.CowData[sample]
	wait    float64
}

// OnReady finds the swarms beside the overlay.
func (o *Overlay) OnReady() {
	// A font caches the lines that it draws. With a font of its own, the overlay takes them along when it goes.
	o.font = godot.New[godot.FontVariation]()
	o.swarms = slices.Collect(godot.Children[Swarm](o.GetParent()))
}

// OnExitTree frees the history now, rather than at some later collection.
func (o *Overlay) OnExitTree() { o.history.Release() }

// History returns the samples so far. It copies nothing: the overlay's next sample makes the copy,
// and only if the caller still has its share.
func (o *Overlay) History() cowdata.CowData[sample] { return o.history.Share() }

// OnProcess takes four samples a second.
func (o *Overlay) OnProcess(delta float64) {
	if o.wait -= delta; o.wait > 0 {
		return
	}
	o.wait = 0.25
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	now := sample{
		objects: float64(objectCount()), engine: float64(godot.OS().GetStaticMemoryUsage()),
		tracked: float64(memory.Usage()), heap: float64(heap[0].Value.Uint64()),
	}
	for _, swarm := range o.swarms {
		now.shots += float64(swarm.Count())
	}
	if o.history.Len() == historyLen {
		o.history.Remove(0)
	}
	o.history.Append(now)
	o.QueueRedraw()
}

// OnDraw draws a figure and a chart for each row.
func (o *Overlay) OnDraw() {
	if o.history.Len() == 0 {
		return
	}
	const rowHeight, margin = 44.0, 14.0
	panel := variant.NewRect2(0, 0, overlayWidth, rowHeight*float64(len(rows))+margin)
	o.DrawRect(panel, variant.NewColorWith(0.02, 0.015, 0.06, 0.88))
	o.DrawRectWith(panel, white.WithAlpha(0.18), false, 1, false)
	for i, row := range rows {
		baseline, color := 24+rowHeight*float64(i), neon(row.hue)
		at, latest := variant.NewVector2(margin, baseline), row.value(o.history.At(o.history.Len()-1))
		o.text(at, row.label, godot.HorizontalAlignmentLeft, white.WithAlpha(0.8))
		o.text(at, fmt.Sprintf(row.format, latest), godot.HorizontalAlignmentRight, color)

		top := 1e-9
		for s := range o.history.Values() {
			top = max(top, row.value(s))
		}
		const step = (overlayWidth - 2*margin) / historyLen
		for x, s := range o.history.All() {
			bar := 1 + 16*row.value(s)/top
			o.DrawRect(variant.NewRect2(margin+step*float64(x), baseline+23-bar, step, bar), color.WithAlpha(0.45))
		}
	}
}

func (o *Overlay) text(at variant.Vector2, text string, align godot.HorizontalAlignment, color variant.Color) {
	o.DrawStringWith(o.font, at, text, align, overlayWidth-2*float64(at.X), 14, color,
		godot.TextServerJustificationNone, godot.TextServerDirectionAuto, godot.TextServerOrientationHorizontal, 0)
}

func objectCount() int { return int(godot.Performance().GetMonitor(godot.PerformanceObjectCount)) }
