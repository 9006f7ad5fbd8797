package gdbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// NewScriptTable copies a script's members, whose names must all differ. It returns 0 when memory runs out.
func (shims) NewScriptTable(features abi.Features, members []abi.Member) uintptr {
	return uintptr(C.gdb_new_script_table(C.uint32_t(features), (*C.char)(unsafe.Pointer(unsafe.SliceData(members))), C.uint32_t(len(members))))
}

// NewScriptInstance returns an instance for the engine to own, which takes over one count of script.
func (shims) NewScriptInstance(table uintptr, handle uint64, owner, script, language uintptr) uintptr {
	return uintptr(C.gdb_new_script_instance(C.uintptr_t(table), C.uint64_t(handle), C.uintptr_t(owner), C.uintptr_t(script), C.uintptr_t(language)))
}
