package life

import "sync/atomic"

// DestroyObject is offered each pointer passed to memory.Delete whose type
// contains Go pointers. It returns true if p was an engine object, which it has
// then destroyed. Package memory is below the engine's objects, so
// objects/engine.go sets it. It is nil in a program that links no engine classes.
var DestroyObject func(p any) bool

var pressure atomic.Int64

// AddPressure tallies foreign memory newly held by collectable Go values, which
// Go's collector cannot see. A negative number takes back memory that was
// released by hand. The tally never falls below zero.
func AddPressure(bytes int64) {
	for {
		old := pressure.Load()
		if pressure.CompareAndSwap(old, max(old+bytes, 0)) {
			return
		}
	}
}

// Pressure returns the tally.
func Pressure() int64 { return pressure.Load() }

// TakePressure returns the tally and resets it to zero.
func TakePressure() int64 { return pressure.Swap(0) }

// CollectedTag is the allocation tag of CowData. Go's collector owns such blocks,
// so the leak report leaves them out.
const CollectedTag = "cowdata"
