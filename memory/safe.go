package memory

import (
	"fmt"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// A SafeNumeric is an atomic integer that wraps as T does. It holds no Go pointer,
// so it may be kept in this package's memory. The zero value is 0. It must not be copied.
type SafeNumeric[T Integer] struct {
	word atomic.Uint64 // only the bits that fit T count
}

// Get returns the value.
func (n *SafeNumeric[T]) Get() T { return T(n.word.Load()) }

// Set stores v.
func (n *SafeNumeric[T]) Set(v T) { n.word.Store(uint64(v)) }

// Swap stores v and returns the old value.
func (n *SafeNumeric[T]) Swap(v T) T { return T(n.word.Swap(uint64(v))) }

// Add adds delta and returns the new value.
func (n *SafeNumeric[T]) Add(delta T) T { return T(n.word.Add(uint64(delta))) }

// Sub subtracts delta and returns the new value.
func (n *SafeNumeric[T]) Sub(delta T) T { return T(n.word.Add(-uint64(delta))) }

// Increment adds 1 and returns the new value.
func (n *SafeNumeric[T]) Increment() T { return n.Add(1) }

// Decrement subtracts 1 and returns the new value.
func (n *SafeNumeric[T]) Decrement() T { return n.Sub(1) }

// And clears the bits that mask lacks and returns the old value.
func (n *SafeNumeric[T]) And(mask T) T { return T(n.word.And(uint64(mask))) }

// Or sets the bits of mask and returns the old value.
func (n *SafeNumeric[T]) Or(mask T) T { return T(n.word.Or(uint64(mask))) }

// CompareAndSwap stores v if the value is old, and reports whether it did.
func (n *SafeNumeric[T]) CompareAndSwap(old, v T) bool {
	for {
		word := n.word.Load()
		if T(word) != old {
			return false
		}
		if n.word.CompareAndSwap(word, uint64(v)) {
			return true
		}
	}
}

// ExchangeIfGreater stores v if it exceeds the value, and returns the greater of the two.
func (n *SafeNumeric[T]) ExchangeIfGreater(v T) T {
	for {
		if old := n.Get(); old >= v || n.CompareAndSwap(old, v) {
			return max(old, v)
		}
	}
}

// ConditionalIncrement adds 1 and returns the new value. If the value is 0, or
// T's maximum, it changes nothing and returns 0: a dead count is never revived.
func (n *SafeNumeric[T]) ConditionalIncrement() T {
	for {
		old := n.Get()
		if old == 0 || old+1 < old {
			return 0
		}
		if n.CompareAndSwap(old, old+1) {
			return old + 1
		}
	}
}

// A SafeRefCount is an atomic reference count that stays at zero once it gets
// there. It holds no Go pointer. The zero value is dead: call Init first. It must
// not be copied.
type SafeRefCount struct {
	count SafeNumeric[uint64]
}

// Init sets the count to 1. Call it before the count is shared.
func (c *SafeRefCount) Init() { c.count.Set(1) }

// Get returns the count.
func (c *SafeRefCount) Get() int64 { return int64(c.count.Get()) }

// Ref adds a reference, unless the count is zero, and reports whether it did.
func (c *SafeRefCount) Ref() bool { return c.count.ConditionalIncrement() != 0 }

// Unref drops a reference and reports whether it was the last. At zero it prints
// an error with the caller's line, in every build, and returns false.
func (c *SafeRefCount) Unref() bool {
	for {
		old := c.count.Get()
		if old == 0 {
			track.Report(fmt.Sprintf("memory: Unref of a count that is already zero, at %v; each Unref needs one Init or successful Ref", track.Here(track.Shallow)))
			return false
		}
		if c.count.CompareAndSwap(old, old-1) {
			return old == 1
		}
	}
}
