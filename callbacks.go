package gdbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

func variants(args unsafe.Pointer, count int64) []*abi.Variant {
	if count == 0 {
		return nil
	}
	return unsafe.Slice((**abi.Variant)(args), count)
}

//export gdbGoLifecycle
func gdbGoLifecycle(event, level int32) {
	if abi.Callbacks.Life != nil {
		abi.Callbacks.Life(abi.Event(event), level)
	}
}

//export gdbGoObjectRevived
func gdbGoObjectRevived(index uint32) { abi.Callbacks.Object.Revived(index) }

//export gdbGoObjectFreed
func gdbGoObjectFreed(index uint32) { abi.Callbacks.Object.Freed(index) }

//export gdbGoCreateInstance
func gdbGoCreateInstance(classID uintptr, postInitialize bool) uintptr {
	return abi.Callbacks.Class.Create(classID, postInitialize)
}

//export gdbGoRecreateInstance
func gdbGoRecreateInstance(classID, object uintptr) uint64 {
	return abi.Callbacks.Class.Recreate(classID, object)
}

//export gdbGoFreeInstance
func gdbGoFreeInstance(instance uint64) { abi.Callbacks.Class.Free(instance) }

//export gdbGoNotification
func gdbGoNotification(instance uint64, what int32, reversed bool) {
	abi.Callbacks.Class.Notification(instance, what, reversed)
}

//export gdbGoToString
func gdbGoToString(instance uint64, out unsafe.Pointer) bool {
	return abi.Callbacks.Class.ToString(instance, out)
}

//export gdbGoPtrcall
func gdbGoPtrcall(method uintptr, instance uint64, args, ret unsafe.Pointer) {
	abi.Callbacks.Class.Ptrcall(method, instance, args, ret)
}

//export gdbGoCall
func gdbGoCall(method uintptr, instance uint64, args unsafe.Pointer, count int64, ret, err unsafe.Pointer) {
	abi.Callbacks.Class.Call(method, instance, variants(args, count), (*abi.Variant)(ret), (*abi.CallError)(err))
}

//export gdbGoSkip
func gdbGoSkip(method uintptr, boxed bool, ret unsafe.Pointer) {
	abi.Callbacks.Class.Skip(method, boxed, ret)
}

//export gdbGoFindVirtual
func gdbGoFindVirtual(classID uintptr, name unsafe.Pointer, hash uint32) uintptr {
	return abi.Callbacks.Class.FindVirtual(classID, name, hash)
}

//export gdbGoBatch
func gdbGoBatch(calls unsafe.Pointer, count int64) {
	abi.Callbacks.Class.Batch(unsafe.Slice((*abi.Batched)(calls), count))
}

//export gdbGoSet
func gdbGoSet(instance uint64, name, value unsafe.Pointer) bool {
	return abi.Callbacks.Class.Set(instance, name, (*abi.Variant)(value))
}

//export gdbGoGet
func gdbGoGet(instance uint64, name, ret unsafe.Pointer) bool {
	return abi.Callbacks.Class.Get(instance, name, (*abi.Variant)(ret))
}

//export gdbGoPropertyList
func gdbGoPropertyList(instance uint64, count unsafe.Pointer) uintptr {
	list, n := abi.Callbacks.Class.PropertyList(instance)
	*(*uint32)(count) = n
	return uintptr(unsafe.Pointer(list))
}

//export gdbGoFreePropertyList
func gdbGoFreePropertyList(list unsafe.Pointer, count uint32) {
	abi.Callbacks.Class.FreePropertyList((*abi.PropertyInfo)(list), count)
}

//export gdbGoGetRevert
func gdbGoGetRevert(instance uint64, name, ret unsafe.Pointer) bool {
	return abi.Callbacks.Class.GetRevert(instance, name, (*abi.Variant)(ret))
}

//export gdbGoValidateProperty
func gdbGoValidateProperty(instance uint64, info unsafe.Pointer) bool {
	return abi.Callbacks.Class.ValidateProperty(instance, (*abi.PropertyInfo)(info))
}

//export gdbGoCallableCall
func gdbGoCallableCall(id uint64, args unsafe.Pointer, count int64, ret, err unsafe.Pointer) {
	abi.Callbacks.Callable.Call(id, variants(args, count), (*abi.Variant)(ret), (*abi.CallError)(err))
}

//export gdbGoCallableFree
func gdbGoCallableFree(id uint64) { abi.Callbacks.Callable.Free(id) }

//export gdbGoCallableText
func gdbGoCallableText(code uintptr) uint64 { return abi.Callbacks.Callable.Text(code) }

//export gdbGoTooDeep
func gdbGoTooDeep(depth int32, outOfStack bool) { abi.Callbacks.Calls.TooDeep(int(depth), outOfStack) }

//export gdbGoConnectAwaits
func gdbGoConnectAwaits() { abi.Callbacks.Calls.ConnectAwaits() }
