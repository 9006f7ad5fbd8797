package abi

import "unsafe"

// Callbacks is where calls from the engine go. Upper layers fill it in from
// their init functions. A callback must not let a panic out.
//
// class, method and id are numbers that Go chose when it registered; instance is
// an object's handle, or 0 for a static method; name points at a StringName.
var Callbacks struct {
	Lifecycle func(event Event, level int32)
	Job       func(id uint64)

	ObjectRevived func(index uint32)
	ObjectFreed   func(index uint32)

	CreateInstance   func(class uintptr, postInitialize bool) (object uintptr)
	RecreateInstance func(class, object uintptr) (instance uint64)
	FreeInstance     func(class uintptr, instance uint64)
	Notification     func(instance uint64, what int32, reversed bool)
	ToString         func(instance uint64, out unsafe.Pointer) bool

	Ptrcall     func(method uintptr, instance uint64, args, ret unsafe.Pointer)
	Call        func(method uintptr, instance uint64, args []*Variant, ret *Variant, err *CallError)
	FindVirtual func(class uintptr, name unsafe.Pointer, hash uint32) (method uintptr)
	Virtual     func(method uintptr, instance uint64, args, ret unsafe.Pointer)
	Batch       func(calls []Batched)

	Set              func(instance uint64, name unsafe.Pointer, value *Variant) bool
	Get              func(instance uint64, name unsafe.Pointer, ret *Variant) bool
	PropertyList     func(instance uint64) (list *PropertyInfo, count uint32)
	FreePropertyList func(list *PropertyInfo, count uint32)
	CanRevert        func(instance uint64, name unsafe.Pointer) bool
	GetRevert        func(instance uint64, name unsafe.Pointer, ret *Variant) bool
	ValidateProperty func(instance uint64, info *PropertyInfo) bool

	CallableCall func(id uint64, args []*Variant, ret *Variant, err *CallError)
	CallableFree func(id uint64)
}
