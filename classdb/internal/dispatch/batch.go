package dispatch

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
	"github.com/gdbridge/gdbridge/internal/call"
	"github.com/gdbridge/gdbridge/internal/objects"
	"github.com/gdbridge/gdbridge/internal/shim"
)

func init() { abi.Callbacks.Batch = callBatch }

// lookahead is how many nodes early one is fetched into the cache.
const lookahead = 2

// callBatch asks again whether each node should process, since an earlier one may have freed, removed or paused it.
func callBatch(calls []abi.Batched) {
	for i := range calls {
		c := &calls[i]
		var upcoming uintptr
		if later := objects.Instance(calls[min(i+lookahead, len(calls)-1)].Instance); objects.Live(later) {
			upcoming = objects.Address(later)
		}
		if self := objects.Instance(c.Instance); objects.Live(self) && call.Processing(self, c.Method&abi.VirtualPhysics != 0, upcoming) {
			delta := unsafe.Pointer(&c.Delta)
			callNative(c.Method&^(abi.VirtualBatched|abi.VirtualPhysics), c.Instance, shim.NoEscape(unsafe.Pointer(&delta)), nil)
		}
	}
}
