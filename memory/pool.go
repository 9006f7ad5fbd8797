package memory

import (
	"errors"
	"math"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Values of Pool.next that are not block numbers.
const (
	endOfList = math.MaxUint32
	taken     = math.MaxUint32 - 1
)

// A Pool holds a fixed number of blocks of one size, which are allocated and freed
// in any order, in constant time. Make one with [NewPool] or [NewPoolFor]. It is
// not safe for concurrent use and must not be copied.
type Pool struct {
	region
	size, align, stride int
	// The free list is kept apart from the blocks, so no stray write can break it
	// and a double free shows in every build.
	next       []uint32
	head, tail uint32
	live       int
}

// NewPool takes room from the heap, until Close, for count blocks of size bytes,
// each at a multiple of align. The tag names the pool in errors and reports.
func NewPool(tag string, size, align, count int) (*Pool, error) {
	if err := heap.Validate(size, align); err != nil {
		return nil, err
	}
	stride := alignUp(max(size, 1), align)
	watched := alignUp(size+track.MaxCanary, align)
	if limit := min(taken, heap.MaxSize/watched); count <= 0 || count > limit {
		return nil, errs.New(ErrInvalid, "pool %q needs a count from 1 to %d, not %d", tag, limit, count)
	}
	p := &Pool{size: size, align: align, stride: stride, tail: uint32(count - 1)}
	if err := p.open("pool", heap.Request{Size: stride * count, Align: align, Tag: tag, Spare: (watched - stride) * count}); err != nil {
		return nil, err
	}
	if mode.Debug() {
		p.stride = watched
	}
	p.next = make([]uint32, count)
	for i := range p.next {
		p.next[i] = uint32(i + 1)
	}
	p.next[p.tail] = endOfList
	return p, nil
}

// NewPoolFor is [NewPool] with the size and alignment of T.
func NewPoolFor[T any](tag string, count int) (*Pool, error) {
	if err := CheckType[T](); err != nil {
		return nil, err
	}
	return NewPool(tag, sizeOf[T](), alignOf[T](), count)
}

// Alloc implements [Allocator]. A request beyond the pool's block size or alignment
// returns [ErrInvalid], and an exhausted pool [ErrOutOfMemory].
func (p *Pool) Alloc(size, align int) (unsafe.Pointer, error) { return p.alloc(size, align, track.Raw) }

func (p *Pool) alloc(size, align int, kind track.Kind) (unsafe.Pointer, error) {
	if !p.fits(size, align) || align&(align-1) != 0 {
		return nil, p.refusal(size, align)
	}
	block := p.take()
	if p.ledger != nil {
		p.enter(block, size, p.stride, kind)
	}
	return block, nil
}

func (p *Pool) fits(size, align int) bool {
	return int(p.head) < len(p.next) && uint(size) <= uint(p.size) && uint(align-1) < uint(p.align)
}

func (p *Pool) take() unsafe.Pointer {
	i := p.head
	p.head, p.next[i] = p.next[i], taken
	p.live++
	return unsafe.Add(p.base, int(i)*p.stride)
}

func (p *Pool) refusal(size, align int) error {
	if err := p.admit(size, align); err != nil {
		return err
	}
	if size > p.size || align > p.align {
		return errs.New(ErrInvalid, "%s has blocks of %d bytes aligned to %d, and cannot give %d aligned to %d", p.name, p.size, p.align, size, align)
	}
	return errs.New(ErrOutOfMemory, "all %d blocks of %s are in use; free some or raise its count", p.live, p.name)
}

// Free implements [Allocator].
func (p *Pool) Free(block unsafe.Pointer) error {
	if block == nil {
		return nil
	}
	return p.free(block, track.Raw)
}

func (p *Pool) inspect(block unsafe.Pointer, kind track.Kind) (int, error) {
	if p.ledger != nil {
		r, err := p.ledger.Find(block, kind)
		return r.Size, err
	}
	_, err := p.index(block)
	return unknown, err
}

func (p *Pool) index(block unsafe.Pointer) (uint32, error) {
	offset := p.offsetOf(block)
	if offset >= uintptr(p.length) || offset%uintptr(p.stride) != 0 {
		return 0, p.errForeign(block)
	}
	i := offset / uintptr(p.stride)
	if p.next[i] != taken {
		return 0, errs.New(ErrDoubleFree, "block %d of %s is already free", i, p.name)
	}
	return uint32(i), nil
}

func (p *Pool) free(block unsafe.Pointer, kind track.Kind) error {
	if p.ledger != nil {
		return p.freeTracked(block, kind)
	}
	i, err := p.index(block)
	if err == nil {
		p.head, p.next[i] = i, p.head
		p.live--
	}
	return err
}

// freeTracked queues the block last, so that a stale pointer stays detectable for
// as long as possible. A release library reuses it first, while it is in the cache.
func (p *Pool) freeTracked(block unsafe.Pointer, kind track.Kind) error {
	err := p.leave(block, kind)
	if err != nil && !errors.Is(err, ErrCorrupt) {
		return err
	}
	i := uint32(p.offsetOf(block) / uintptr(p.stride))
	if p.head == endOfList {
		p.head = i
	} else {
		p.next[p.tail] = i
	}
	p.tail, p.next[i] = i, endOfList
	p.live--
	return err
}

// Len returns the number of blocks in use.
func (p *Pool) Len() int { return p.live }

// Cap returns the number of blocks, or 0 once closed.
func (p *Pool) Cap() int { return len(p.next) }

// Close returns the pool's memory to the heap. If blocks were still in use they
// are freed too, and it returns [ErrLeak], with their sites in a debug library.
// Closing again does nothing.
func (p *Pool) Close() error {
	var leak error
	if p.live > 0 && p.ledger != nil {
		leak = errs.New(ErrLeak, "%s was closed holding %s", p.name, track.Summary(p.ledger.Live(0)))
	} else if p.live > 0 {
		leak = errs.New(ErrLeak, "%s was closed with %d of its blocks in use", p.name, p.live)
	}
	p.next, p.live = nil, 0
	return errors.Join(leak, p.close())
}
