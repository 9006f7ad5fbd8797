package cowdata

import (
	"fmt"
	"math/bits"
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory"
)

// maxBytes keeps the size of a rounded-up capacity from overflowing.
const maxBytes = 1 << 47

// Append adds items at the end.
func (a *CowData[T]) Append(items ...T) {
	if l := a.open(); l != nil && len(items) == 1 && l.size < l.block.capacity && a.s.writers == 0 && l.refs.Get() == 1 {
		*element[T](l, l.size) = items[0]
		l.size++
		runtime.KeepAlive(l)
		return
	}
	check(a.insert("Append", a.Len(), items))
}

// Insert adds items before element i, or at the end if i is Len.
func (a *CowData[T]) Insert(i int, items ...T) {
	if n := a.Len(); i < 0 || i > n {
		panic(rangeError("Insert", i, n))
	}
	check(a.insert("Insert", i, items))
}

func (a *CowData[T]) insert(call string, i int, items []T) error {
	if len(items) == 0 {
		return memory.CheckType[T]()
	}
	l, err := a.splice(call, i, 0, len(items), 0)
	if err == nil {
		copy(elements[T](l)[i:], items)
		runtime.KeepAlive(l)
	}
	return err
}

// Remove deletes element i and closes the gap.
func (a *CowData[T]) Remove(i int) {
	if n := a.Len(); i < 0 || i >= n {
		panic(rangeError("Remove", i, n))
	}
	_, err := a.splice("Remove", i, 1, 0, 0)
	check(err)
}

// Resize sets the length to n. New elements are zero. An unshared array that
// shrinks keeps its capacity: Release frees it.
func (a *CowData[T]) Resize(n int) error {
	old := a.Len()
	if err := checkCount[T](n); err != nil || n == old {
		return err
	}
	l, err := a.splice("Resize", min(old, n), max(old-n, 0), max(n-old, 0), 0)
	if err == nil && n > old {
		clear(elements[T](l)[old:n])
		runtime.KeepAlive(l)
	}
	return err
}

// Reserve makes a the only holder of a buffer with room for n elements in all, so
// that, until it is next shared, writing and growing to n cannot fail or copy.
func (a *CowData[T]) Reserve(n int) error {
	if err := checkCount[T](n); err != nil || n == 0 && a.Len() == 0 {
		return err
	}
	_, err := a.splice("Reserve", a.Len(), 0, 0, n)
	return err
}

// splice replaces the removed elements at i by added ones, which the caller must
// fill, in an unshared buffer with room for at least reserve. No element is copied
// more than once. It returns a nil lease if the array ends up without a buffer.
func (a *CowData[T]) splice(call string, i, removed, added, reserve int) (*lease, error) {
	if err := a.idle(call); err != nil {
		return nil, err
	}
	old := a.open()
	var items []T
	if old != nil {
		items = elements[T](old)[:old.size]
	}
	size := len(items) - removed + added
	room := max(size, reserve)
	if old != nil && uint(room) <= uint(old.block.capacity) && size >= 0 && old.refs.Get() == 1 {
		copy(items[i+added:size], items[i+removed:])
		old.size = size
		return old, nil
	}
	if err := checkCount[T](size); err != nil {
		return nil, err
	}
	if room == 0 {
		a.Release()
		return nil, nil //nolint:nilnil // an empty array needs no buffer
	}
	l, err := newBlock(1<<bits.Len(uint(room-1)), int(unsafe.Sizeof(*(*T)(nil))))
	if err != nil {
		return nil, err
	}
	copy(elements[T](l), items[:i])
	copy(elements[T](l)[i+added:], items[i+removed:])
	l.size = size
	if a.s == nil {
		a.s = new(share)
	}
	a.s.block = l.block
	if old != nil {
		old.unref()
	}
	return l, nil
}

// unshare returns the lease of a buffer that only a holds. The array is not empty.
func (a CowData[T]) unshare(l *lease) *lease {
	if a.s.writers > 0 {
		return l // Write has unshared it; further references are reads inside that Write
	}
	l, err := a.splice("Write", l.size, 0, 0, 0)
	check(err)
	return l
}

func checkCount[T any](n int) error {
	if n < 0 || n > maxBytes/max(int(unsafe.Sizeof(*(*T)(nil))), 1) {
		return fmt.Errorf("cowdata: %w: length %d is negative or overflows the address space", memory.ErrInvalid, n)
	}
	return memory.CheckType[T]()
}
