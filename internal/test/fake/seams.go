package fake

// The methods through which the object table and the collector use the fake.

import (
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// CheckInstantiable implements objects.Engine.
func (*Engine) CheckInstantiable(*objects.Class) error { return nil }

// Construct implements objects.Engine.
func (e *Engine) Construct(c *objects.Class, slot *abi.Slot, _ bool) (*abi.Slot, abi.Status) {
	return e.Bind(e.New(c), slot)
}

// SetInstance implements objects.Engine.
func (e *Engine) SetInstance(address uintptr, _ *objects.Class, handle uint64) {
	e.with(address, "SetInstance", func(o *object) { o.instance = handle })
}

// PostInitialize implements objects.Engine.
func (e *Engine) PostInitialize(address uintptr) { e.with(address, "PostInitialize", func(*object) {}) }

// Destroy implements objects.Engine.
func (e *Engine) Destroy(slot *abi.Slot, _ uint64) abi.Status {
	e.Free(slot.Object)
	return abi.Done
}

// Bind implements objects.Engine.
func (e *Engine) Bind(address uintptr, slot *abi.Slot) (*abi.Slot, abi.Status) {
	o := e.with(address, "Bind", func(*object) {})
	if slot != nil {
		slot.Object = address
		atomic.StoreUint64(&slot.ID, uint64(address))
	}
	o.binding.Lock()
	defer o.binding.Unlock()
	if o.slot == nil {
		o.slot = slot
	}
	return o.slot, abi.Done
}

// Unbind implements objects.Engine.
func (e *Engine) Unbind(address uintptr) { e.unbind(e.with(address, "Unbind", func(*object) {})) }

// TakeEvents implements objects.Engine.
func (e *Engine) TakeEvents(buffer []uint32) []uint32 {
	e.mu.Lock()
	defer e.mu.Unlock()
	n := copy(buffer, e.events)
	e.events = e.events[n:]
	return buffer[:n]
}

// Count implements objects.Engine.
func (e *Engine) Count(address uintptr, op abi.RefOp) (n int) {
	if op == abi.RefAcquire && e.Acquire(address) || op == abi.RefRelease && e.Release(address) || op == abi.RefSeal && e.unreference(address) {
		return 1
	}
	if op == abi.RefDestroy {
		e.Free(address)
	}
	if op == abi.RefCount {
		e.with(address, "a count", func(o *object) { n = o.count })
	}
	return n
}

// ClassOf implements objects.Engine.
func (e *Engine) ClassOf(address uintptr) *objects.Class {
	return e.with(address, "ClassOf", func(*object) {}).class
}

// Find implements objects.Engine.
func (e *Engine) Find(id uint64) uintptr {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.objects[uintptr(id)] == nil {
		return 0
	}
	return uintptr(id)
}

// HoldThreads implements the collector's engine. It holds nothing, since the fake has a lock for all its objects.
func (e *Engine) HoldThreads(time.Duration) abi.Threads {
	e.held = e.Threads != abi.ThreadsBusy
	return e.Threads
}

// ResumeThreads implements the collector's engine.
func (e *Engine) ResumeThreads() { e.held = false }

// Links implements the collector's engine. Like a Variant, it holds a count of each object while it lends it.
func (e *Engine) Links(address uintptr, use func(place string, id uint64, to uintptr)) {
	var links map[string]uintptr
	e.with(address, "Links", func(o *object) {
		if links = maps.Clone(o.links); !e.held {
			e.faults = append(e.faults, "links were read while threads were not held")
		}
	})
	for _, place := range slices.Sorted(maps.Keys(links)) {
		if to := links[place]; e.Acquire(to) {
			use(place, uint64(to), to)
			e.Release(to)
		}
	}
}

// Clear implements the collector's engine.
func (e *Engine) Clear(address uintptr, place string) { e.Link(address, place, 0) }
