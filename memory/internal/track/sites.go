package track

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Site totals the live blocks from one line of code under one tag.
type Site struct {
	Function string
	File     string
	Line     int
	Tag      string
	Bytes    int64
	Blocks   int64
}

// String returns one line of a report.
func (s Site) String() string {
	line := fmt.Sprintf("%s at %s:%d (%s)", Amount(s.Bytes, s.Blocks), s.File, s.Line, s.Function)
	if s.Tag != "" {
		line += fmt.Sprintf(" tagged %q", s.Tag)
	}
	return line
}

// Amount words a total.
func Amount(bytes, blocks int64) string {
	if blocks == 1 {
		return fmt.Sprintf("%d bytes in 1 block", bytes)
	}
	return fmt.Sprintf("%d bytes in %d blocks", bytes, blocks)
}

type (
	source struct {
		trace *Trace
		tag   string
	}
	total struct{ bytes, blocks int64 }
)

func bySource(blocks []Record) map[source]total {
	totals := map[source]total{}
	for _, r := range blocks {
		key := source{r.Trace, r.Tag}
		totals[key] = total{totals[key].bytes + int64(r.Size), totals[key].blocks + 1}
	}
	return totals
}

// Sites groups blocks by site, largest first.
func Sites(blocks []Record) []Site {
	totals := map[Site]total{}
	for from, t := range bySource(blocks) {
		frame := from.trace.Frames()[0]
		key := Site{Function: frame.Function, File: frame.File, Line: frame.Line, Tag: from.tag}
		totals[key] = total{totals[key].bytes + t.bytes, totals[key].blocks + t.blocks}
	}
	var sites []Site
	for site, t := range totals {
		site.Bytes, site.Blocks = t.bytes, t.blocks
		sites = append(sites, site)
	}
	slices.SortFunc(sites, func(a, b Site) int {
		return cmp.Or(cmp.Compare(b.Bytes, a.Bytes), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Tag, b.Tag))
	})
	return sites
}

// Summary returns the total of blocks, then a line for each site.
func Summary(blocks []Record) string {
	var lines strings.Builder
	var bytes int64
	for _, site := range Sites(blocks) {
		bytes += site.Bytes
		lines.WriteString("\n  " + site.String())
	}
	return Amount(bytes, int64(len(blocks))) + lines.String()
}
