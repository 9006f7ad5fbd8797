package variant

import (
	"errors"
	"fmt"
	"iter"
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// An Array is the engine's list of Variants. It is shared, not copied: a change
// shows in every Go value and every script that has the array. The zero Array is empty.
type Array struct{ cell *value.Cell }

var arraySet, arrayAppend, arrayResize, arrayEvery call.Bind

// NewArray returns a new Array of the items, each converted as by [New].
func NewArray(items ...any) Array {
	var a Array
	codec.Of[Array]().CellAt(unsafe.Pointer(&a))
	a.Append(items...)
	return a
}

// Len returns the number of elements.
func (a Array) Len() int {
	if a.cell == nil {
		return 0
	}
	defer runtime.KeepAlive(a.cell)
	return value.ArrayLen(a.cell.Words())
}

func checkIndex(i, n int) {
	if i < 0 || i >= n {
		outOfRange(i, n)
	}
}

func outOfRange(i, n int) {
	shim.Fail(fmt.Errorf("index %d is out of range for an array of %d elements: check it against Len", i, n))
}

// At returns element i. It panics if there is none.
func (a Array) At(i int) Variant {
	checkIndex(i, a.Len())
	defer runtime.KeepAlive(a.cell)
	return Variant{v: value.Hold(value.ArrayAt(a.cell.Words(), i))}
}

// Set replaces element i, and panics if there is none. If the array is
// read-only, or typed and x does not fit, the engine reports that and changes nothing.
func (a Array) Set(i int, x any) {
	checkIndex(i, a.Len())
	arraySet.Builtin(bind.ArraySet.Description, unsafe.Pointer(&a), nil, unsafe.Pointer(&i), call.Any(&x))
}

// Append adds the items at the end. The engine reports one that it refuses, as for [Array.Set].
func (a *Array) Append(items ...any) {
	for i := range items {
		arrayAppend.Builtin(bind.ArrayAppend.Description, unsafe.Pointer(a), nil, call.Any(&items[i]))
	}
}

// Resize changes the length, adding default elements as needed. It panics if it cannot.
func (a *Array) Resize(n int) {
	err := errors.New("the length is negative")
	if n >= 0 {
		var code int64
		arrayResize.Builtin(bind.ArrayResize.Description, unsafe.Pointer(a), unsafe.Pointer(&code), unsafe.Pointer(&n))
		err = codec.FromCode(code)
	}
	if err != nil {
		shim.Fail(fmt.Errorf("cannot resize an Array to %d elements: %w", n, err))
	}
}

// All iterates over the indices and elements. The loop may change the array.
func (a Array) All() iter.Seq2[int, Variant] {
	return func(yield func(int, Variant) bool) {
		for i := 0; i < a.Len() && yield(i, a.At(i)); i++ {
		}
	}
}

// Every reports whether test returns true for each element. It is the engine's Array.all.
func (a Array) Every(test Callable) (result bool) {
	arrayEvery.Builtin(bind.ArrayAll.Description, unsafe.Pointer(&a), unsafe.Pointer(&result), unsafe.Pointer(&test))
	return result
}

// String returns the array as GDScript prints it.
func (a Array) String() string { return sprint(a) }

// A TypedArray is GDScript's Array[T], shared like any [Array]. The zero TypedArray is empty.
//
// T may be any type that [New] accepts. An array of another type is copied when it arrives as a TypedArray.
type TypedArray[T any] struct {
	_    [0]*T `codec:"element"`
	cell *value.Cell
}

// NewTypedArray returns a new array of the items.
func NewTypedArray[T any](items ...T) TypedArray[T] {
	var a TypedArray[T]
	a.Append(items...)
	return a
}

// Untyped returns the same array, for the methods that only Array has. It still accepts only a T.
func (a *TypedArray[T]) Untyped() Array {
	return Array{codec.Of[TypedArray[T]]().CellAt(unsafe.Pointer(a))}
}

// Len returns the number of elements.
func (a TypedArray[T]) Len() int { return Array{a.cell}.Len() }

// At returns element i. It panics if there is none, or if it does not fit a T.
func (a TypedArray[T]) At(i int) T { return must(As[T](Array{a.cell}.At(i))) }

// Set replaces element i. It panics if there is none.
func (a TypedArray[T]) Set(i int, x T) { Array{a.cell}.Set(i, x) }

// Append adds the items at the end.
func (a *TypedArray[T]) Append(items ...T) {
	untyped := a.Untyped()
	for _, item := range items {
		untyped.Append(item)
	}
}

// All iterates over the indices and elements. The loop may change the array.
func (a TypedArray[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i := 0; i < a.Len() && yield(i, a.At(i)); i++ {
		}
	}
}

// ToSlice returns a copy of the elements.
func (a TypedArray[T]) ToSlice() []T { return must(As[[]T](New(Array{a.cell}))) }

// String returns the array as GDScript prints it.
func (a TypedArray[T]) String() string { return Array{a.cell}.String() }

func must[T any](v T, err error) T {
	codec.Check(err)
	return v
}
