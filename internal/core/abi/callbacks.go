package abi

import "unsafe"

// Callbacks is where calls from the engine go. The root package receives them and cannot import the packages that
// answer, so each group is filled by the init function of the file named beside it, and only read afterwards.
// A callback runs on whichever thread the engine calls from, and must not let a panic out.
var Callbacks struct {
	Life     func(event Event, level int32) // internal/core/life/life.go
	Object   ObjectCallbacks                // internal/core/objects/engine.go
	Callable CallableCallbacks              // internal/core/call/closure.go
	Calls    CallCallbacks                  // internal/core/call/await.go and recursion.go
	Class    ClassCallbacks                 // classdb/callbacks.go
	Script   ScriptCallbacks                // classdb/scriptinstance.go
}

// ObjectCallbacks come from an object's instance binding, if its Slot has the flag that asks for them.
type ObjectCallbacks struct {
	Revived func(index uint32) // The engine took a count of a suspect.
	Freed   func(index uint32)
}

// CallableCallbacks come from a Callable that stands for a Go function. id is that function's handle.
type CallableCallbacks struct {
	Call func(id uint64, args []*Variant, ret *Variant, err *CallError)
	Free func(id uint64)
	Text func(code uintptr) (engineString uint64) // Of a Closure's Code. The engine takes the String over.
}

// CallCallbacks come from the shims themselves, in the middle of some other call.
type CallCallbacks struct {
	TooDeep       func(depth int, outOfStack bool) // A callback is skipped, since depth others are under way.
	ConnectAwaits func()                           // On the main thread.
}

// ClassCallbacks come from Go classes and their instances.
//
// class and method are numbers that Go chose when it registered; instance is an object's handle, or 0 for a
// static method; name points at a StringName. A script's hooks come here too, with ScriptSide set in instance.
type ClassCallbacks struct {
	Create       func(class uintptr, postInitialize bool) (object uintptr)
	Recreate     func(class, object uintptr) (instance uint64)
	Free         func(instance uint64)
	Notification func(instance uint64, what int32, reversed bool)
	ToString     func(instance uint64, out unsafe.Pointer) bool

	Ptrcall     func(method uintptr, instance uint64, args, ret unsafe.Pointer) // A typed call, or a virtual.
	Call        func(method uintptr, instance uint64, args []*Variant, ret *Variant, err *CallError)
	Skip        func(method uintptr, boxed bool, ret unsafe.Pointer) // In place of Ptrcall or Call: it only gives a result.
	FindVirtual func(class uintptr, name unsafe.Pointer, hash uint32) (method uintptr)
	Batch       func(calls []Batched)

	Set              func(instance uint64, name unsafe.Pointer, value *Variant) bool
	Get              func(instance uint64, name unsafe.Pointer, ret *Variant) bool
	PropertyList     func(instance uint64) (list *PropertyInfo, count uint32)
	FreePropertyList func(list *PropertyInfo, count uint32)
	GetRevert        func(instance uint64, name unsafe.Pointer, ret *Variant) bool // With ret nil, it only asks whether there is one.
	ValidateProperty func(instance uint64, info *PropertyInfo) bool
}
