package memory

import (
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// A Stack allocates from one buffer and frees in the reverse order, one block at a
// time or back to a [Mark]. Make one with [NewStack]. It is not safe for concurrent
// use and must not be copied.
type Stack struct {
	linear
	blocks []stackBlock // kept apart from the data, out of reach of overruns
	serial uint64
}

type stackBlock struct {
	address uintptr
	below   int // the stack's used before this block
	serial  uint64
}

// A Mark is a height of one [Stack]. It is good until the stack falls below it.
// The zero Mark belongs to no stack.
type Mark struct {
	stack  *Stack
	depth  int
	serial uint64 // of the block under the mark
}

// NewStack takes capacity bytes from the heap, until Close. The tag names the
// stack in errors and reports.
func NewStack(tag string, capacity int) (*Stack, error) {
	s := new(Stack)
	if err := s.open("stack", tag, capacity, 1, false); err != nil {
		return nil, err
	}
	return s, nil
}

// Alloc implements [Allocator]. A full stack returns [ErrOutOfMemory].
func (s *Stack) Alloc(size, align int) (unsafe.Pointer, error) {
	return s.alloc(size, align, track.Raw)
}

func (s *Stack) alloc(size, align int, kind track.Kind) (unsafe.Pointer, error) {
	below := s.used
	p, err := s.linear.alloc(size, align, kind)
	if err == nil {
		s.serial++
		s.blocks = append(s.blocks, stackBlock{uintptr(p), below, s.serial})
	}
	return p, err
}

// Free implements [Allocator]. Any block but the newest gives [ErrMismatch].
func (s *Stack) Free(p unsafe.Pointer) error {
	if p == nil {
		return nil
	}
	return s.free(p, track.Raw)
}

func (s *Stack) inspect(p unsafe.Pointer, kind track.Kind) (int, error) {
	size := unknown
	if s.ledger != nil {
		r, err := s.ledger.Find(p, kind)
		if err != nil {
			return 0, err
		}
		size = r.Size
	}
	top := len(s.blocks) - 1
	if top >= 0 && s.blocks[top].address == uintptr(p) {
		return size, nil
	}
	if i := slices.IndexFunc(s.blocks, func(b stackBlock) bool { return b.address == uintptr(p) }); i >= 0 {
		return 0, errs.New(ErrMismatch, "%s lies under %d more in %s; free the newest first, or use Rewind", describe(s, p, kind), top-i, s.name)
	}
	return 0, s.errForeign(p)
}

func (s *Stack) free(p unsafe.Pointer, kind track.Kind) error {
	if _, err := s.inspect(p, kind); err != nil {
		return err
	}
	s.popTo(len(s.blocks) - 1)
	if s.ledger != nil {
		return s.leave(p, kind)
	}
	return nil
}

func (s *Stack) popTo(depth int) {
	s.rewind(s.blocks[depth].below)
	s.blocks = s.blocks[:depth]
}

// Mark returns the present height, for [Stack.Rewind].
func (s *Stack) Mark() Mark { return s.markAt(len(s.blocks)) }

func (s *Stack) markAt(depth int) Mark {
	if depth == 0 {
		return Mark{stack: s}
	}
	return Mark{s, depth, s.blocks[depth-1].serial}
}

// Rewind frees every block allocated since m, without calling Destroy hooks. It
// refuses a mark of another stack, and one that the stack has fallen below.
func (s *Stack) Rewind(m Mark) error {
	switch {
	case s.base == nil:
		return s.errClosed()
	case m.stack != s:
		return errs.New(ErrMismatch, "the mark was not made by %s", s.name)
	case m.depth > len(s.blocks) || m != s.markAt(m.depth):
		return errs.New(ErrStale, "%s has fallen below this mark since it was made; rewind inner marks first", s.name)
	case m.depth == len(s.blocks):
		return nil
	}
	top, popped := s.used, s.blocks[m.depth:]
	s.popTo(m.depth)
	if s.ledger == nil {
		return nil
	}
	return s.sweep(2*s.used, 2*top, func(yield func(uintptr) bool) {
		for _, b := range popped {
			if !yield(b.address) {
				return
			}
		}
	})
}

// Used returns the bytes taken, alignment included.
func (s *Stack) Used() int { return s.used }

// Peak returns the highest Used so far, for choosing a capacity.
func (s *Stack) Peak() int { return max(s.peak, s.used) }

// Cap returns the capacity in bytes, or 0 once closed.
func (s *Stack) Cap() int { return s.capacity }

// Close frees every block and returns the buffer to the heap. In a debug library
// it returns any writes past a block's end. Closing again does nothing.
func (s *Stack) Close() error {
	s.blocks = nil
	return s.close()
}
