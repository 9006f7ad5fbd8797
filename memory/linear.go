package memory

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// linearAlign is the alignment of a linear buffer: a cache line.
const linearAlign = 64

// linear is the bump allocation that Arena and Stack share.
//
// A debug library counts offsets exactly as a release library does, so both fill
// up at the same call. It finds room for canaries by doubling each offset.
type linear struct {
	region
	used, capacity, peak int
	side                 int // debug only: where the half in use starts
}

func (l *linear) open(noun, tag string, capacity, halves int, exempt bool) error {
	if capacity <= 0 || capacity > heap.MaxSize {
		return errs.New(ErrInvalid, "%s %q needs a capacity from 1 to %d bytes, not %d", noun, tag, heap.MaxSize, capacity)
	}
	l.capacity = capacity
	return l.region.open(noun, heap.Request{
		Size: capacity, Align: linearAlign, Tag: tag, Exempt: exempt,
		Spare: halves*l.half() - capacity,
	})
}

func (l *linear) half() int { return alignUp(2*l.capacity, linearAlign) }

func (l *linear) close() error {
	l.rewind(0)
	l.capacity = 0
	return l.region.close()
}

func (l *linear) rewind(used int) { l.peak, l.used = max(l.peak, l.used), used }

func (l *linear) alloc(size, align int, kind track.Kind) (unsafe.Pointer, error) {
	if uint(align-1) < linearAlign && align&(align-1) == 0 {
		if p := l.bump(size, align); p != nil {
			return p, nil
		}
	}
	return l.allocSlow(size, align, kind)
}

// bump is the inlined common case, for a valid align up to linearAlign. It returns
// nil for all that allocSlow must handle.
func (l *linear) bump(size, align int) unsafe.Pointer {
	start := alignUp(l.used, align)
	if size <= 0 || size > l.capacity-start || l.ledger != nil {
		return nil
	}
	l.used = start + size
	return unsafe.Add(l.base, start)
}

func (l *linear) allocSlow(size, align int, kind track.Kind) (unsafe.Pointer, error) {
	if err := l.admit(size, align); err != nil {
		return nil, err
	}
	// An alignment above the buffer's is charged its worst case, so that what
	// fits does not depend on the buffer's address.
	start := alignUp(l.used, min(align, linearAlign))
	end := start + max(align-linearAlign, 0) + max(size, 1)
	if end > l.capacity {
		return nil, errs.New(ErrOutOfMemory, "%s has used %d of %d bytes and cannot fit %d more; raise its capacity", l.name, l.used, l.capacity, size)
	}
	l.used = end
	if l.ledger != nil {
		start, end = l.side+2*start, l.side+2*end
	}
	start += int(-(uintptr(l.base) + uintptr(start)) & uintptr(align-1))
	p := unsafe.Add(l.base, start)
	if l.ledger != nil {
		l.enter(p, size, end-start, kind)
	}
	return p, nil
}

func alignUp(n, align int) int { return (n + align - 1) &^ (align - 1) }
