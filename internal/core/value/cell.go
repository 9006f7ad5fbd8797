// Package value holds the engine's reference-counted values, such as arrays
// and callables, for as long as Go can reach them.
package value

import (
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory/handle"
)

// Words is a value in the engine's own form, padded to the size of a Variant.
type Words [3]uint64

// A Cell owns one engine value. Keep it alive while its words are in use.
type Cell struct {
	box *box `cycle:"never"`
	// Go walks the cleanups of a whole span to add one, and a span would hold a thousand cells of one word.
	_ [56]byte
}

// The box is apart from its cell so that the cleanup and the exit can still reach it.
type box struct {
	words  Words
	typ    abi.Type // Nil for a Variant.
	site   fault.Site
	state  atomic.Int32
	weight int64

	built   bool // Go has resized it, so the engine is unlikely to share it for long.
	leaving bool // It is to be emptied once it has been returned to the engine.
}

// The states of a box.
const (
	shared   = iota // A packed array's buffer may have other holders.
	unique          // It has none.
	writing         // A Write callback has the buffer.
	released        // The library has been unloaded.
)

var (
	mu      sync.Mutex // Guards boxes and pending, and is never held across an engine call.
	boxes   handle.Pool[box]
	pending []handle.Handle[box]

	// Made counts the cells ever made.
	Made atomic.Int64

	errWriting = errors.New("a packed array was used inside its own Write: use the slice, or wait until Write returns")
)

// Own returns a cell that takes over the value. Type nil means a Variant.
func Own(t abi.Type, words Words) *Cell {
	site := fault.Here()
	mu.Lock()
	h, err := boxes.Add(box{words: words, typ: t, site: site})
	mu.Unlock()
	if err != nil {
		Destroy(t, words)
		panic(err)
	}
	c := &Cell{box: boxes.Get(h)}
	runtime.AddCleanup(c, queue, h)
	Made.Add(1)
	c.weigh()
	return c
}

// Copy returns a cell with a copy of the value at source, which shares as the engine's copies do.
func Copy(t abi.Type, source unsafe.Pointer) *Cell { return Own(t, CopyWords(t, source)) }

// CopyWords copy-constructs a value, which the caller must Destroy.
func CopyWords(t abi.Type, source unsafe.Pointer) Words {
	return wordsOf(shim.C.CopyValue(t, source, t.Size()))
}

// Default default-constructs a value, which the caller must Destroy.
func Default(t abi.Type) Words { return wordsOf(shim.C.CopyValue(t, nil, 0)) }

func wordsOf(r abi.Result) Words {
	shim.Check(r.Status)
	return Words(r.Words[:3])
}

// Destroy ends a value.
func Destroy(t abi.Type, w Words) { shim.C.DestroyValue(t, w[0], w[1], w[2]) }

// Words returns the cell's value for the engine to read or copy.
func (c *Cell) Words() Words {
	if c.box.state.Load() != shared {
		c.share()
	}
	return c.box.words
}

func (c *Cell) share() {
	c.check()
	c.box.state.CompareAndSwap(unique, shared)
}

func (c *Cell) check() {
	switch c.box.state.Load() {
	case writing:
		shim.Fail(errWriting)
	case released:
		shim.Fail(shim.ErrNoEngine)
	}
}

// Address returns where the value is, for a method that may change it. Follow the change with Changed.
func (c *Cell) Address() uintptr {
	c.share()
	return uintptr(unsafe.Pointer(&c.box.words))
}

// Changed accounts for the value's new size.
func (c *Cell) Changed() { c.weigh() }

// weigh tells the collector of memory that it cannot see.
func (c *Cell) weigh() {
	if c.box.typ.IsPacked() {
		if weight := int64(c.Len()) * int64(c.box.typ.ElementSize()); weight > c.box.weight {
			life.AddPressure(weight - c.box.weight)
			c.box.weight = weight
		}
	}
}

func queue(h handle.Handle[box]) {
	mu.Lock()
	defer mu.Unlock()
	pending = append(pending, h)
}

// Counts returns how many values Go holds, and how many of those wait to be released.
func Counts() (held, waiting int) {
	mu.Lock()
	defer mu.Unlock()
	return boxes.Len(), len(pending)
}

// ReleaseOne destroys the value that has been unreachable longest, and reports whether there was one.
func ReleaseOne() bool {
	mu.Lock()
	if len(pending) == 0 {
		mu.Unlock()
		return false
	}
	h := pending[0]
	pending = pending[1:]
	b := boxes.Get(h)
	t, words, live, built := b.typ, b.words, b.state.Load() != released, b.built
	boxes.Remove(h)
	mu.Unlock()
	if kept := live && built && keepSpare(t, words); live && !kept {
		Destroy(t, words)
	}
	return true
}

// ReleaseAll destroys every value, reachable or not, and returns how many.
// It leaves packed arrays, which hold no objects, since a goroutine may be reading one in place.
func ReleaseAll() (n int) {
	type doomed struct {
		typ   abi.Type
		words Words
	}
	var list []doomed
	mu.Lock()
	for _, b := range boxes.All() {
		if !b.typ.IsPacked() && b.state.Swap(released) != released {
			list = append(list, doomed{b.typ, b.words})
		}
	}
	mu.Unlock()
	for _, d := range list {
		Destroy(d.typ, d.words)
	}
	DropSpares()
	return len(list)
}

// Holding describes one value that Go holds.
type Holding struct {
	Type abi.Type // Nil for a Variant.
	Site fault.Site
}

// Holdings lists the values that Go holds.
func Holdings() []Holding {
	mu.Lock()
	defer mu.Unlock()
	var list []Holding
	for _, b := range boxes.All() {
		h := Holding{b.typ, b.site}
		if b.typ == abi.TypeNil {
			h.Type = abi.Type(b.words[0])
		}
		list = append(list, h)
	}
	return list
}
