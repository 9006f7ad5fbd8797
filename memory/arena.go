package memory

import (
	"errors"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// An Arena allocates by moving an offset through one buffer, and frees everything
// at once with Reset. Make one with [NewArena] or [NewFrameArena]. It is not safe
// for concurrent use and must not be copied.
type Arena struct {
	linear
	perFrame bool
	resting  int // debug only: the bytes that the last reset poisoned
}

// NewArena takes capacity bytes from the heap, until Close. The tag names the
// arena in errors and reports.
func NewArena(tag string, capacity int) (*Arena, error) { return newArena(tag, capacity, false) }

func newArena(tag string, capacity int, perFrame bool) (*Arena, error) {
	a := &Arena{perFrame: perFrame}
	// A debug library alternates between two halves, so that a pointer kept over
	// one reset meets poison instead of a new block.
	if err := a.open("arena", tag, capacity, 2, perFrame); err != nil {
		return nil, err
	}
	return a, nil
}

// Alloc implements [Allocator]. A full arena returns [ErrOutOfMemory].
func (a *Arena) Alloc(size, align int) (unsafe.Pointer, error) {
	return a.alloc(size, align, track.Raw)
}

// Free implements [Allocator]. It is optional, and the space returns only at Reset.
func (a *Arena) Free(p unsafe.Pointer) error {
	if p == nil {
		return nil
	}
	return a.free(p, track.Raw)
}

func (a *Arena) inspect(p unsafe.Pointer, kind track.Kind) (int, error) {
	if a.ledger != nil {
		r, err := a.ledger.Find(p, kind)
		return r.Size, err
	}
	return unknown, a.Check(p)
}

func (a *Arena) free(p unsafe.Pointer, kind track.Kind) error {
	if a.ledger != nil {
		return a.leave(p, kind)
	}
	return a.Check(p)
}

// Check returns an error if p does not point into a live block. A debug library
// notices a pointer kept over one reset, and names its site. A release library
// knows only whether p is in the part now in use.
func (a *Arena) Check(p unsafe.Pointer) error {
	switch offset := a.offsetOf(p); {
	case a.ledger != nil && offset < uintptr(a.length):
		return a.ledger.Check(p)
	case a.ledger == nil && offset < uintptr(a.used):
		return nil
	}
	return a.errForeign(p)
}

// Reset frees every block, without calling Destroy hooks. It always takes effect.
// In a debug library it returns any writes past a block's end, and any writes to
// the blocks that the previous Reset freed.
func (a *Arena) Reset() error {
	var err error
	if a.ledger != nil {
		other := a.half() - a.side
		err = errors.Join(a.checkResting(), a.sweep(a.side, a.side+2*a.used, nil))
		// The other half is known to be poisoned only as far as it was last used.
		a.poisoned, a.resting, a.side = other+a.resting, 2*a.used, other
	}
	a.rewind(0)
	return err
}

func (a *Arena) checkResting() error {
	other := a.half() - a.side
	return a.ledger.CheckPoison(a.bytes(other, other+a.resting))
}

// Used returns the bytes taken since the last reset, alignment included.
func (a *Arena) Used() int { return a.used }

// Peak returns the highest Used so far, for choosing a capacity.
func (a *Arena) Peak() int { return max(a.peak, a.used) }

// Cap returns the capacity in bytes, or 0 once closed.
func (a *Arena) Cap() int { return a.capacity }

// Close frees every block and returns the buffer to the heap. Its errors are those
// of Reset. Closing again does nothing.
func (a *Arena) Close() error {
	if a.perFrame {
		forgetFrameArena(a)
	}
	var err error
	if a.ledger != nil {
		err = a.checkResting()
	}
	return errors.Join(err, a.close())
}
