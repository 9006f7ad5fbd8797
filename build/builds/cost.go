//go:build unix

package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// cost is that of one build, in seconds and megabytes.
type cost struct{ cpu, wall, peak float64 }

func costOf(p *os.ProcessState, wall time.Duration) cost {
	peak := float64(p.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" { // It counts bytes, not kilobytes.
		peak /= 1024
	}
	return cost{cpu: (p.UserTime() + p.SystemTime()).Seconds(), wall: wall.Seconds(), peak: peak}
}

// printRow gives the median times and the highest peak of each column's builds.
func printRow(name string, columns [][]cost) {
	fmt.Printf("| %s |", name)
	for _, costs := range columns {
		var cpu, wall, peak []float64
		for _, c := range costs {
			cpu, wall, peak = append(cpu, c.cpu), append(wall, c.wall), append(peak, c.peak)
		}
		fmt.Printf(" %.2f s of CPU, %.2f s on the clock, %.0f MB |", median(cpu), median(wall), slices.Max(peak))
	}
	fmt.Println()
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
