package variant

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// packed has the workings of the packed arrays of plain elements, whose generated methods call it and have
// the documentation. Embedding it would make every package that imports this one compile it nine times.
//
// A packed array crosses to and from the engine by value, and lazily: both sides
// share one buffer until either writes. So Go's writes to an argument never show
// in the caller's array, on typed and untyped calls alike.
type packed[T any] struct{ cell *value.Cell }

func packedType[T any]() abi.Type { return codec.Of[[]T]().Type }

func newPacked[T any](items []T) packed[T] {
	var p packed[T]
	p.Append(items...)
	return p
}

func elements[T any](data unsafe.Pointer, n int) []T { return unsafe.Slice((*T)(data), n) }

func (p packed[T]) Len() int { return p.cell.Len() }

func (p packed[T]) At(i int) T {
	s := elements[T](p.cell.Data())
	checkIndex(i, len(s))
	x := s[i]
	runtime.KeepAlive(p.cell)
	return x
}

func (p packed[T]) Set(i int, x T) {
	checkIndex(i, p.Len())
	elements[T](p.cell.Writable())[i] = x
	runtime.KeepAlive(p.cell)
}

func (p *packed[T]) Resize(n int) {
	if p.cell == nil {
		p.cell = value.Own(packedType[T](), value.Words{})
	}
	old := p.Len()
	p.cell.Resize(n)
	// The engine zeroes numbers, but makes new colours opaque.
	if _, isColor := any((*T)(nil)).(*Color); isColor && n > old {
		clear(elements[T](p.cell.Writable())[old:])
	}
	runtime.KeepAlive(p.cell)
}

func (p *packed[T]) Append(items ...T) {
	n := p.Len()
	p.Resize(n + len(items))
	copy(elements[T](p.cell.Writable())[n:], items)
	runtime.KeepAlive(p.cell)
}

func (p packed[T]) Read(fn func([]T)) {
	if p.cell == nil {
		fn(nil)
		return
	}
	t, words := packedType[T](), p.cell.Words()
	snapshot := value.CopyWords(t, unsafe.Pointer(&words))
	runtime.KeepAlive(p.cell)
	defer value.Destroy(t, snapshot)
	fn(elements[T](value.PackedData(snapshot)))
}

func (p packed[T]) Write(fn func([]T)) {
	if p.cell == nil {
		fn(nil)
		return
	}
	p.cell.Write(func(data unsafe.Pointer, n int) { fn(elements[T](data, n)) })
}

func (p packed[T]) ReleaseOnReturn() {
	if p.cell != nil {
		p.cell.ReleaseOnReturn()
	}
}

func (p packed[T]) View() View[T] {
	if p.cell == nil {
		return View[T]{}
	}
	words := p.cell.Words()
	owner := value.Copy(packedType[T](), unsafe.Pointer(&words))
	runtime.KeepAlive(p.cell)
	return View[T]{elements[T](owner.Data()), owner}
}

func (p packed[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i := 0; i < p.Len() && yield(i, p.At(i)); i++ {
		}
	}
}

func (p packed[T]) ToSlice() []T {
	defer runtime.KeepAlive(p.cell)
	return slices.Clone(elements[T](p.cell.Data()))
}

func (p packed[T]) String() string { return fmt.Sprint(p.ToSlice()) }

// A View is a packed array's content at one moment. It shares the engine's
// buffer and keeps it alive, so it never dangles and never changes. The zero
// View is empty. It is safe for concurrent use.
type View[T any] struct {
	data  []T
	owner *value.Cell
}

// Len returns the number of elements.
func (v View[T]) Len() int { return len(v.data) }

// At returns element i. It panics if there is none.
func (v View[T]) At(i int) T {
	x := v.data[i]
	runtime.KeepAlive(v.owner)
	return x
}

// All iterates over the indices and elements.
func (v View[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i, x := range v.data {
			if !yield(i, x) {
				break
			}
		}
		runtime.KeepAlive(v.owner)
	}
}
