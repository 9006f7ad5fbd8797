package memory

import (
	"runtime/debug"

	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Verify looks now for writes past the end of any live block, of any allocator,
// instead of when the block is freed. Each write is reported once. It finds
// nothing without [Tracking].
func Verify() error { return track.Verify() }

// CatchFault runs fn. If fn's goroutine touches the guard page of a block from a
// [Heap] with Guard set, or such a block after its release, fn is abandoned and
// the error names the block's site. Any other fault or panic continues as a panic.
//
// Outside CatchFault such an access ends the process with the Go stack of the access.
func CatchFault(fn func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if fault, ok := cause.(interface{ Addr() uintptr }); ok {
			err = heap.ExplainFault(fault.Addr())
		}
		if cause != nil && err == nil {
			panic(cause)
		}
	}()
	fn()
	return nil
}
