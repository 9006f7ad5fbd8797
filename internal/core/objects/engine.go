package objects

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// Engine is all that the table asks of the engine, so that the table can be tested without one and under the race
// detector. An object is its address. In the other direction, the engine writes to slots and calls abi.Callbacks.Object.
type Engine interface {
	// CheckInstantiable returns an error unless the engine's class c can be created.
	CheckInstantiable(c *Class) error
	// Construct makes an object of the engine's class c, with a count if it is RefCounted, and binds it as Bind does.
	Construct(c *Class, slot *abi.Slot, postInitialize bool) (*abi.Slot, abi.Status)
	// SetInstance makes the object one of the Go class c, whose callbacks then receive the handle.
	SetInstance(object uintptr, c *Class, handle uint64)
	PostInitialize(object uintptr)
	// Destroy frees an object that is not RefCounted.
	Destroy(slot *abi.Slot, handle uint64) abi.Status

	// Bind returns the object's slot. If it has none it gets this one, which may be nil.
	Bind(object uintptr, slot *abi.Slot) (*abi.Slot, abi.Status)
	// Unbind takes the object's slot away, which then reads as freed.
	Unbind(object uintptr)
	// TakeEvents moves the oldest queued slot events into buffer. It never calls back.
	TakeEvents(buffer []uint32) []uint32

	Count(object uintptr, op abi.RefOp) int
	ClassOf(object uintptr) *Class
	// Find returns the object that has an instance ID, or 0.
	Find(id uint64) uintptr
}

var engine Engine = Godot{}

// UseEngine replaces the engine. It is for tests, while the table is empty and nothing else runs.
func UseEngine(e Engine) { engine = e }

func init() {
	abi.Callbacks.Object = abi.ObjectCallbacks{Revived: objectRevived, Freed: objectFreed}
	life.DestroyObject = func(p any) bool {
		o, ok := p.(Any)
		if ok {
			Free(Unwrap(o))
		}
		return ok
	}
}

// Godot is the real Engine.
type Godot struct{}

// slotFrom is sound because slots are in C memory that is never freed.
func slotFrom(address uintptr) *abi.Slot { return (*abi.Slot)(shim.Pointer(address)) }

// Construct implements Engine.
func (Godot) Construct(c *Class, slot *abi.Slot, postInitialize bool) (*abi.Slot, abi.Status) {
	address, status := shim.C.Construct(c.EngineName(), slot, c.RefCounted, !c.Node, postInitialize)
	return slotFrom(address), status
}

// SetInstance implements Engine.
func (Godot) SetInstance(object uintptr, c *Class, handle uint64) {
	name := c.EngineName()
	shim.Call(abi.FnObjectSetInstance, object, uintptr(unsafe.Pointer(&name)), uintptr(handle))
}

// PostInitialize implements Engine.
func (Godot) PostInitialize(object uintptr) { shim.Check(shim.C.PostInitialize(object)) }

// Destroy implements Engine.
func (Godot) Destroy(slot *abi.Slot, handle uint64) abi.Status { return shim.C.Destroy(slot, handle) }

// Bind implements Engine.
func (Godot) Bind(object uintptr, slot *abi.Slot) (*abi.Slot, abi.Status) {
	address, status := shim.C.Bind(object, slot)
	return slotFrom(address), status
}

// Unbind implements Engine.
func (Godot) Unbind(object uintptr) { shim.C.Unbind(object) }

// TakeEvents implements Engine.
func (Godot) TakeEvents(buffer []uint32) []uint32 { return shim.C.TakeEvents(buffer) }

// Count implements Engine.
func (Godot) Count(object uintptr, op abi.RefOp) int {
	n, status := shim.C.Ref(object, op)
	shim.Check(status)
	return int(n)
}

// Find implements Engine.
func (Godot) Find(id uint64) uintptr { return shim.Call(abi.FnObjectGetInstanceFromID, uintptr(id)) }
