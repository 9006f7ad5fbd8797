package memory

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// An Allocator hands out raw memory. [Heap], [Arena], [Stack] and [Pool] implement
// it, and [NewIn] and its relatives accept any other implementation too.
type Allocator interface {
	// Alloc returns size uninitialised bytes at a multiple of align, a power of two.
	Alloc(size, align int) (unsafe.Pointer, error)
	// Free takes back what Alloc returned. A nil p does nothing.
	Free(p unsafe.Pointer) error
}

// Heap is the general allocator, the one behind [New] and [AllocStatic]. All Heap
// values are the same heap, so one may free what another allocated. The zero value
// is ready, and it is safe for concurrent use.
//
// A release library ignores both fields.
type Heap struct {
	// Tag labels the blocks in [UsageByTag], reports and profiles.
	Tag string
	// Guard gives each block pages of its own, straight from the system, followed
	// by an inaccessible one. An access past its end or after its release then
	// faults at once; see [CatchFault].
	Guard bool
}

// Alloc implements [Allocator].
func (h Heap) Alloc(size, align int) (unsafe.Pointer, error) {
	return h.alloc(size, align, track.Raw, 0)
}

// Free implements [Allocator].
func (Heap) Free(p unsafe.Pointer) error { return FreeStatic(p, false) }

func (h Heap) alloc(size, align int, kind track.Kind, count int) (unsafe.Pointer, error) {
	return heap.Alloc(heap.Request{
		Size: size, Align: align, Kind: kind, Count: uint64(count),
		Tag: h.Tag, Guard: h.Guard, Exempt: h.Tag == life.CollectedTag,
	})
}

// The functions below tell this package's allocators the kind of each block. They
// switch on concrete types because an interface of unexported methods would also
// match a user's type that embeds an allocator, and bypass its Alloc and Free.

func allocAs(a Allocator, size, align int, kind track.Kind, count int) (unsafe.Pointer, error) {
	switch a := a.(type) {
	case *Arena:
		return a.alloc(size, align, kind)
	case *Pool:
		return a.alloc(size, align, kind)
	case *Stack:
		return a.alloc(size, align, kind)
	case Heap:
		return a.alloc(size, align, kind, count)
	case *Heap:
		return a.alloc(size, align, kind, count)
	case nil:
		return nil, errNoAllocator()
	}
	if err := heap.Validate(size, align); err != nil {
		return nil, err
	}
	p, err := a.Alloc(size, align)
	if err == nil && (p == nil || uintptr(p)&uintptr(align-1) != 0) {
		_ = a.Free(p) // the bad address is the fault to report
		return nil, errs.New(ErrInvalid, "%T.Alloc returned %p for alignment %d", a, p, align)
	}
	return p, err
}

// unknown stands for a size or count that an allocator does not keep.
const unknown = -1

// inspect says whether p can be freed, before any Destroy hook runs.
func inspect(a Allocator, p unsafe.Pointer, kind track.Kind) (size, count int, err error) {
	size = unknown
	switch a := a.(type) {
	case *Arena:
		size, err = a.inspect(p, kind)
	case *Pool:
		size, err = a.inspect(p, kind)
	case *Stack:
		size, err = a.inspect(p, kind)
	case Heap, *Heap:
		size, count, err := heap.Inspect(p, kind)
		return size, int(count), err
	case nil:
		err = errNoAllocator()
	}
	return size, unknown, err
}

func freeAs(a Allocator, p unsafe.Pointer, kind track.Kind) error {
	switch a := a.(type) {
	case *Arena:
		return a.free(p, kind)
	case *Pool:
		return a.free(p, kind)
	case *Stack:
		return a.free(p, kind)
	case Heap, *Heap:
		return heap.Free(p, kind)
	}
	return a.Free(p)
}

// describe names a block that inspect has accepted, with its site if that is known.
func describe(a Allocator, p unsafe.Pointer, kind track.Kind) string {
	ledger := heap.Ledger
	if owner, ok := a.(interface{ tracker() *track.Ledger }); ok {
		ledger = owner.tracker()
	}
	if ledger != nil {
		if r, err := ledger.Find(p, kind); err == nil {
			return r.String()
		}
	}
	return "the block"
}

func errNoAllocator() error {
	return errs.New(ErrInvalid, "the allocator is nil; use memory.Heap{} for the heap")
}
