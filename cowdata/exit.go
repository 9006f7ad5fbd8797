package cowdata

import (
	"maps"
	"runtime"
	"sync"
	"unsafe"
	"weak"

	"github.com/gdbridge/gdbridge/internal/core/life"
)

// A registry lists the buffers that were allocated while the engine was loaded.
type registry struct {
	mu     sync.Mutex
	blocks map[*claim]weak.Pointer[block]
}

var (
	engineBlocks = registry{blocks: map[*claim]weak.Pointer[block]{}}
	evacuating   sync.Mutex // held while any block is without its lease
)

func init() { life.On(life.EvacuateCowData, engineBlocks.evacuate) }

func (r *registry) add(c *claim, b weak.Pointer[block]) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.blocks[c] = b
}

func (r *registry) remove(c *claim) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.blocks, c)
}

// evacuate gives the engine its memory back. Goroutines may outlive the engine,
// so arrays that are still reachable move to Go's heap and go on working.
//
// Accesses take no lock. Instead each block's lease is withdrawn, and a collection
// then tells whether some goroutine still holds it. Such a buffer is in use at this
// very moment, and is left where it is.
func (r *registry) evacuate() {
	r.mu.Lock()
	blocks := maps.Clone(r.blocks)
	r.mu.Unlock()
	if len(blocks) == 0 {
		return
	}
	evacuating.Lock()
	defer evacuating.Unlock()
	runtime.GC() // garbage need not be copied
	withdrawn := map[*block]weak.Pointer[lease]{}
	for c, pointer := range blocks {
		if b := pointer.Value(); b != nil {
			withdrawn[b] = weak.Make(b.lease.Swap(nil))
		} else {
			c.free()
		}
	}
	runtime.GC()
	for b, pointer := range withdrawn {
		l := pointer.Value()
		if l == nil {
			l = b.moveToGo()
		}
		b.lease.Store(l)
	}
}

func (b *block) moveToGo() *lease {
	c := b.claim
	if c.freed.Load() {
		return &lease{new(header), b}
	}
	// Words, for their alignment. Neither header nor elements hold pointers.
	moved := unsafe.Pointer(unsafe.SliceData(make([]uint64, c.bytes/8+1)))
	used := headerSize + (c.bytes-headerSize)/b.capacity*(*header)(c.buffer).size
	copy(unsafe.Slice((*byte)(moved), used), unsafe.Slice((*byte)(c.buffer), used))
	c.free()
	return &lease{(*header)(moved), b}
}

func (b *block) awaitLease() *lease {
	evacuating.Lock()
	defer evacuating.Unlock()
	return b.lease.Load()
}
