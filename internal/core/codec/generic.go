package codec

import (
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Of is For for a type parameter. It fails if there is no codec.
func Of[T any]() *Codec { return Must(reflect.TypeFor[T]()) }

// Must is For that fails instead of returning an error.
func Must(t reflect.Type) *Codec {
	c, err := For(t)
	Check(err)
	return c
}

// Check fails if err is not nil.
func Check(err error) {
	if err != nil {
		shim.Fail(err)
	}
}

// Source returns p for a codec to read, without moving *p to the heap.
func Source[T any](p *T) unsafe.Pointer {
	shim.Leak(*p)
	return shim.NoEscape(unsafe.Pointer(p))
}

// Target returns p for a codec to write, without moving *p to the heap.
func Target[T any](p *T) unsafe.Pointer { return shim.NoEscape(unsafe.Pointer(p)) }

// An Encoded is a Variant on its way to the engine.
type Encoded struct {
	Bits  abi.Variant
	Owned bool // Otherwise it borrows from the Go value, which must stay alive.
}

// Drop releases what e owns.
func (e *Encoded) Drop() {
	if e.Owned {
		value.Drop(&e.Bits)
	}
}

// Keep returns a Variant that the caller owns, in place of Drop.
func (e *Encoded) Keep() abi.Variant {
	if e.Owned {
		return e.Bits
	}
	return value.Clone(&e.Bits)
}

// Hold returns a Variant that Go may keep, in place of Drop.
func (e *Encoded) Hold() value.Variant {
	if e.Owned {
		return value.Take(e.Bits)
	}
	return value.Hold(&e.Bits)
}

// A List is the arguments of one Variant call. Drop it afterwards.
type List struct {
	n      int
	inline [6]abi.Variant
	owned  uint64
	more   []abi.Variant
}

// Add encodes the value at src and appends it.
func (l *List) Add(c *Codec, src unsafe.Pointer) error {
	e, err := c.ToVariant(src)
	if err == nil {
		l.Append(e)
	}
	return err
}

// AddAll appends each of values.
func (l *List) AddAll(values []any) error {
	for i := range values {
		e, err := AnyToVariant(values[i])
		if err != nil {
			return ArgumentError(l.n, err)
		}
		l.Append(e)
	}
	return nil
}

// Append takes e over.
func (l *List) Append(e Encoded) {
	if l.n >= 64 {
		e.Bits = e.Keep() // Past the mask, all are owned.
	} else if e.Owned {
		l.owned |= 1 << l.n
	}
	switch {
	case l.n < len(l.inline):
		l.inline[l.n] = e.Bits
	case l.n == len(l.inline):
		l.more = append(append(make([]abi.Variant, 0, 16), l.inline[:]...), e.Bits)
	default:
		l.more = append(l.more, e.Bits)
	}
	l.n++
}

// Variants returns the arguments.
func (l *List) Variants() []abi.Variant {
	if l.more != nil {
		return l.more
	}
	return l.inline[:l.n]
}

// Drop releases what the list owns.
func (l *List) Drop() {
	if l.owned == 0 && l.n <= 64 {
		return
	}
	for i, v := range l.Variants() {
		if i >= 64 || l.owned&(1<<i) != 0 {
			value.Drop(&v)
		}
	}
}
