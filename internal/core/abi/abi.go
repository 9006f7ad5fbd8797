// Package abi holds the types that Go and the C shims share.
package abi

import (
	"sync/atomic"
	"unsafe"
)

// Key is the argument of the root package's Open, which only this module can name.
type Key struct{ _ struct{} }

// Function is a place in the table of interface functions.
type Function int32

// Type is the type tag of a Variant.
type Type int32

// Variant has the layout of the engine's Variant; the entry point checks that it does.
// Copying one copies bits and takes no reference.
type Variant struct {
	Type Type
	_    int32
	Data [2]uint64
}

// Status says whether a shim made its call.
type Status uint32

// The statuses, as in bridge.h.
const (
	Done        Status = iota
	Closed             // The engine is not loaded, or is shutting down.
	WrongThread        // The call needs the main thread.
	Stale              // The object was freed while the call waited.
	Busy               // The engine is in the middle of calling the object.
	CalledBack         // Not an outcome yet: a callback comes first. Only the top package acts on it.
)

// Result is what a call returns. It travels by value, because a callback can
// move the caller's stack.
type Result struct {
	Words  [8]uint64
	Status Status
}

// Slot is an object's instance binding. It lives in C memory for good, so that
// the engine can mark the object freed without entering Go.
type Slot struct {
	Handle atomic.Uint64 // 0 once the object is freed.
	Object uintptr
	ID     uint64
	Flags  atomic.Uint32
	Index  uint32
}

// SlotsPerChunk is how many slots are allocated together.
const SlotsPerChunk = 1024

// The flags of a Slot, as in bridge.h.
const (
	SlotTree        = 1 << iota // A Node or SceneTree: subject to the thread guard.
	SlotRefused                 // The thread guard has refused it once.
	SlotWatched                 // Queue an event when its count next falls to 1 or 0.
	SlotSuspected               // Enter Go when its count rises to 2.
	SlotCallsOnFree             // Enter Go when it is freed.
	SlotSceneTree               // Always counts as inside the tree.
	SlotEngineOwned             // A singleton, which Free refuses. Only Go reads this.
	SlotPrivate                 // Nothing but Go pointers can lead to it. Only Go reads this.
	SlotScripted                // It has a Go script.
	SlotScriptTurn              // One more Go script has left it. The bits from here up are that count.

	SlotScriptTurns = 1<<32 - SlotScripted // They tell its script from each earlier one.
)

// EventFreed is set in a queued event whose object is gone; the other bits are the slot's index.
const EventFreed = 1 << 31

// Method describes a call to the shims. It holds no Go pointer.
type Method struct {
	Target uintptr // A method bind or a function.
	Kind   uint8
	Flags  uint8
	Result uint8
	Count  uint8
	Args   [MaxArgs]uint8 // A size in bytes, or one of the Arg constants.

	Objects uint32 // Bit i is set if argument i is an object's address, or null.
}

// MaxArgs is the most arguments that a typed call can have.
const MaxArgs = 20

// The kinds of Method.
const (
	KindMethod = iota
	KindBuiltin
	KindUtility
)

// The flags of a Method.
const (
	MethodGuarded   = 1 << iota // Refused off the main thread for a node in the tree.
	MethodForwarded             // Runs on the main thread while that is serving.
	MethodMainOnly              // Refused on any goroutine of Go's own.
	MethodReads                 // It changes nothing, so a process thread group may call it on any node.
	MethodWaits                 // It may block for long, and touches nothing that the collector reads.
	MethodFinishes              // It completes or undoes earlier work, so a closing gate still admits it.
)

// Arguments that the shim builds from a Text, and results that it prepares or unpacks.
const (
	ArgString = 0xf0 + iota
	ArgStringName
	ArgNodePath
	ResultObject
	ResultArray
	ResultDictionary
)

// Text has the layout of a Go string. With Len TextReady, Data is the engine's own value.
type Text struct {
	Data unsafe.Pointer
	Len  int
}

// TextReady marks a Text that needs no conversion.
const TextReady = -1

// InlineText is how many bytes of UTF-8 a Result can carry after its length word.
// A longer text has the length TextReady and is followed by a String to destroy.
const InlineText = 56

// LeafSite says where leaf calls run. The addresses are in C memory.
type LeafSite struct {
	MainThread uintptr // Of the main thread's id.
	State      uintptr // Of the outcome so far of the call under way.
	StackTop   uintptr
}

// LeafOutcome is how a leaf call ended.
type LeafOutcome uint32

// The outcomes, as in bridge.h.
const (
	LeafNotRun      LeafOutcome = iota // It is for the main thread only.
	LeafDone                           // The result is there.
	LeafInterrupted                    // The engine called back and was ignored, so the call has to be made again in the usual way.
)

// The flags in a virtual's number, as in bridge.h.
const (
	VirtualBatched = 1 << 62 // Queue the calls, and make them all in one crossing.
	VirtualPhysics = 1 << 61 // It is _physics_process.
	VirtualStep    = 1 << 60 // It is that or _process.
)

// The numbers of the virtuals that C answers, as in bridge.h.
const (
	VirtualIgnored      = 1 << 59
	VirtualLanguageName = 1 << 58
)

// Batched is one queued call of a process callback.
type Batched struct {
	Method   uintptr
	Instance uint64
	Delta    float64
}

// Target is one object of a bulk call.
type Target struct {
	Slot   uintptr
	Handle uint64 // The shim zeroes it if it skips the object.
}

// Closure is what a Callable knows of its Go function without entering Go. Callables with one ID are equal.
type Closure struct {
	ID            uint64
	Code          uintptr // The address of the function's code, which names it.
	ArgumentCount int64
	OwnerID       uint64
	Owner         Target // The Callable is invalid once this object is freed. It may be zero.
	Emitter       Target // The object whose signal it is connected to. It may be zero.
	ScriptTurn    uint32 // If not 0, the Callable is invalid once the owner's SlotScriptTurns are others.
}

// RefOp is an operation on a RefCounted's count.
type RefOp int32

// The operations, as in bridge.h.
const (
	RefAcquire RefOp = iota // 1 if a count was taken; 0 if the object is dying.
	RefRelease              // 1 if the object was destroyed.
	RefCount
	RefSeal // 1 if the count that it gave up was the last. The object is then dying, and awaits RefDestroy.
	RefDestroy
)

// Features says which optional callbacks a class wants.
type Features uint32

// The features, as in bridge.h.
const (
	FeatureSet Features = 1 << iota
	FeatureGet
	FeaturePropertyList
	FeatureRevert
	FeatureValidate
	FeatureToString
	FeatureNotifications          // Every notification.
	FeatureLifecycleNotifications // Only predelete, extension-reloaded and post-enter-tree.
	FeatureNode                   // The class is a Node, so its virtuals may run in a process thread group.
	FeatureEarlySets              // Without FeatureSet: only the sets that follow soon after the engine has created an object.
	FeaturePlaceholder            // Only for a script.
)

// Event is a step in the library's life.
type Event int32

// The events, as in bridge.h.
const (
	EventLoaded Event = iota
	EventInit
	EventDeinit
	EventStartup
	EventFrame
	EventShutdown
	EventPosted     // A goroutine has queued work for a main thread that is parked.
	EventReturned   // The callback that asked for this event is returning to the engine.
	EventFramesOver // The tree is about to delete its nodes. EventShutdown comes after that.
)

// Threads says whether the engine's other threads may be running scripts.
type Threads int32

// The answers, as in bridge.h.
const (
	ThreadsBusy    Threads = iota
	ThreadsUnknown         // This system cannot tell.
	ThreadsQuiet
)
