package variant

import (
	"iter"
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// A Dictionary is the engine's map of Variants, which keeps the order of
// insertion. It is shared like an [Array]. The zero Dictionary is empty.
type Dictionary struct{ cell *value.Cell }

var dictionarySize, dictionaryGet call.Bind

// NewDictionary returns a new, empty Dictionary.
func NewDictionary() Dictionary {
	var d Dictionary
	codec.Of[Dictionary]().CellAt(unsafe.Pointer(&d))
	return d
}

// Len returns the number of entries.
func (d Dictionary) Len() (n int) {
	if d.cell != nil {
		dictionarySize.Builtin(bind.DictionarySize.Description, unsafe.Pointer(&d), unsafe.Pointer(&n))
	}
	return n
}

// Get returns the value for key, and whether there is one.
func (d Dictionary) Get(key any) (v Variant, ok bool) {
	if d.cell == nil || !d.Has(key) {
		return v, false
	}
	var none any
	dictionaryGet.Builtin(bind.DictionaryGet.Description, unsafe.Pointer(&d), unsafe.Pointer(&v), call.Any(&key), call.Any(&none))
	return v, true
}

// Set stores x under key. It panics if the dictionary is read-only, or typed and refuses either.
func (d *Dictionary) Set(key, x any) {
	cell := codec.Of[Dictionary]().CellAt(unsafe.Pointer(d))
	defer runtime.KeepAlive(cell)
	codec.Check(codec.Of[map[any]any]().SetPair(cell.Words(), call.Any(&key), call.Any(&x)))
}

// All iterates over the entries that there are when it starts, in order.
func (d Dictionary) All() iter.Seq2[Variant, Variant] {
	return func(yield func(Variant, Variant) bool) {
		if d.cell == nil {
			return
		}
		keys, values := d.Keys(), d.Values()
		for i, key := range keys.All() {
			if !yield(key, values.At(i)) {
				return
			}
		}
	}
}

// String returns the dictionary as GDScript prints it.
func (d Dictionary) String() string { return sprint(d) }

// A TypedDictionary is GDScript's Dictionary[K, V], shared like any [Dictionary]. The zero value is empty.
//
// A dictionary of other types is copied when it arrives as a TypedDictionary.
type TypedDictionary[K, V any] struct {
	_    [0]*K `codec:"key"`
	_    [0]*V
	cell *value.Cell
}

// NewTypedDictionary returns a new, empty dictionary.
func NewTypedDictionary[K, V any]() TypedDictionary[K, V] {
	var d TypedDictionary[K, V]
	d.Untyped()
	return d
}

// Untyped returns the same dictionary, for the methods that only Dictionary has. It still accepts only a K and a V.
func (d *TypedDictionary[K, V]) Untyped() Dictionary {
	return Dictionary{codec.Of[TypedDictionary[K, V]]().CellAt(unsafe.Pointer(d))}
}

// Len returns the number of entries.
func (d TypedDictionary[K, V]) Len() int { return Dictionary{d.cell}.Len() }

// Get returns the value for key, and whether there is one. It panics if that does not fit a V.
func (d TypedDictionary[K, V]) Get(key K) (v V, ok bool) {
	found, ok := Dictionary{d.cell}.Get(key)
	if !ok {
		return v, false
	}
	return must(As[V](found)), true
}

// Set stores x under key. It panics if the dictionary is read-only.
func (d *TypedDictionary[K, V]) Set(key K, x V) {
	untyped := d.Untyped()
	untyped.Set(key, x)
}

// Erase removes the entry for key, and reports whether there was one.
func (d TypedDictionary[K, V]) Erase(key K) bool {
	return d.cell != nil && (&Dictionary{d.cell}).Erase(key)
}

// All iterates over the entries that there are when it starts, in order.
func (d TypedDictionary[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for key, v := range (Dictionary{d.cell}).All() {
			if !yield(must(As[K](key)), must(As[V](v))) {
				return
			}
		}
	}
}

// String returns the dictionary as GDScript prints it.
func (d TypedDictionary[K, V]) String() string { return Dictionary{d.cell}.String() }
