package memory

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Delete destroys and frees a value from [New], or from any [Heap]. If p is an
// engine object, the engine destroys it. A nil p does nothing. It panics with the
// error that [DeleteIn] would return.
func Delete[T any](p *T) {
	if p != nil && hasPointers[T]() && life.DestroyObject != nil && life.DestroyObject(p) {
		return
	}
	check(DeleteIn(Heap{}, p))
}

// DeleteIn destroys a value from [NewIn] or [NewAligned] and returns its memory to
// a, the allocator that it came from. A nil p does nothing.
func DeleteIn[T any](a Allocator, p *T) error {
	if p == nil {
		return nil
	}
	if hasPointers[T]() {
		return errs.New(ErrForeign, "this %T was not made by New, since its type contains Go pointers; leave it to Go's collector", p)
	}
	if pool, ok := a.(*Pool); ok && pool.ledger == nil && !destroys[T]() {
		return pool.free(unsafe.Pointer(p), track.Single) // which checks all that inspect would
	}
	size, _, err := inspect(a, unsafe.Pointer(p), track.Single)
	if err != nil {
		return err
	}
	if size != unknown && size != sizeOf[T]() {
		return errs.New(ErrMismatch, "%s is not a %v; delete it as the type it was made with", describe(a, unsafe.Pointer(p), track.Single), reflect.TypeFor[T]())
	}
	if destroys[T]() {
		return destroyAndFree(a, unsafe.Slice(p, 1), track.Single)
	}
	return freeAs(a, unsafe.Pointer(p), track.Single)
}

// DeleteArray destroys, last first, and frees an array from [NewArray], or from
// any [Heap]. It panics with the error that [DeleteArrayIn] would return.
func DeleteArray[T any](items []T) { check(DeleteArrayIn(Heap{}, items)) }

// DeleteArrayIn destroys an array from [NewArrayIn] or [NewArrayAligned], last
// first, and returns its memory to a, the allocator that it came from. The slice
// may have been shortened, as by items[:n], but must have its first element and
// its capacity. A slice with no capacity does nothing.
func DeleteArrayIn[T any](a Allocator, items []T) error {
	if cap(items) == 0 {
		return nil
	}
	if hasPointers[T]() {
		return errs.New(ErrForeign, "this %T was not made by NewArray, since its elements contain Go pointers; leave it to Go's collector", items)
	}
	p := unsafe.Pointer(unsafe.SliceData(items))
	size, count, err := inspect(a, p, track.Array)
	if err != nil {
		return err
	}
	if count == unknown {
		count = cap(items)
	}
	if want, err := arraySize[T](count); err != nil || size != unknown && size != want {
		return errs.New(ErrMismatch, "%s does not hold %d of %v; pass the slice as it was returned, and do not write before its start", describe(a, p, track.Array), count, reflect.TypeFor[T]())
	}
	return destroyAndFree(a, unsafe.Slice((*T)(p), count), track.Array)
}

func destroyAndFree[T any](a Allocator, items []T, kind track.Kind) (err error) {
	defer func() { err = freeAs(a, unsafe.Pointer(unsafe.SliceData(items)), kind) }()
	UnplaceArray(items)
	return nil
}
