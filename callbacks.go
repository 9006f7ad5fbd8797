package gdbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

//export gdbGoServe
func gdbGoServe(message uintptr) { serve((*abi.Message)(abi.Pointer(message))) }

// serve passes a call from the engine on to its place in abi.Callbacks.
func serve(m *abi.Message) {
	a, to := &m.Args, &abi.Callbacks
	switch m.Kind {
	case C.GDB_ON_PTRCALL:
		to.Class.Ptrcall(uintptr(a[0]), a[1], pointer(a[2]), pointer(a[3]))
	case C.GDB_ON_CALL:
		to.Class.Call(uintptr(a[0]), a[1], variants(a[2], a[3]), variant(a[4]), (*abi.CallError)(pointer(a[5])))
	case C.GDB_ON_NOTIFICATION:
		to.Class.Notification(a[0], int32(a[1]), a[2] != 0)
	case C.GDB_ON_CALLABLE_CALL:
		to.Callable.Call(a[0], variants(a[1], a[2]), variant(a[3]), (*abi.CallError)(pointer(a[4])))
	case C.GDB_ON_LIFECYCLE:
		if to.Life != nil {
			to.Life(abi.Event(a[0]), int32(a[1]))
		}
	case C.GDB_ON_OBJECT_REVIVED:
		to.Object.Revived(uint32(a[0]))
	case C.GDB_ON_OBJECT_FREED:
		to.Object.Freed(uint32(a[0]))
	case C.GDB_ON_CREATE:
		m.Result = uint64(to.Class.Create(uintptr(a[0]), a[1] != 0))
	case C.GDB_ON_RECREATE:
		m.Result = to.Class.Recreate(uintptr(a[0]), uintptr(a[1]))
	case C.GDB_ON_FREE:
		to.Class.Free(a[0])
	case C.GDB_ON_TO_STRING:
		m.Result = bit(to.Class.ToString(a[0], pointer(a[1])))
	case C.GDB_ON_SKIP:
		to.Class.Skip(uintptr(a[0]), a[1] != 0, pointer(a[2]))
	case C.GDB_ON_FIND_VIRTUAL:
		m.Result = uint64(to.Class.FindVirtual(uintptr(a[0]), pointer(a[1]), uint32(a[2])))
	case C.GDB_ON_BATCH:
		to.Class.Batch(unsafe.Slice((*abi.Batched)(pointer(a[0])), a[1]))
	case C.GDB_ON_SET:
		m.Result = bit(to.Class.Set(a[0], pointer(a[1]), variant(a[2])))
	case C.GDB_ON_GET:
		m.Result = bit(to.Class.Get(a[0], pointer(a[1]), variant(a[2])))
	case C.GDB_ON_PROPERTY_LIST:
		list, count := to.Class.PropertyList(a[0])
		m.Result, *(*uint32)(pointer(a[1])) = uint64(uintptr(unsafe.Pointer(list))), count
	case C.GDB_ON_FREE_PROPERTY_LIST:
		to.Class.FreePropertyList((*abi.PropertyInfo)(pointer(a[0])), uint32(a[1]))
	case C.GDB_ON_GET_REVERT:
		m.Result = bit(to.Class.GetRevert(a[0], pointer(a[1]), variant(a[2])))
	case C.GDB_ON_VALIDATE_PROPERTY:
		m.Result = bit(to.Class.ValidateProperty(a[0], (*abi.PropertyInfo)(pointer(a[1]))))
	case C.GDB_ON_SCRIPT_READY:
		to.Script.Ready(a[0])
	case C.GDB_ON_SCRIPT_MEMBER:
		to.Script.Member(a[0], pointer(a[1]), variant(a[2]))
	case C.GDB_ON_METHOD_LIST:
		list, count := to.Script.MethodList(a[0])
		m.Result, *(*uint32)(pointer(a[1])) = uint64(uintptr(unsafe.Pointer(list))), count
	case C.GDB_ON_FREE_METHOD_LIST:
		to.Script.FreeMethodList((*abi.MethodInfo)(pointer(a[0])), uint32(a[1]))
	case C.GDB_ON_SCRIPT_END:
		to.Script.End(a[0])
	case C.GDB_ON_CALLABLE_FREE:
		to.Callable.Free(a[0])
	case C.GDB_ON_CALLABLE_TEXT:
		m.Result = to.Callable.Text(uintptr(a[0]))
	case C.GDB_ON_TOO_DEEP:
		to.Calls.TooDeep(int(a[0]), a[1] != 0)
	case C.GDB_ON_CONNECT_AWAITS:
		to.Calls.ConnectAwaits()
	}
}

func pointer(address uint64) unsafe.Pointer { return abi.Pointer(uintptr(address)) }

func variant(address uint64) *abi.Variant { return (*abi.Variant)(pointer(address)) }

func variants(address, count uint64) []*abi.Variant {
	if count == 0 {
		return nil
	}
	return unsafe.Slice((**abi.Variant)(pointer(address)), count)
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
