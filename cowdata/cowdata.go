// Package cowdata provides copy-on-write arrays in engine memory, or in libc's
// when no engine is loaded.
//
// Sharing an array costs one atomic increment, whatever its size. The data is
// copied only when a holder writes to it while another still shares it.
package cowdata

import (
	"errors"
	"fmt"
	"runtime"
)

// Errors of this package. Bad sizes, lack of memory and element types that contain
// Go pointers give the errors of package memory. A call that fails changes nothing.
var (
	// ErrRange is an index outside the array.
	ErrRange = errors.New("index out of range")
	// ErrBusy is an attempt to resize, move or release an array inside its own Write.
	ErrBusy = errors.New("array is being written")
)

// A CowData is one share of a copy-on-write buffer of T, which must not contain Go
// pointers. The zero CowData is empty and ready to use.
//
// [CowData.Share] makes an independent array. Assignment does not: as with a map, the
// copy is a second name for the same array, and releasing both is harmless. (A zero
// CowData has nothing to name yet, so its copies are independent.)
//
// Separate shares are safe on separate goroutines. One share may be read and shared
// by many goroutines at once, but changing or releasing it needs exclusive use.
//
// Methods that return no error panic with one, as a slice does.
type CowData[T any] struct {
	_ [0]*T // forbids conversion between arrays of different types
	s *share
}

// A share owns one reference to its block. It lies behind a pointer so that copies
// of a CowData agree on whether that reference has been dropped.
type share struct {
	block   *block // nil when there is no buffer
	writers int    // calls of Write in progress
}

// From returns an array that holds a copy of items.
func From[T any](items []T) CowData[T] {
	a := CowData[T]{s: new(share)}
	a.Append(items...)
	return a
}

// open returns nil if a has no buffer.
func (a CowData[T]) open() *lease {
	if a.s == nil || a.s.block == nil {
		return nil
	}
	return a.s.block.open()
}

// Share returns an independent array with the same contents, without copying them.
// Inside a's Write it has to copy.
func (a CowData[T]) Share() CowData[T] {
	l := a.open()
	if l == nil {
		return CowData[T]{s: new(share)}
	}
	if a.s.writers > 0 {
		defer runtime.KeepAlive(l)
		return From(elements[T](l)[:l.size])
	}
	l.refs.Ref()
	return CowData[T]{s: &share{block: l.block}}
}

// Move returns an array that takes over a's share, and leaves a empty.
func (a CowData[T]) Move() CowData[T] {
	moved := new(share)
	if a.s != nil {
		check(a.idle("Move"))
		moved.block, a.s.block = a.s.block, nil
	}
	return CowData[T]{s: moved}
}

// Release gives up a's share and leaves a empty and usable. The last release frees
// the buffer at once.
//
// It is optional: a buffer is also freed some time after all its arrays have become
// unreachable. But a share dropped without Release still counts, so the next write
// through another share makes one needless copy.
func (a CowData[T]) Release() {
	if l := a.open(); l != nil {
		check(a.idle("Release"))
		a.s.block = nil
		l.unref()
	}
}

// Len returns the number of elements.
func (a CowData[T]) Len() int {
	l := a.open()
	if l == nil {
		return 0
	}
	n := l.size
	runtime.KeepAlive(l)
	return n
}

// Cap returns how many elements the buffer has room for: 0 or a power of two.
func (a CowData[T]) Cap() int {
	if a.s == nil || a.s.block == nil {
		return 0
	}
	return a.s.block.capacity
}

// Shared reports whether a write would copy the data.
func (a CowData[T]) Shared() bool {
	l := a.open()
	shared := l != nil && a.s.writers == 0 && l.refs.Get() > 1
	runtime.KeepAlive(l)
	return shared
}

// At returns element i.
func (a CowData[T]) At(i int) T {
	l := a.open()
	if l == nil || uint(i) >= uint(l.size) {
		panic(rangeError("At", i, a.Len()))
	}
	v := *element[T](l, i)
	runtime.KeepAlive(l)
	return v
}

// Set stores v as element i.
func (a CowData[T]) Set(i int, v T) {
	l := a.open()
	if l == nil || uint(i) >= uint(l.size) {
		panic(rangeError("Set", i, a.Len()))
	}
	if l.refs.Get() > 1 {
		l = a.unshare(l)
	}
	*element[T](l, i) = v
	runtime.KeepAlive(l)
}

func (a CowData[T]) idle(call string) error {
	if a.s != nil && a.s.writers > 0 {
		return fmt.Errorf("cowdata: %w: %s would take the buffer from under Write's slice; call it after Write returns", ErrBusy, call)
	}
	return nil
}

func rangeError(call string, i, length int) error {
	return fmt.Errorf("cowdata: %w: %s at %d with length %d", ErrRange, call, i, length)
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
