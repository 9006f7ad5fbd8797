package objects

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory/handle"
)

// An entry links an object to its Go value in exactly one of three ways: ready, kept or hidden.
type entry struct {
	ready  atomic.Pointer[Wrapped] // Strong, and can be handed out as it is.
	kept   *Wrapped                // Strong, but handing it out needs the lock.
	hidden uintptr                 // Weak: the value's finalizer keeps the address good.
	site   fault.Site
	takers uint16 // Unreleased Refs, saturating.
	flags  entryFlags
	arming uint8 // Tells the current finalizer from a cancelled one that was already queued.
}

type entryFlags uint8

const (
	owned    entryFlags = 1 << iota // Go holds a count.
	armed                           // The value has a finalizer that has not run.
	touched                         // It was handed out since it was armed.
	young                           // It is in the nursery.
	old                             // The cycle collector has passed it once.
	onTrial                         // The cycle collector suspects it.
	restless                        // The engine has called it while it was hidden, which can starve its finalizer.
	created                         // Go made it, so Go may have to free it.
)

type ticket = handle.Handle[entry]

const slotsPerChunk = 1024

// mu guards everything below and each entry, and is never held across an engine call.
var (
	mu           sync.Mutex
	entries      handle.Pool[entry]
	chunks       []*[slotsPerChunk]abi.Slot
	reservations int
	eventBuffer  [512]uint32
)

func ticketOf(bits uint64) ticket { return handle.FromBits[entry](bits) }

func slotAt(index uint32) *abi.Slot { return &chunks[index/slotsPerChunk][index%slotsPerChunk] }

// reserve gives w an entry and a slot, ready to be bound.
func reserve(w *Wrapped, c *Class, flags entryFlags, site fault.Site) {
	mu.Lock()
	defer mu.Unlock()
	// A loop that creates and frees must not wait for the frame's end to reuse entries.
	if reservations++; reservations%128 == 0 {
		drainEvents()
	}
	if entries.Len()+entries.Retired() >= len(chunks)*slotsPerChunk {
		growSlots()
	}
	h, err := entries.Add(entry{site: site, flags: flags})
	if err != nil {
		panic(err)
	}
	slot := slotAt(h.Index())
	w.slot, w.handle, w.class = slot, h.Bits(), c
	slot.Index, slot.Object, slot.ID = h.Index(), 0, 0
	initial(&slot.Flags, c.slotFlags)
	// A stale value may read this meanwhile, but it is one word, and neither number is that value's.
	initial(&slot.Handle, w.handle)
	switch e := entries.Get(h); {
	case !c.RefCounted:
		initial(&e.ready, w)
	case flags&owned == 0:
		e.kept = w
	default:
		initial(&e.ready, w)
		e.flags |= young
		nursery = append(nursery, h)
	}
}

// bound reports whether a reserved slot has its object yet, which another thread may still be constructing.
func bound(slot *abi.Slot) bool { return atomic.LoadUint64(&slot.ID) != 0 }

// growSlots never frees, because a stale value may check its slot at any time.
func growSlots() {
	chunk := (*[slotsPerChunk]abi.Slot)(shim.C.Malloc(slotsPerChunk * unsafe.Sizeof(abi.Slot{})))
	if chunk == nil {
		panic(errors.New("out of memory for the table of engine objects: free some objects"))
	}
	clear(chunk[:])
	chunks = append(chunks, chunk)
}

// cancel takes back a reservation that was never bound.
func cancel(w *Wrapped) {
	mu.Lock()
	defer mu.Unlock()
	w.slot.Handle.Store(0)
	entries.Remove(ticketOf(w.handle))
}

// DrainEvents forgets the objects that the engine has freed, and notes those that it has let go of.
func DrainEvents() {
	mu.Lock()
	defer mu.Unlock()
	drainEvents()
}

func drainEvents() {
	for full := true; full; {
		events := shim.C.TakeEvents(eventBuffer[:])
		full = len(events) == len(eventBuffer)
		for _, event := range events {
			h, e := entries.AtIndex(event &^ abi.EventFreed)
			switch {
			case e == nil:
			case event&abi.EventFreed != 0:
				e.disarm()
				endLife(h.Index()) // In case Context raced with the free.
				delete(suspects, h)
				entries.Remove(h)
			case e.ready.Load() != nil:
				e.hold(e.ready.Load())
			}
		}
	}
	if len(nursery) > 2*entries.Len()+1024 {
		nursery = slices.DeleteFunc(nursery, func(h ticket) bool { return entries.Get(h) == nil })
	}
}

// Count returns how many engine objects have a Go value.
func Count() int {
	mu.Lock()
	defer mu.Unlock()
	drainEvents()
	return entries.Len()
}

// Holding describes one object that Go owns a count of, or that Go created and is still alive.
type Holding struct {
	Class *Class
	Site  fault.Site
}

// Holdings lists what Go holds.
func Holdings() []Holding {
	mu.Lock()
	defer mu.Unlock()
	drainEvents()
	var list []Holding
	for _, e := range entries.All() {
		if w := e.value(); w != nil && (e.flags&owned != 0 || e.flags&created != 0 && !w.class.RefCounted) {
			list = append(list, Holding{w.class, e.site})
		}
	}
	return list
}

// UnbindAll detaches the objects that outlive the library, whose values become stale.
func UnbindAll() {
	for index := uint32(0); ; index++ {
		mu.Lock()
		if int(index) >= len(chunks)*slotsPerChunk {
			drainEvents()
			mu.Unlock()
			return
		}
		slot := slotAt(index)
		mu.Unlock()
		if slot.Handle.Load() != 0 && bound(slot) {
			shim.C.Unbind(slot.Object)
		}
	}
}
