package handle

import (
	"errors"
	"fmt"
	"iter"
	"reflect"
	"sync/atomic"
	"unsafe"
)

// Errors that a pool's errors wrap.
var (
	ErrFull    = errors.New("pool is full")
	ErrInUse   = errors.New("slot is in use")
	ErrInvalid = errors.New("invalid argument")
)

// Options configures a pool. The zero value is an unlimited pool.
type Options struct {
	// Name stands for the pool in errors. The default is the item type's name.
	Name string
	// Limit is the most items alive at once. Zero means no limit.
	Limit int
	// GenerationBits, from 1 to 30, bounds [Handle.Generation], for handles that
	// must fit a small field. Zero means 30.
	GenerationBits int
}

// A Pool owns items of type T, which may contain Go pointers. Items lie in
// packed pages and never move.
//
// The zero Pool is empty and unlimited. A Pool must not be copied.
//
// Get and AtIndex take no lock and are safe beside any call that does not remove
// the same item. All other methods need the caller's lock.
type Pool[T any] struct {
	pages   unsafe.Pointer // *[]*page[T]; atomic.Pointer would put Get over the inlining budget
	options Options
	slots   uint32   // slots brought into use: live, free or retired
	live    int      // slots that hold an item
	retired int      // slots out of generations
	free    []uint32 // a stack of free slots; AddAt and AddRange leave outdated entries

	later    []Handle[T] // queued by RemoveLater
	flushing bool

	rover    uint32 // where the search for a free run starts
	searchAt uint32 // no full search until there are this many slots
}

// New returns an empty pool with the given options.
func New[T any](options Options) (*Pool[T], error) {
	p := &Pool[T]{options: options}
	if options.Limit < 0 {
		return nil, p.errorf(ErrInvalid, "Limit is %d; use 0 for no limit", options.Limit)
	}
	if bits := options.GenerationBits; bits < 0 || bits > maxGenerationBits {
		return nil, p.errorf(ErrInvalid, "GenerationBits is %d; use 1 to %d", bits, maxGenerationBits)
	}
	return p, nil
}

// Add stores v in the most recently freed slot, or a new one, and returns its
// handle. It fails only with [ErrFull].
func (p *Pool[T]) Add(v T) (Handle[T], error) {
	if err := p.checkLimit(1); err != nil {
		return Handle[T]{}, err
	}
	index, ok := p.popFree()
	if !ok {
		index = p.slots
		if err := p.grow(1); err != nil {
			return Handle[T]{}, err
		}
	}
	return p.fill(index, p.stamp(index).Load()+1, v), nil
}

// Get returns h's item, or nil if h is zero, stale or out of range. The pointer
// is good until the item is removed.
func (p *Pool[T]) Get(h Handle[T]) *T {
	// The zero handle has stamp 0, as has a slot that was never filled.
	pages := (*[]*page[T])(atomic.LoadPointer(&p.pages))
	if pages != nil && h.bits != 0 && int(uint32(h.bits)/pageSize) < len(*pages) {
		pg := (*pages)[uint32(h.bits)/pageSize]
		if atomic.LoadUint32(&pg.stamps[uint8(h.bits)].n) == uint32(h.bits>>32) {
			return &pg.items[uint8(h.bits)]
		}
	}
	return nil
}

// AtIndex returns the item now in slot i, or the zero Handle and nil.
func (p *Pool[T]) AtIndex(i uint32) (Handle[T], *T) {
	if pages := p.directory(); int(i/pageSize) < len(pages) {
		pg := pages[i/pageSize]
		if stamp := pg.stamps[i%pageSize].Load(); isLive(stamp) {
			return makeHandle[T](i, stamp), &pg.items[i%pageSize]
		}
	}
	return Handle[T]{}, nil
}

// Remove zeroes h's item and makes h stale. It reports whether h was live.
func (p *Pool[T]) Remove(h Handle[T]) bool {
	item := p.Get(h)
	if item == nil {
		return false
	}
	if h.stamp() == p.lastStamp() {
		p.stamp(h.Index()).Store(retiredStamp)
		p.retired++
	} else {
		p.stamp(h.Index()).Store(h.stamp() + 1)
		p.pushFree(h.Index())
	}
	var zero T
	*item = zero
	p.live--
	return true
}

// Len returns the number of live items.
func (p *Pool[T]) Len() int { return p.live }

// All iterates over the live items in index order. The loop may add and remove
// items: a removed one is not visited, an added one may or may not be.
func (p *Pool[T]) All() iter.Seq2[Handle[T], *T] {
	return func(yield func(Handle[T], *T) bool) {
		for n, pg := range p.directory() {
			for i := range pageSize {
				stamp := pg.stamps[i].Load()
				if isLive(stamp) && !yield(makeHandle[T](uint32(n*pageSize+i), stamp), &pg.items[i]) {
					return
				}
			}
		}
	}
}

// Clear removes every item and keeps the storage.
func (p *Pool[T]) Clear() {
	for i := p.slots; i > 0; i-- {
		h, _ := p.AtIndex(i - 1)
		p.Remove(h)
	}
}

func (p *Pool[T]) checkLimit(n int) error {
	if limit := p.options.Limit; limit > 0 && n > limit-p.live {
		return p.errorf(ErrFull, "it holds %d of at most %d items and cannot take %d more; remove some or raise Limit", p.live, limit, n)
	}
	return nil
}

func (p *Pool[T]) errorf(kind error, format string, args ...any) error {
	name := p.options.Name
	if name == "" {
		name = reflect.TypeFor[T]().String()
	}
	return fmt.Errorf("handle: pool %q: %w: %s", name, kind, fmt.Sprintf(format, args...))
}
