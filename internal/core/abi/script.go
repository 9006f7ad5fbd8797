package abi

import "unsafe"

// ScriptSide is set in the handle that a hook gets, if the call is for the object's script. No index reaches that bit.
const ScriptSide = 1 << 31

// A Member is what a script has under one name. Its numbers are those of methods, or 0.
type Member struct {
	Name                   uint64 // A StringName that lasts until exit.
	Method, Getter, Setter uintptr
	Flags                  uint8
	Type                   uint8 // Of a property.
	ArgumentCount          int32
}

// The flags of a Member, as in bridge.h.
const (
	MemberProperty      = 1 << iota // Type is set.
	MemberReadable                  // Reading it is for ScriptCallbacks.Member.
	MemberOffered                   // ClassCallbacks.Set comes before its setter.
	MemberNodeVirtual               // It may run in a process thread group.
	MemberFindsNodes                // ScriptCallbacks.Ready comes before its method.
	MemberChangesScript             // Using it is refused while the script is being removed.
)

// ScriptCallbacks are those that a script has beside the ClassCallbacks. instance has ScriptSide set.
type ScriptCallbacks struct {
	Ready          func(instance uint64)
	Member         func(instance uint64, name unsafe.Pointer, ret *Variant) // Reads a constant, a signal or a method.
	MethodList     func(instance uint64) (list *MethodInfo, count uint32)
	FreeMethodList func(list *MethodInfo, count uint32)
	End            func(instance uint64) // The script is leaving an object that lives on.
}
