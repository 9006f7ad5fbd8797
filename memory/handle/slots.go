package handle

import (
	"math"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/ordered"
)

// Each slot has a stamp: 2g while it waits for generation g, and 2g+1 while that
// item lives. A handle carries the odd stamp, so one comparison checks both.
const (
	maxGenerationBits = 30
	retiredStamp      = math.MaxUint32 - 1

	pageSize = 256 // Get takes the low byte of an index as the place in its page
	maxSlots = math.MaxUint32
)

type page[T any] struct {
	items  [pageSize]T // first, so that the collector need not scan the stamps
	stamps [pageSize]cell
}

// A cell is an atomic.Uint32 whose word Get can load directly. The compiler does
// not always inline that type's methods into generic code.
type cell struct{ n uint32 }

func (c *cell) Load() uint32   { return atomic.LoadUint32(&c.n) }
func (c *cell) Store(n uint32) { ordered.StoreWord(&c.n, n) }

func isLive(stamp uint32) bool { return stamp&1 != 0 }
func isFree(stamp uint32) bool { return stamp&1 == 0 && stamp != retiredStamp }

// lastStamp is the stamp of a slot's final generation.
func (p *Pool[T]) lastStamp() uint32 {
	bits := p.options.GenerationBits
	if bits == 0 {
		bits = maxGenerationBits
	}
	return 2<<bits - 1
}

func (p *Pool[T]) directory() []*page[T] {
	if pages := (*[]*page[T])(atomic.LoadPointer(&p.pages)); pages != nil {
		return *pages
	}
	return nil
}

func (p *Pool[T]) stamp(index uint32) *cell {
	return &p.directory()[index/pageSize].stamps[index%pageSize]
}

// fill stores the item before the stamp, which publishes it to Get.
func (p *Pool[T]) fill(index, stamp uint32, v T) Handle[T] {
	pg := p.directory()[index/pageSize]
	pg.items[index%pageSize] = v
	pg.stamps[index%pageSize].Store(stamp)
	p.live++
	return makeHandle[T](index, stamp)
}

// grow brings n more slots into use, without listing them as free.
func (p *Pool[T]) grow(n int) error {
	if n > maxSlots-int(p.slots) {
		return p.errorf(ErrFull, "%d more items need more than %d slots, of which %d are retired; see Reactivate", n, maxSlots, p.retired)
	}
	p.slots += uint32(n)
	pages := p.directory()
	if len(pages)*pageSize >= int(p.slots) {
		return nil
	}
	// Appending in place is safe: readers of the old directory stop at its length.
	grown := pages
	for len(grown)*pageSize < int(p.slots) {
		grown = append(grown, new(page[T]))
	}
	atomic.StorePointer(&p.pages, unsafe.Pointer(&grown))
	return nil
}

func (p *Pool[T]) popFree() (uint32, bool) {
	for len(p.free) > 0 {
		index := p.free[len(p.free)-1]
		p.free = p.free[:len(p.free)-1]
		if isFree(p.stamp(index).Load()) {
			return index, true
		}
	}
	return 0, false
}

// pushFree lists a slot whose stamp is already free.
func (p *Pool[T]) pushFree(index uint32) {
	// Outdated entries would pile up in a pool that never calls Add.
	if len(p.free) >= 2*int(p.slots) {
		p.free = p.free[:0]
		for i := p.slots; i > 0; i-- {
			if i-1 != index && isFree(p.stamp(i-1).Load()) {
				p.free = append(p.free, i-1)
			}
		}
	}
	p.free = append(p.free, index)
}

// Retired returns the number of slots that have used every generation. They are
// kept out of use so that no handle is ever issued twice.
func (p *Pool[T]) Retired() int { return p.retired }

// Reactivate restarts the retired slots at generation 0 and returns their number.
// Their old handles will be issued again, so call it only when none is still
// held, such as between levels.
func (p *Pool[T]) Reactivate() int {
	n := p.retired
	for i := p.slots; p.retired > 0; i-- {
		if stamp := p.stamp(i - 1); stamp.Load() == retiredStamp {
			stamp.Store(0)
			p.pushFree(i - 1)
			p.retired--
		}
	}
	return n
}
