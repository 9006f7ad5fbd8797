package codec

// Freed objects in containers. The engine takes all freed objects as equal to each other, but a Dictionary hashes a
// key by its address, and so keeps them apart.

import (
	"errors"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// toVariantOrNull is toVariant for a result or an element, which may well outlive its node.
func (c *Codec) toVariantOrNull(src unsafe.Pointer, depth int) (Encoded, error) {
	if c.Type == abi.TypeObject && objects.StateOf(c.objectAt(src)) == objects.Freed {
		return Encoded{}, nil
	}
	e, err := c.toVariant(src, depth)
	if err != nil && errors.Is(err, objects.ErrFreed) {
		return Encoded{}, nil
	}
	return e, err
}

// freedAt reports whether the value at src is a freed object, and where that was.
func (c *Codec) freedAt(src unsafe.Pointer) (address uintptr, freed bool) {
	switch c.Kind {
	case Object, Ref, Interface:
		return freedObject(c.objectAt(src))
	case Variant:
		return (*value.Variant)(src).Freed()
	case Any:
		x := *(*any)(src)
		if o, ok := x.(objects.Any); ok {
			return freedObject(objects.Unwrap(o))
		}
		if reflect.TypeOf(x) == natural[abi.TypeNil].GoType {
			// Sound: an interface holds a struct of this size by a pointer, in its second word.
			return (*value.Variant)((*[2]unsafe.Pointer)(src)[1]).Freed()
		}
	}
	return 0, false
}

func freedObject(w *objects.Wrapped) (address uintptr, freed bool) {
	if objects.StateOf(w) != objects.Freed {
		return 0, false
	}
	return objects.FormerAddress(w), true
}

// FreedOperand reports whether *x is a freed object, and if so returns the Variant that stands for it in an operation
// on a container. keyOf is the Dictionary of which it is a key, or nil. The Variant owns nothing.
func FreedOperand(x *any, keyOf *value.Words) (abi.Variant, bool) {
	address, freed := anyCodec.freedAt(unsafe.Pointer(x))
	if freed && keyOf != nil && !value.HasTypedKeys(*keyOf) {
		return value.FreedBits(address), true
	}
	return abi.Variant{Type: abi.TypeObject}, freed
}

// freedKeys holds the addresses of the freed keys in a Dictionary that is being filled.
type freedKeys map[uintptr]bool

// add returns the key for one more freed object, or false if the Dictionary has no room for it.
func (taken *freedKeys) add(address uintptr, typed bool) (abi.Variant, bool) {
	if *taken == nil {
		*taken = freedKeys{}
	}
	if typed {
		// A typed Dictionary refuses a freed key. It takes the null object, which is not the key null.
		first := len(*taken) == 0
		(*taken)[address] = true
		return abi.Variant{Type: abi.TypeObject}, first
	}
	for (*taken)[address] {
		address += 8 // The engine reused the memory of one key for another.
	}
	(*taken)[address] = true
	return value.FreedBits(address), true
}

// keyFromVariant is FromVariant for a key of a map. A freed object arrives as a value of its own that is not Alive,
// where nil would merge the entries. With hasNull, the Dictionary has the key null, and so the null object does too.
func (c *Codec) keyFromVariant(v *abi.Variant, dst unsafe.Pointer, hasNull bool) error {
	if v.Type != abi.TypeObject || c.Kind != Object && c.Kind != Any || v.Data[0] == 0 && !hasNull || value.ObjectIn(v) != nil {
		return c.FromVariant(v, dst)
	}
	t, class := objectType, objects.ClassNamed("Object")
	if c.Kind == Object {
		var err error
		if class, err = c.Class(); err != nil {
			return err
		}
		t = c.GoType.Elem()
	}
	p := reflect.New(t)
	// Sound: every class type starts with a Wrapped.
	objects.InitFreed((*objects.Wrapped)(p.UnsafePointer()), class, uintptr(v.Data[1]))
	if c.Kind == Any {
		*(*any)(dst) = p.Interface()
	} else {
		*(*unsafe.Pointer)(dst) = p.UnsafePointer()
	}
	return nil
}
