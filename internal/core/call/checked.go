package call

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/precheck"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// precheck returns an error if a method that passes a call on, or walks a container, must not have these arguments.
func (m *method) precheck(r receiver, args []abi.Variant) error {
	var target precheck.Receiver
	switch {
	case r.handle != 0:
		if err := m.checkAccess(r); err != nil {
			shim.Fail(err)
		}
		target.Object, target.Class = (*abi.Slot)(shim.Pointer(r.self)).Object, r.class
	case m.base != nil:
		// Sound: withBase holds the words for the whole call, and a Variant holds each such receiver as it is.
		target.Value = abi.Variant{Type: m.base.Type, Data: *(*[2]uint64)(shim.Pointer(r.self))}
	}
	return target.Inside(m.name, onStack(args))
}

// onStack keeps the arguments for package precheck off the heap. Sound: no rule keeps them.
func onStack(args []abi.Variant) []abi.Variant {
	return unsafe.Slice((*abi.Variant)(shim.NoEscape(unsafe.Pointer(unsafe.SliceData(args)))), len(args))
}

// checkAccess keeps the rules that read the scene tree on the threads that may.
func (m *method) checkAccess(r receiver) error {
	if !slices.Contains([]string{"SceneTree.call_group", "SceneTree.call_group_flags", "Node.propagate_call"}, m.name) {
		return nil
	}
	return checkThread(r, m.name)
}

// admits is precheck for a typed call, which has only the log for its error.
func (m *method) admits(r receiver, args unsafe.Pointer) bool {
	var list codec.List
	defer list.Drop()
	defer runtime.KeepAlive(args)
	codec.Check(m.encode(&list, args, nil))
	err := m.precheck(r, list.Variants())
	if err != nil {
		fault.Error(m.name + ": " + err.Error())
	}
	return err == nil
}

// refuse logs the error of precheck where a debug engine would log one, and returns it if the caller has an error result.
func (m *method) refuse(err error) error {
	returned := m.shim.Kind == abi.KindMethod
	if !returned || strings.Contains(m.name, "deferred") || strings.Contains(m.name, "group") {
		fault.Error(m.name + ": " + err.Error())
	}
	if !returned {
		return nil
	}
	return err
}

// Free is objects.Free for a call by name, which a release engine would make whatever the object's state.
func Free(w *objects.Wrapped) (err error) {
	defer returnPanic(&err)
	objects.Free(w)
	return nil
}

// returnPanic must be deferred directly. It turns a panic into an error result.
func returnPanic(err *error) {
	switch r := recover().(type) {
	case nil:
	case error:
		*err = r
	default:
		*err = fmt.Errorf("%v", r)
	}
}
