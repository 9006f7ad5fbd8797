package codec

// Results that Go hands back to the engine. A freed object becomes null here,
// since a field may well outlive its node.

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// Caller says who reads a native result, which decides who owns an object in it.
type Caller uint8

// The callers.
const (
	Script  Caller = iota // A typed call to a registered method.
	Virtual               // The engine, calling one of its virtuals.
)

// ReturnVariant assigns the value at src to a Variant that is already constructed.
func (c *Codec) ReturnVariant(src unsafe.Pointer, ret *abi.Variant) error {
	return c.assign(src, ret, 0)
}

func (c *Codec) assign(src unsafe.Pointer, ret *abi.Variant, depth int) error {
	e, err := c.toVariantOrNull(src, depth)
	if err != nil {
		return err
	}
	previous := *ret
	*ret = e.Keep()
	value.Drop(&previous)
	c.returned(src)
	return nil
}

func (c *Codec) returned(src unsafe.Pointer) {
	if c.Kind == Cell {
		(*(**value.Cell)(src)).Returned()
	}
}

// ReturnNative assigns the value at src to the return slot of a typed call or a virtual.
func (c *Codec) ReturnNative(src, ret unsafe.Pointer, to Caller) error {
	switch c.Kind {
	case Plain:
		Move(ret, src, c.Size)
		return nil
	case Variant, Any:
		return c.ReturnVariant(src, (*abi.Variant)(ret))
	case Object, Ref, Interface:
		if err := c.checkHeld(src); err != nil {
			return err
		}
		return c.returnObject(c.objectAt(src), ret, to)
	}
	w, owned, err := c.ToNative(src)
	if err != nil {
		return err
	}
	size := c.Type.Size()
	if !c.Type.IsInline() {
		if !owned {
			w = value.CopyWords(c.Type, unsafe.Pointer(&w))
		}
		var previous value.Words
		Move(unsafe.Pointer(&previous), ret, size)
		if previous != (value.Words{}) {
			defer value.Destroy(c.Type, previous)
		}
	}
	Move(ret, unsafe.Pointer(&w), size)
	c.returned(src)
	return nil
}

func (c *Codec) returnObject(w *objects.Wrapped, ret unsafe.Pointer, to Caller) error {
	declared, err := c.Class()
	if err != nil {
		return err
	}
	var address uintptr
	if objects.Live(w) {
		address = objects.Address(w)
	} else if w != nil && objects.StateOf(w) != objects.Freed {
		return objects.Refusal(w, "returning an object")
	}
	switch {
	case declared.RefCounted:
		shim.Call(abi.FnRefSetObject, uintptr(ret), address)
		return nil
	// A script's slot is inside a Variant, which will release a RefCounted whatever type was declared.
	case to == Script && address != 0 && objects.ClassOf(w).RefCounted && !objects.AddReference(w):
		address = 0
	}
	*(*uintptr)(ret) = address
	return nil
}
