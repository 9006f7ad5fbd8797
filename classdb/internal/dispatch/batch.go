package dispatch

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

const (
	lookahead = 2    // How many nodes early one is fetched into the cache.
	fewNodes  = 2000 // So many stay in the cache anyway.
)

// CallBatch runs queued process callbacks. It asks again whether each node should process, since an earlier one may have freed, removed or paused it.
func CallBatch(calls []abi.Batched) {
	for i := range calls {
		c := &calls[i]
		var upcoming uint64
		if len(calls) > fewNodes {
			upcoming = calls[min(i+lookahead, len(calls)-1)].Instance
		}
		if self := objects.Instance(c.Instance); objects.Live(self) && call.Processing(self, c.Method&abi.VirtualPhysics != 0, upcoming) {
			delta := unsafe.Pointer(&c.Delta)
			CallNative(c.Method&^(abi.VirtualBatched|abi.VirtualPhysics|abi.VirtualStep), c.Instance, shim.NoEscape(unsafe.Pointer(&delta)), nil)
		}
	}
}
