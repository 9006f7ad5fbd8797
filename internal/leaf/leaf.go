//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf

// Package leaf calls C without entering Go's scheduler. This file is the module's only
// use of the runtime's internals, so its build tags name just what is tested.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
)

// Enabled says whether Call does anything.
const Enabled = true

//go:linkname asmcgocall runtime.asmcgocall
//go:noescape
func asmcgocall(function, argument unsafe.Pointer) int32

// Call runs a C function on the thread's system stack. The goroutine's stack
// cannot move meanwhile, so call may be on it. The function must neither block nor enter Go.
func Call(function unsafe.Pointer, call *abi.Leaf) { asmcgocall(function, unsafe.Pointer(call)) }
