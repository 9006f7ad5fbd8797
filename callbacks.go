package gdbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
)

func variants(args unsafe.Pointer, count int64) []*abi.Variant {
	if count == 0 {
		return nil
	}
	return unsafe.Slice((**abi.Variant)(args), count)
}

//export gdbGoLifecycle
func gdbGoLifecycle(event, level int32) {
	if abi.Callbacks.Lifecycle != nil {
		abi.Callbacks.Lifecycle(abi.Event(event), level)
	}
}

//export gdbGoJob
func gdbGoJob(id uint64) { abi.Callbacks.Job(id) }

//export gdbGoObjectRevived
func gdbGoObjectRevived(index uint32) { abi.Callbacks.ObjectRevived(index) }

//export gdbGoObjectFreed
func gdbGoObjectFreed(index uint32) { abi.Callbacks.ObjectFreed(index) }

//export gdbGoCreateInstance
func gdbGoCreateInstance(classID uintptr, postInitialize bool) uintptr {
	return abi.Callbacks.CreateInstance(classID, postInitialize)
}

//export gdbGoRecreateInstance
func gdbGoRecreateInstance(classID, object uintptr) uint64 {
	return abi.Callbacks.RecreateInstance(classID, object)
}

//export gdbGoFreeInstance
func gdbGoFreeInstance(classID uintptr, instance uint64) {
	abi.Callbacks.FreeInstance(classID, instance)
}

//export gdbGoNotification
func gdbGoNotification(instance uint64, what int32, reversed bool) {
	abi.Callbacks.Notification(instance, what, reversed)
}

//export gdbGoToString
func gdbGoToString(instance uint64, out unsafe.Pointer) bool {
	return abi.Callbacks.ToString(instance, out)
}

//export gdbGoPtrcall
func gdbGoPtrcall(method uintptr, instance uint64, args, ret unsafe.Pointer) {
	abi.Callbacks.Ptrcall(method, instance, args, ret)
}

//export gdbGoCall
func gdbGoCall(method uintptr, instance uint64, args unsafe.Pointer, count int64, ret, err unsafe.Pointer) {
	abi.Callbacks.Call(method, instance, variants(args, count), (*abi.Variant)(ret), (*abi.CallError)(err))
}

//export gdbGoFindVirtual
func gdbGoFindVirtual(classID uintptr, name unsafe.Pointer, hash uint32) uintptr {
	return abi.Callbacks.FindVirtual(classID, name, hash)
}

//export gdbGoVirtual
func gdbGoVirtual(method uintptr, instance uint64, args, ret unsafe.Pointer) {
	abi.Callbacks.Virtual(method, instance, args, ret)
}

//export gdbGoBatch
func gdbGoBatch(calls unsafe.Pointer, count int64) {
	abi.Callbacks.Batch(unsafe.Slice((*abi.Batched)(calls), count))
}

//export gdbGoSet
func gdbGoSet(instance uint64, name, value unsafe.Pointer) bool {
	return abi.Callbacks.Set(instance, name, (*abi.Variant)(value))
}

//export gdbGoGet
func gdbGoGet(instance uint64, name, ret unsafe.Pointer) bool {
	return abi.Callbacks.Get(instance, name, (*abi.Variant)(ret))
}

//export gdbGoPropertyList
func gdbGoPropertyList(instance uint64, count unsafe.Pointer) uintptr {
	list, n := abi.Callbacks.PropertyList(instance)
	*(*uint32)(count) = n
	return uintptr(unsafe.Pointer(list))
}

//export gdbGoFreePropertyList
func gdbGoFreePropertyList(list unsafe.Pointer, count uint32) {
	abi.Callbacks.FreePropertyList((*abi.PropertyInfo)(list), count)
}

//export gdbGoCanRevert
func gdbGoCanRevert(instance uint64, name unsafe.Pointer) bool {
	return abi.Callbacks.CanRevert(instance, name)
}

//export gdbGoGetRevert
func gdbGoGetRevert(instance uint64, name, ret unsafe.Pointer) bool {
	return abi.Callbacks.GetRevert(instance, name, (*abi.Variant)(ret))
}

//export gdbGoValidateProperty
func gdbGoValidateProperty(instance uint64, info unsafe.Pointer) bool {
	return abi.Callbacks.ValidateProperty(instance, (*abi.PropertyInfo)(info))
}

//export gdbGoCallableCall
func gdbGoCallableCall(id uint64, args unsafe.Pointer, count int64, ret, err unsafe.Pointer) {
	abi.Callbacks.CallableCall(id, variants(args, count), (*abi.Variant)(ret), (*abi.CallError)(err))
}

//export gdbGoCallableFree
func gdbGoCallableFree(id uint64) { abi.Callbacks.CallableFree(id) }
