package cowdata

import (
	"runtime"
	"sync/atomic"
	"unsafe"
	"weak"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory"
)

// A header starts each buffer. The elements follow it.
type header struct {
	refs memory.SafeRefCount
	size int
}

const headerSize = int(unsafe.Sizeof(header{}))

// A block is the Go value that stands for one buffer. Every share points to it, so
// one cleanup covers them all and a share needs none: that keeps Share cheap.
type block struct {
	lease    atomic.Pointer[lease] // nil only while the engine exits
	capacity int
	claim    *claim
	cleanup  runtime.Cleanup
}

// A lease is the way to a block's buffer. The buffer stays put while its lease is
// reachable, so code that touches it ends with runtime.KeepAlive on the lease.
type lease struct {
	*header
	block *block
}

// A claim is the right to free a buffer. The last release, the cleanup and the
// engine's exit may each try, and the first wins.
type claim struct {
	buffer unsafe.Pointer
	bytes  int
	freed  atomic.Bool
	listed bool // in engineBlocks
}

// newBlock returns the lease of an empty block with one reference.
func newBlock(capacity, elementSize int) (*lease, error) {
	bytes := headerSize + capacity*elementSize
	buffer, err := memory.Heap{Tag: life.CollectedTag}.Alloc(bytes, headerSize)
	if err != nil {
		return nil, err
	}
	c := &claim{buffer: buffer, bytes: bytes, listed: gdextension.Loaded()}
	b := &block{capacity: capacity, claim: c}
	l := &lease{(*header)(buffer), b}
	l.refs.Init()
	l.size = 0
	b.lease.Store(l)
	b.cleanup = runtime.AddCleanup(b, (*claim).free, c)
	if c.listed {
		engineBlocks.add(c, weak.Make(b))
	}
	addPressure(bytes)
	return l, nil
}

func (b *block) open() *lease {
	if l := b.lease.Load(); l != nil {
		return l
	}
	return b.awaitLease()
}

// unref drops one reference, and frees the buffer with the last.
func (l *lease) unref() {
	if l.refs.Unref() {
		l.block.cleanup.Stop()
		l.block.claim.free()
		life.AddPressure(-int64(l.block.claim.bytes))
	}
	runtime.KeepAlive(l)
}

func (c *claim) free() {
	if c.freed.Swap(true) {
		return
	}
	// A cleanup has no caller, so damage found here can only be printed.
	if err := (memory.Heap{}).Free(c.buffer); err != nil {
		gdextension.PrintError(err.Error())
	}
	if c.listed {
		engineBlocks.remove(c)
	}
}

// element returns the address of element i, which the caller has checked.
func element[T any](l *lease, i int) *T {
	size := int(unsafe.Sizeof(*(*T)(nil)))
	if size == 0 {
		return (*T)(unsafe.Pointer(l.header)) // the buffer ends with its header
	}
	return (*T)(unsafe.Add(unsafe.Pointer(l.header), headerSize+i*size))
}

// elements returns the whole capacity.
func elements[T any](l *lease) []T { return unsafe.Slice(element[T](l, 0), l.block.capacity) }
