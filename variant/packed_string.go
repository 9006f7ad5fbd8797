package variant

import (
	"fmt"
	"iter"
	"runtime"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// PackedStringArray is a list of strings in engine memory, which crosses to and
// from the engine by value with no copy until a write. Each string is converted
// when Go reads or writes it. The zero value is empty.
type PackedStringArray struct{ cell *value.Cell }

// NewPackedStringArray returns a new array of the items.
func NewPackedStringArray(items ...string) PackedStringArray {
	var p PackedStringArray
	p.Append(items...)
	return p
}

// Len returns the number of elements.
func (p PackedStringArray) Len() int { return p.cell.Len() }

// At returns element i. It panics if there is none.
func (p PackedStringArray) At(i int) string {
	checkIndex(i, p.Len())
	defer runtime.KeepAlive(p.cell)
	return text.Read(abi.TypeString, elements[uint64](p.cell.Data())[i])
}

// Set replaces element i. It panics if there is none.
func (p PackedStringArray) Set(i int, s string) {
	checkIndex(i, p.Len())
	defer runtime.KeepAlive(p.cell)
	element := &elements[uint64](p.cell.Writable())[i]
	defer text.Drop(abi.TypeString, *element)
	*element = text.New(abi.TypeString, s)
}

// Resize changes the length, adding empty strings as needed. It panics if n is negative or memory runs out.
func (p *PackedStringArray) Resize(n int) {
	if p.cell == nil {
		p.cell = value.Own(abi.TypePackedStringArray, value.Words{})
	}
	p.cell.Resize(n)
}

// ReleaseOnReturn is as [PackedByteArray.ReleaseOnReturn].
func (p PackedStringArray) ReleaseOnReturn() { packed[uint64](p).ReleaseOnReturn() }

// Append adds the items at the end.
func (p *PackedStringArray) Append(items ...string) {
	n := p.Len()
	p.Resize(n + len(items))
	for i, s := range items {
		p.Set(n+i, s)
	}
}

// All iterates over the indices and elements. The loop may change the array.
func (p PackedStringArray) All() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i := 0; i < p.Len() && yield(i, p.At(i)); i++ {
		}
	}
}

// ToSlice returns a copy of the elements.
func (p PackedStringArray) ToSlice() []string {
	out := make([]string, p.Len())
	for i := range out {
		out[i] = p.At(i)
	}
	return out
}

// String returns the elements, quoted, as fmt prints a slice.
func (p PackedStringArray) String() string { return fmt.Sprintf("%q", p.ToSlice()) }
