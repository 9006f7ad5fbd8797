package memory

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
)

// Place makes a T at the start of buffer, which the caller goes on owning: it
// zeroes the value and runs its [Constructor]. The buffer must be large enough and
// aligned for T. End the value with [Unplace].
func Place[T any](buffer []byte) (*T, error) {
	items, err := PlaceArray[T](buffer, 1)
	return unsafe.SliceData(items), err
}

// PlaceArray is [Place] for n values. It writes no header. End them with [UnplaceArray].
func PlaceArray[T any](buffer []byte, n int) ([]T, error) {
	size, err := arraySize[T](n)
	if err != nil || n == 0 {
		return nil, err
	}
	p := unsafe.Pointer(unsafe.SliceData(buffer))
	if p == nil || len(buffer) < size {
		return nil, errs.New(ErrInvalid, "%d of %v need a buffer of %d bytes, not %d", n, reflect.TypeFor[T](), size, len(buffer))
	}
	if uintptr(p)%uintptr(alignOf[T]()) != 0 {
		return nil, errs.New(ErrInvalid, "the buffer at %p is not aligned to the %d bytes that %v needs", p, alignOf[T](), reflect.TypeFor[T]())
	}
	items := unsafe.Slice((*T)(p), n)
	clear(items)
	if constructs[T]() {
		constructAll(items, func() {})
	}
	return items, nil
}

// Unplace runs the [Destructor] of *p, if it has one, and frees nothing. A nil p does nothing.
func Unplace[T any](p *T) {
	if d, ok := any(p).(Destructor); ok && p != nil {
		d.Destroy()
	}
}

// UnplaceArray is [Unplace] for each of items, last first.
func UnplaceArray[T any](items []T) {
	if destroys[T]() {
		for i := len(items) - 1; i >= 0; i-- {
			Unplace(&items[i])
		}
	}
}
