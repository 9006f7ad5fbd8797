package dispatch

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
	"github.com/gdbridge/gdbridge/internal/call"
	"github.com/gdbridge/gdbridge/internal/objects"
	"github.com/gdbridge/gdbridge/internal/shim"
)

func init() { abi.Callbacks.Batch = callBatch }

// callBatch asks again whether each node should process, since an earlier one may have freed, removed or paused it.
func callBatch(calls []abi.Batched) {
	for i := range calls {
		c := &calls[i]
		if self := objects.Instance(c.Instance); objects.Live(self) && call.Processing(self, c.Method&abi.VirtualPhysics != 0) {
			delta := unsafe.Pointer(&c.Delta)
			callNative(c.Method&^(abi.VirtualBatched|abi.VirtualPhysics), c.Instance, shim.NoEscape(unsafe.Pointer(&delta)), nil)
		}
	}
}
