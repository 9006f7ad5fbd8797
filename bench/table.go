package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
)

type key struct{ workload, language string }

type samples map[key][]float64

// limits gives each target as a multiple of GDScript's time, of C's and of a Go class's; 0 is no limit.
var limits = map[key][3]float64{
	{"typed_in", "go"}: {1, 0}, {"untyped_in", "go"}: {1.35, 0}, {"get", "go"}: {0.7, 0}, {"set", "go"}: {1.1, 0},
	{"node", "go"}: {1.8, 0}, {"ref", "go"}: {1.8, 0}, {"emit", "go"}: {1.1, 0}, {"await_frame", "go"}: {1, 0},
	{"string", "go"}: {0, 1.7}, {"sum", "go"}: {0, 1.15}, {"fill", "go"}: {0, 1.15}, {"fill_collected", "go"}: {0, 2}, {"stream", "go"}: {0, 2},
	{"process/nodes=20000", "go"}: {1.15, 0}, {"process/nodes=20000", "go-batch"}: {0.8, 0},
	{"process/nodes=20000", "go-system"}: {0.25, 0.8},
	{"typed_in", "go-script"}:            {2: 1.3}, {"untyped_in", "go-script"}: {2: 1.3}, {"process/nodes=20000", "go-script"}: {2: 1.3},
}

var benchmarkLine = regexp.MustCompile(`(?m)^Benchmark/(\S+)/lang=(\S+) \d+ ([\d.]+) \S+$`)

// add records the benchmark lines in a run's output, and copies them to w.
func (s samples) add(w io.Writer, output string) {
	for _, m := range benchmarkLine.FindAllStringSubmatch(output, -1) {
		if value, err := strconv.ParseFloat(m[3], 64); err == nil {
			fmt.Fprintln(w, m[0])
			s[key{m[1], m[2]}] = append(s[key{m[1], m[2]}], value)
		}
	}
}

// quantile interpolates, and returns 0 for no samples.
func (s samples) quantile(k key, q float64) float64 {
	sorted := slices.Sorted(slices.Values(s[k]))
	if len(sorted) == 0 {
		return 0
	}
	position := q * float64(len(sorted)-1)
	low := int(position)
	return sorted[low] + (position-float64(low))*(sorted[min(low+1, len(sorted)-1)]-sorted[low])
}

func (s samples) writeTable(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "workload\tlanguage\tmedian\tspread (IQR)\t× GDScript\t× C\t× Go class\ttarget")
	for _, k := range slices.SortedFunc(maps.Keys(s), func(a, b key) int {
		return cmp.Or(cmp.Compare(a.workload, b.workload), cmp.Compare(a.language, b.language))
	}) {
		median, verdict := s.quantile(k, 0.5), ""
		fmt.Fprintf(table, "%s\t%s\t%.2f\t%.0f%%", k.workload, k.language, median, 100*(s.quantile(k, 0.75)-s.quantile(k, 0.25))/median)
		for i, other := range []string{"gdscript", "c", "go"} {
			// Only Go has a collector to leave things to.
			base := s.quantile(key{strings.TrimSuffix(k.workload, "_collected"), other}, 0.5)
			if base == 0 || other == "go" && k.language != "go-script" {
				fmt.Fprint(table, "\t")
				continue
			}
			fmt.Fprintf(table, "\t%.2f", median/base)
			switch limit := limits[k][i]; {
			case limit > 0 && median/base > limit:
				verdict += fmt.Sprintf("MISSED %g ", limit)
			case limit > 0:
				verdict += fmt.Sprintf("met %g ", limit)
			}
		}
		fmt.Fprintf(table, "\t%s\n", verdict)
	}
	return table.Flush()
}
