package objects

import "github.com/gdbridge/gdbridge/internal/core/abi"

// noSlot never holds a handle.
var noSlot abi.Slot

// noHandle is never in a slot.
const noHandle = ^uint64(0)

// InitFreed makes the new value w stand for an object of class c that was at address, and is freed.
func InitFreed(w *Wrapped, c *Class, address uintptr) {
	w.slot, w.handle, w.class, w.address = &noSlot, noHandle, c, address
}

// FormerAddress returns where w's freed object was. It is a number to hash, never a pointer to follow.
func FormerAddress(w *Wrapped) uintptr { return w.address }
