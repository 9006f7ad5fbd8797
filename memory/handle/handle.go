// Package handle provides typed pools whose items are named by generational
// handles instead of pointers.
//
// A handle is a plain 64-bit value, so it can be kept in engine memory, in a
// save file or in a packet. Once its item is removed it finds nothing, even
// after the slot has been given to another item.
package handle

import "fmt"

// A Handle names one item of a [Pool]. It owns nothing, holds no Go pointer and
// is comparable. The zero Handle names no item.
//
// A handle does not record its pool: keep those of two pools of one type apart.
type Handle[T any] struct {
	_    [0]*T  // forbids conversion between handles of different types
	bits uint64 // stamp<<32 | index
}

func makeHandle[T any](index, stamp uint32) Handle[T] {
	return Handle[T]{bits: uint64(stamp)<<32 | uint64(index)}
}

// FromBits is the inverse of [Handle.Bits]. Any number is safe: one that no pool
// could have issued gives the zero Handle.
func FromBits[T any](bits uint64) Handle[T] {
	if bits&(1<<32) == 0 {
		bits = 0
	}
	return Handle[T]{bits: bits}
}

// Bits returns h as a number, which is 0 only for the zero Handle.
func (h Handle[T]) Bits() uint64 { return h.bits }

// Index returns the number of h's slot. Indices are small and dense, so they
// suit side tables, but a removed item's index is reused.
func (h Handle[T]) Index() uint32 { return uint32(h.bits) }

// Generation tells apart the items that have used h's slot. It starts at 0.
func (h Handle[T]) Generation() uint32 { return h.stamp() / 2 }

// IsZero reports whether h is the zero Handle.
func (h Handle[T]) IsZero() bool { return h.bits == 0 }

// String returns the index and generation, as in "12v3", or "none".
func (h Handle[T]) String() string {
	if h.IsZero() {
		return "none"
	}
	return fmt.Sprintf("%dv%d", h.Index(), h.Generation())
}

// MarshalText implements [encoding.TextMarshaler] with the form of String.
func (h Handle[T]) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. An error leaves h unchanged.
func (h *Handle[T]) UnmarshalText(text []byte) error {
	var parsed Handle[T]
	var index, generation uint32
	if _, err := fmt.Sscanf(string(text), "%dv%d", &index, &generation); err == nil {
		parsed = makeHandle[T](index, 2*generation+1)
	}
	if parsed.String() != string(text) {
		return fmt.Errorf(`handle: %q is not a handle: want the form "12v3", or "none"`, text)
	}
	*h = parsed
	return nil
}

func (h Handle[T]) stamp() uint32 { return uint32(h.bits >> 32) }
