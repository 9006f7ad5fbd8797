// Package bind is the one way in which Go finds an engine method and tells the shims how to call it.
//
// A method is given by a generated description, such as "Node2D.set_position 743155724 void Vector2": the name, the
// hash of the signature, the result and the arguments. Package call builds the public methods on [Find], and converts
// their values. The runtime's own calls use a [Method] from methods.gen.go, with values in the engine's form.
package bind

import (
	"fmt"
	"strings"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// A Method is an engine method that the runtime itself calls. It is found on first use, from any thread.
type Method struct {
	Description string

	kind  uint8
	found atomic.Pointer[abi.Method]
}

// Call calls m on this thread, with no check of the receiver, which is an object's address or a built-in value's.
// Each argument points at a value in the engine's form, or for a text type at a Go string. The caller owns the result.
func (m *Method) Call(self uintptr, args ...unsafe.Pointer) (result abi.Result) {
	found := m.found.Load()
	if found == nil {
		_, first := Find(m.Description, m.kind)
		m.found.CompareAndSwap(nil, &first) // The first one stays, since C holds its address during a call.
		found = m.found.Load()
	}
	shim.C.Call(found, self, 0, unsafe.Pointer(unsafe.SliceData(args)), &result)
	shim.Check(result.Status)
	return result
}

// Find looks up the method of a description, and fails if there is no engine or it lacks the method.
func Find(description string, kind uint8) (Signature, abi.Method) {
	s, err := Parse(description)
	if err != nil {
		shim.Fail(err)
	}
	if shim.C.Library() == 0 {
		shim.Fail(fmt.Errorf("%s: %w", s.Name, shim.ErrNoEngine))
	}
	m := s.layout()
	if m.Kind, m.Target = kind, s.target(kind); m.Target == 0 {
		shim.Fail(fmt.Errorf("this build of the engine has no %s with the signature that gdbridge knows: use a standard "+
			"build of Godot 4.6 or later, and call editor methods only in the editor", s.Name))
	}
	return s, m
}

func (s *Signature) target(kind uint8) uintptr {
	owner, member, _ := strings.Cut(s.Name, ".")
	names := [2]uint64{text.New(abi.TypeStringName, owner), text.New(abi.TypeStringName, member)}
	defer text.Drop(abi.TypeStringName, names[0])
	defer text.Drop(abi.TypeStringName, names[1])
	switch kind {
	case abi.KindBuiltin:
		return shim.Call(abi.FnVariantGetPtrBuiltinMethod, uintptr(s.Receiver()), uintptr(unsafe.Pointer(&names[1])), uintptr(s.Hash))
	case abi.KindUtility:
		return shim.Call(abi.FnVariantGetPtrUtilityFunction, uintptr(unsafe.Pointer(&names[0])), uintptr(s.Hash))
	}
	return shim.Call(abi.FnClassdbGetMethodBind, uintptr(unsafe.Pointer(&names[0])), uintptr(unsafe.Pointer(&names[1])), uintptr(s.Hash))
}
