package memory

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// smallValue is the largest size zeroed by assignment. That is faster than clear,
// but a large zero variable would itself go on Go's heap.
const smallValue = 256

// New returns a zeroed and constructed T on the heap, which the caller must give
// to [Delete]. It panics with the error that [NewIn] would return.
func New[T any]() *T {
	p, err := NewIn[T](Heap{})
	check(err)
	return p
}

// NewIn returns a zeroed and constructed T from a, to be given to [DeleteIn].
func NewIn[T any](a Allocator) (*T, error) {
	// Arenas and pools are so fast that the calls on the general path would outweigh them.
	if sizeOf[T]() <= smallValue && !hasPointers[T]() && !constructs[T]() {
		var p unsafe.Pointer
		switch a := a.(type) {
		case *Arena:
			p = a.bump(sizeOf[T](), alignOf[T]())
		case *Pool:
			if a.ledger == nil && a.fits(sizeOf[T](), alignOf[T]()) {
				p = a.take()
			}
		}
		if p != nil {
			var zero T
			*(*T)(p) = zero
			return (*T)(p), nil
		}
	}
	return NewAligned[T](a, 1)
}

// NewAligned is [NewIn] at a multiple of align, a power of two. T's own alignment
// applies if it is greater.
func NewAligned[T any](a Allocator, align int) (*T, error) {
	if hasPointers[T]() {
		return nil, CheckType[T]()
	}
	raw, err := allocAs(a, sizeOf[T](), alignFor[T](align), track.Single, 0)
	if err != nil {
		return nil, err
	}
	p := (*T)(raw)
	if sizeOf[T]() <= smallValue {
		var zero T
		*p = zero
	} else {
		clear(unsafe.Slice(p, 1))
	}
	if constructs[T]() {
		constructIn(a, unsafe.Slice(p, 1), track.Single)
	}
	return p, nil
}

// NewArray returns n zeroed and constructed values on the heap, which the caller
// must give to [DeleteArray]. It panics with the error that [NewArrayIn] would return.
//
// Appending to the slice copies it to Go's heap: delete the original.
func NewArray[T any](n int) []T {
	items, err := NewArrayIn[T](Heap{}, n)
	check(err)
	return items
}

// NewArrayIn returns n zeroed and constructed values from a, to be given to
// [DeleteArrayIn]. If n is 0 it allocates nothing and returns nil.
func NewArrayIn[T any](a Allocator, n int) ([]T, error) { return NewArrayAligned[T](a, n, 1) }

// NewArrayAligned is [NewArrayIn] with the first element at a multiple of align, a
// power of two. T's own alignment applies if it is greater.
func NewArrayAligned[T any](a Allocator, n, align int) ([]T, error) {
	size, err := arraySize[T](n)
	if err != nil {
		return nil, err
	}
	if n == 0 {
		return nil, heap.Validate(0, align)
	}
	raw, err := allocAs(a, size, alignFor[T](align), track.Array, n)
	if err != nil {
		return nil, err
	}
	items := unsafe.Slice((*T)(raw), n)
	clear(items)
	if constructs[T]() {
		constructIn(a, items, track.Array)
	}
	return items, nil
}

func constructIn[T any](a Allocator, items []T, kind track.Kind) {
	constructAll(items, func() {
		_ = freeAs(a, unsafe.Pointer(&items[0]), kind) // the hook's panic is the fault to report
	})
}

func sizeOf[T any]() int  { return int(unsafe.Sizeof(*(*T)(nil))) }
func alignOf[T any]() int { return int(unsafe.Alignof(*(*T)(nil))) }

// alignFor passes a bad alignment on, for the allocator to refuse.
func alignFor[T any](align int) int {
	if align > 0 && align&(align-1) == 0 {
		return max(align, alignOf[T]())
	}
	return align
}

func arraySize[T any](n int) (int, error) {
	switch {
	case hasPointers[T]():
		return 0, CheckType[T]()
	case n < 0:
		return 0, errs.New(ErrInvalid, "element count %d is negative", n)
	case n > heap.MaxSize/max(sizeOf[T](), 1):
		return 0, errs.New(ErrInvalid, "the size of %d of %v overflows the address space", n, reflect.TypeFor[T]())
	}
	return n * sizeOf[T](), nil
}
