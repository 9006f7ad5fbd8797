package value

import (
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A Variant is an engine Variant that Go holds. The zero Variant is nil.
type Variant struct {
	bits abi.Variant
	// An object's *Wrapped, so that Go's collector sees the edge; or the *Cell
	// that owns bits; or nil if they own nothing.
	holder unsafe.Pointer
}

// RawWords returns a Variant's bits.
func RawWords(v *abi.Variant) Words { return *(*Words)(unsafe.Pointer(v)) }

// RawOf is the inverse of RawWords.
func RawOf(w Words) abi.Variant { return *(*abi.Variant)(unsafe.Pointer(&w)) }

// Drop destroys a Variant that the caller owns.
func Drop(v *abi.Variant) {
	if !v.Type.IsInline() {
		Destroy(abi.TypeNil, RawWords(v))
	}
}

// Clone returns a copy of v that the caller owns.
func Clone(v *abi.Variant) abi.Variant {
	if v.Type.IsInline() {
		return *v
	}
	return RawOf(CopyWords(abi.TypeNil, unsafe.Pointer(v)))
}

// ObjectIn returns the object in a Variant of that type, or nil if it is null or was freed.
func ObjectIn(v *abi.Variant) *objects.Wrapped {
	// A negative ID is a RefCounted's, which the Variant itself keeps alive.
	if id := v.Data[0]; int64(id) >= 0 {
		return objects.ByID(id)
	}
	return objects.Borrow(uintptr(v.Data[1]))
}

// ObjectBits returns a Variant that borrows w, which must be live.
func ObjectBits(w *objects.Wrapped) abi.Variant {
	return abi.Variant{Type: abi.TypeObject, Data: [2]uint64{objects.ID(w), uint64(objects.Address(w))}}
}

// FreedBits returns what a script has of a freed object that was at address. It equals every other freed object, but
// hashes by the address. Give it only to an untyped Dictionary: a release engine's type check follows the pointer.
func FreedBits(address uintptr) abi.Variant {
	// The ID's validator, above the 24 bits of the slot, is one that the engine's counter never reaches.
	// It varies with the address because the engine skips an assignment between equal IDs.
	const unreached = 1 << 38
	id := (unreached | uint64(address>>3)%unreached) << 24
	return abi.Variant{Type: abi.TypeObject, Data: [2]uint64{id, uint64(address)}}
}

// Hold returns a copy of v that Go may keep.
func Hold(v *abi.Variant) Variant {
	if v.Type != abi.TypeObject {
		return Take(Clone(v))
	}
	if v.Data[0] == 0 {
		return Variant{}
	}
	return Variant{*v, unsafe.Pointer(ObjectIn(v))}
}

// Take is Hold for a Variant that the caller owns and gives up.
func Take(v abi.Variant) Variant {
	switch {
	case v.Type.IsInline():
		return Variant{bits: v}
	case v.Type == abi.TypeObject:
		defer Drop(&v)
		return Hold(&v)
	}
	return Variant{v, unsafe.Pointer(Own(abi.TypeNil, RawWords(&v)))}
}

// Type returns the type of what v holds.
func (v *Variant) Type() abi.Type { return v.bits.Type }

// Object returns the object that v holds, maybe since freed, or nil.
func (v *Variant) Object() *objects.Wrapped {
	if v.bits.Type != abi.TypeObject {
		return nil
	}
	return (*objects.Wrapped)(v.holder)
}

// Bits returns v for the engine to read or copy. Follow its use with KeepAlive.
func (v *Variant) Bits() abi.Variant {
	switch {
	case v.bits.Type == abi.TypeObject && !objects.Live(v.Object()):
		// The engine trusts the pointer of a RefCounted, and in release builds of any object.
		return abi.Variant{Type: abi.TypeObject}
	case v.bits.Type != abi.TypeObject && v.holder != nil && (*Cell)(v.holder).box.state.Load() == released:
		shim.Fail(shim.ErrNoEngine)
	}
	return v.bits
}

// Freed reports whether v holds an object that was freed, and where that was.
func (v *Variant) Freed() (address uintptr, freed bool) {
	return uintptr(v.bits.Data[1]), v.bits.Type == abi.TypeObject && !objects.Live(v.Object())
}

// KeepAlive marks the end of a use of Bits.
func (v *Variant) KeepAlive() { runtime.KeepAlive(v.holder) }
