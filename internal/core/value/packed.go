package value

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// packedResize is in the order of the types.
var packedResize = [...]*bind.Method{
	&bind.PackedByteArrayResize, &bind.PackedInt32ArrayResize, &bind.PackedInt64ArrayResize, &bind.PackedFloat32ArrayResize,
	&bind.PackedFloat64ArrayResize, &bind.PackedStringArrayResize, &bind.PackedVector2ArrayResize, &bind.PackedVector3ArrayResize,
	&bind.PackedColorArrayResize, &bind.PackedVector4ArrayResize,
}

// lengthOffset finds how far before a packed array's data the engine keeps its
// length, which has moved between versions. Reading it there makes At a plain load.
var lengthOffset = sync.OnceValue(func() int {
	// Shrinking a little leaves the capacity apart from the length.
	const large, small = 1000, 997
	sample := Scratch.Get().(*Words)
	defer Scratch.Put(sample)
	*sample = Words{}
	defer func() { Destroy(abi.TypePackedByteArray, *sample) }()
	for _, n := range []int{large, small} {
		packedResize[0].Call(uintptr(unsafe.Pointer(sample)), unsafe.Pointer(&n))
	}
	if first := shim.Call(abi.FnPackedByteArrayOperatorIndexConst, uintptr(unsafe.Pointer(sample)), 0); uint64(first) == sample[1] {
		for offset := -8; offset >= -24; offset -= 8 {
			if *(*int)(unsafe.Add(shim.Pointer(first), offset)) == small {
				return offset
			}
		}
	}
	panic(errors.New("this engine lays out packed arrays in an unknown way: update gdbridge, or use Godot 4.6"))
})

// PackedData returns a packed array's buffer and length, good while that value is held unchanged.
func PackedData(packed Words) (unsafe.Pointer, int) {
	if packed[1] == 0 {
		return nil, 0
	}
	data := shim.Pointer(packed[1])
	return data, *(*int)(unsafe.Add(data, lengthOffset()))
}

// NewPacked returns a packed array of n zero elements that nothing shares, which the caller must Destroy.
func NewPacked(t abi.Type, n int) Words {
	s := Scratch.Get().(*Words)
	defer Scratch.Put(s)
	*s = Words{}
	resize(t, uintptr(unsafe.Pointer(s)), n)
	return *s
}

func resize(t abi.Type, address uintptr, n int) {
	const limit = 1 << 46 // Beyond any address space, and safe from overflow in the engine.
	if n < 0 {
		shim.Fail(fmt.Errorf("a %s cannot have %d elements: pass a length of 0 or more", t.Name(), n))
	}
	if n > limit || packedResize[t-abi.TypePackedByteArray].Call(address, unsafe.Pointer(&n)).Words[0] != 0 {
		shim.Fail(fmt.Errorf("out of memory for a %s of %d elements: make it smaller", t.Name(), n))
	}
}

// Len returns the length of the cell's packed array. A nil cell is empty.
func (c *Cell) Len() int {
	_, n := c.Data()
	runtime.KeepAlive(c)
	return n
}

// Data returns the buffer of the cell's packed array, for reading until the array next changes.
func (c *Cell) Data() (unsafe.Pointer, int) {
	if c == nil {
		return nil, 0
	}
	return PackedData(c.box.words)
}

// Resize changes the length of the cell's packed array.
func (c *Cell) Resize(n int) {
	if !c.resizeSpare(n) {
		resize(c.box.typ, c.Address(), n)
	}
	c.box.built = true
	c.Changed()
}

// Writable is Data for writing: it first copies a buffer that has other holders.
func (c *Cell) Writable() (unsafe.Pointer, int) {
	if c.box.state.Load() != unique && c.Len() > 0 {
		// The table has the writing form of each type's index function, then the const form.
		index := abi.FnPackedByteArrayOperatorIndex + 2*abi.Function(c.box.typ-abi.TypePackedByteArray)
		shim.Call(index, c.Address(), 0)
		c.box.state.Store(unique)
	}
	return c.Data()
}

// Write gives fn the buffer, and meanwhile refuses whatever could move or share it.
func (c *Cell) Write(fn func(data unsafe.Pointer, n int)) {
	c.check()
	data, n := c.Writable()
	defer runtime.KeepAlive(c)
	defer c.box.state.Store(c.box.state.Swap(writing))
	fn(data, n)
}

// ReleaseOnReturn makes the next Returned empty the cell's packed array.
func (c *Cell) ReleaseOnReturn() { c.box.leaving = true }

// Returned tells a cell, which may be nil, that the engine now has its value as a result.
func (c *Cell) Returned() {
	if c == nil || !c.box.leaving {
		return
	}
	words := c.Words()
	life.AddPressure(-c.box.weight)
	c.box.words, c.box.weight, c.box.leaving = Words{}, 0, false
	Destroy(c.box.typ, words)
	runtime.KeepAlive(c)
}
