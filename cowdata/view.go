package cowdata

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
)

// Read calls fn with the elements, without copying them. The view holds a share
// of its own, so it stays valid and unchanged even if fn changes or releases a.
// (Inside a's Write it stays valid, and shows the writes.)
//
// fn must not write to the slice or keep it. To keep the contents, use
// [CowData.Share] or [CowData.ToSlice].
func (a CowData[T]) Read(fn func(items []T)) {
	l := a.open()
	if l == nil {
		fn(nil)
		return
	}
	l.refs.Ref()
	defer l.unref()
	fn(elements[T](l)[:l.size:l.size])
}

// Write calls fn with the elements, to be changed in place, copying them first if
// they are shared. Until it returns, calls that would resize, move or release a
// fail with [ErrBusy], so the view stays valid. fn must not keep the slice.
func (a CowData[T]) Write(fn func(items []T)) {
	if a.Len() == 0 {
		if a.s != nil {
			a.s.writers++
			defer func() { a.s.writers-- }()
		}
		fn(nil)
		return
	}
	l := a.unshare(a.open())
	a.s.writers++
	defer func() {
		a.s.writers--
		runtime.KeepAlive(l)
	}()
	fn(elements[T](l)[:l.size:l.size])
}

// ToSlice returns a copy of the elements on Go's heap.
func (a CowData[T]) ToSlice() (items []T) {
	a.Read(func(view []T) { items = append(items, view...) })
	return items
}

// All iterates over indices and elements, as they were when the loop began. The
// loop may change or release a.
func (a CowData[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		a.Read(func(items []T) { slices.All(items)(yield) })
	}
}

// Backward is [CowData.All] from the last element to the first.
func (a CowData[T]) Backward() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		a.Read(func(items []T) { slices.Backward(items)(yield) })
	}
}

// Values is [CowData.All] without the indices.
func (a CowData[T]) Values() iter.Seq[T] {
	return func(yield func(T) bool) {
		a.Read(func(items []T) { slices.Values(items)(yield) })
	}
}

// FindFunc returns the index of the first element that match accepts, or -1.
func (a CowData[T]) FindFunc(match func(T) bool) (index int) {
	a.Read(func(items []T) { index = slices.IndexFunc(items, match) })
	return index
}

// Find returns the index of the first element of a that equals v, or -1.
func Find[T comparable](a CowData[T], v T) (index int) {
	a.Read(func(items []T) { index = slices.Index(items, v) })
	return index
}

// Equal reports whether a and b have equal elements.
func Equal[T comparable](a, b CowData[T]) (equal bool) {
	a.Read(func(x []T) {
		b.Read(func(y []T) { equal = slices.Equal(x, y) })
	})
	return equal
}

// String formats the elements as fmt formats a slice.
func (a CowData[T]) String() (text string) {
	a.Read(func(items []T) { text = fmt.Sprint(items) })
	return text
}
