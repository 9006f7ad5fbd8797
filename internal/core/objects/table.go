package objects

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory/handle"
)

const (
	slotsPerChunk = abi.SlotsPerChunk
	// A loop that creates and frees must not wait for the frame's end to reuse entries.
	reservationsPerDrain = 128
)

// The table. doc.go has the rules of mu, which also guards the package's other variables where they say so.
var (
	mu           sync.Mutex
	entries      handle.Pool[entry]
	chunks       []*[slotsPerChunk]abi.Slot // In C memory. Slot i belongs to the entry with index i.
	reservations int
	eventBuffer  [512]uint32
)

// slotAt needs mu.
func slotAt(index uint32) *abi.Slot { return &chunks[index/slotsPerChunk][index%slotsPerChunk] }

// reserve gives the new value w an entry and a slot. The caller binds the slot to an object, or cancels.
func reserve(w *Wrapped, c *Class, flags entryFlags, site fault.Site) {
	mu.Lock()
	defer mu.Unlock()
	if reservations++; reservations%reservationsPerDrain == 0 {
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
	storeUnshared(&slot.Flags, c.slotFlags)
	// The value of a freed object that once had this slot may be reading the handle now. It sees 0 or the new handle,
	// since an aligned word is stored whole, and neither equals its own.
	storeUnshared(&slot.Handle, w.handle)
	switch e := entries.Get(h); {
	case !c.RefCounted:
		storeUnshared(&e.active, w)
	case flags&owned == 0:
		e.inactive = w
	default:
		storeUnshared(&e.active, w)
		e.flags |= inRecent
		recent = append(recent, h)
	}
}

// bound reports whether a reserved slot has its object yet, which another thread may still be constructing.
func bound(slot *abi.Slot) bool { return atomic.LoadUint64(&slot.ID) != 0 }

// growSlots needs mu. Chunks are never freed, because the value of a freed object may check its slot at any time.
func growSlots() {
	chunk := shim.C.NewSlots(len(chunks))
	if chunk == nil {
		panic(errors.New("out of memory for the table of engine objects: free some objects"))
	}
	chunks = append(chunks, chunk)
}

// cancel takes back a reservation that was never bound.
func cancel(w *Wrapped) {
	mu.Lock()
	defer mu.Unlock()
	w.slot.Handle.Store(0)
	entries.Remove(handleOf(w.handle))
}

// Departures counts the events that may have left garbage which only a collection can find: a node was freed, or the
// engine let go of an object that has Go state.
var Departures atomic.Int64

// DrainEvents catches up with what the engine has noted in slots without entering Go. Any thread may call it.
func DrainEvents() {
	mu.Lock()
	defer mu.Unlock()
	drainEvents()
}

// drainEvents needs mu.
func drainEvents() {
	var departures int64
	for full := true; full; {
		events := engine.TakeEvents(eventBuffer[:])
		full = len(events) == len(eventBuffer)
		for _, event := range events {
			h, e := entries.AtIndex(event &^ abi.EventFreed)
			switch {
			case e == nil:
			case event&abi.EventFreed != 0:
				if w := e.active.Load(); w != nil && w.class.Node {
					departures++
				}
				e.cancelFinalizer()
				endContext(h.Index()) // In case Context raced with the free.
				delete(suspects, h)
				entries.Remove(h)
			case e.active.Load() != nil:
				// Its last other holder has let go (see heldByEngine), so it can be weakened now.
				e.activate(e.active.Load())
				departures++
			}
		}
	}
	Departures.Add(departures)
	if len(recent) > 2*entries.Len()+1024 {
		recent = slices.DeleteFunc(recent, func(h entryHandle) bool { return entries.Get(h) == nil })
	}
}

// Count returns how many engine objects have a Go value. Any thread may call it.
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

// Holdings lists what Go holds. Any thread may call it.
func Holdings() []Holding {
	mu.Lock()
	defer mu.Unlock()
	drainEvents()
	var list []Holding
	for _, e := range entries.All() {
		if w := e.value(); w != nil && (e.flags&owned != 0 || e.flags&createdByGo != 0 && !w.class.RefCounted) {
			list = append(list, Holding{w.class, e.site})
		}
	}
	return list
}
