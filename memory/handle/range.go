package handle

import (
	"fmt"
	"iter"
)

// A Range names a group of items in consecutive slots, such as the bones of one
// skeleton. Like a handle it owns nothing, holds no Go pointer and is comparable.
// The zero Range is empty.
type Range[T any] struct {
	first Handle[T]
	n     uint32
}

// Len returns the number of items that the group was made with.
func (r Range[T]) Len() int { return int(r.n) }

// At returns the handle of member i. It panics if i is out of range.
func (r Range[T]) At(i int) Handle[T] {
	if i < 0 || i >= r.Len() {
		panic(fmt.Errorf("handle: %w: index %d in a range of %d", ErrInvalid, i, r.n))
	}
	return Handle[T]{bits: r.first.bits + uint64(i)}
}

// AddRange stores all of items in consecutive slots, or none of them with
// [ErrFull]. Each member is an ordinary item, and can be removed alone.
func (p *Pool[T]) AddRange(items ...T) (Range[T], error) {
	if len(items) == 0 {
		return Range[T]{}, nil
	}
	if err := p.checkLimit(len(items)); err != nil {
		return Range[T]{}, err
	}
	first, ok := p.findRun(len(items))
	if !ok {
		first = p.slots
		if err := p.grow(len(items)); err != nil {
			return Range[T]{}, err
		}
	}
	// The members share one generation, which must be new to every slot.
	n := uint32(len(items))
	var stamp uint32
	for i := range n {
		stamp = max(stamp, p.stamp(first+i).Load()+1)
	}
	for i := range n {
		p.fill(first+i, stamp, items[i])
	}
	return Range[T]{makeHandle[T](first, stamp), n}, nil
}

// InRange iterates over the members of r that are still live.
func (p *Pool[T]) InRange(r Range[T]) iter.Seq2[Handle[T], *T] {
	return func(yield func(Handle[T], *T) bool) {
		for i := range r.Len() {
			h := r.At(i)
			if item := p.Get(h); item != nil && !yield(h, item) {
				return
			}
		}
	}
}

// RemoveRange removes the members of r that are still live and returns their number.
func (p *Pool[T]) RemoveRange(r Range[T]) int {
	removed := 0
	for i := r.Len() - 1; i >= 0; i-- {
		if p.Remove(r.At(i)) {
			removed++
		}
	}
	if removed > 0 {
		p.rover = r.first.Index()
	}
	return removed
}

// findRun looks for n consecutive free slots, from the rover round to the rover.
func (p *Pool[T]) findRun(n int) (uint32, bool) {
	slots := int(p.slots)
	if slots-p.live-p.retired < n {
		return 0, false
	}
	// After a full search has failed, look only at the rover until the pool has
	// grown by an eighth. That spreads the cost of searching a fragmented pool.
	full := p.slots >= p.searchAt
	steps := n
	if full {
		steps += slots
	}
	run := 0
	for step := range steps {
		i := (int(p.rover) + step) % slots
		if i == 0 {
			run = 0
		}
		if !isFree(p.stamp(uint32(i)).Load()) {
			run = 0
		} else if run++; run == n {
			p.rover = uint32(i + 1)
			return uint32(i + 1 - n), true
		}
	}
	if full {
		p.searchAt = uint32(min(slots+slots/8, maxSlots))
	}
	return 0, false
}
