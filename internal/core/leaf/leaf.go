//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf

// Package leaf calls C without telling Go's scheduler, on a stack of its own.
//
// It relies on the runtime leaving alone a goroutine that a signal finds in code that is
// not Go's, and on runtime.cgocall. Neither is a promise of Go's, so the build tags name just what is tested.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// Enabled says whether Call does anything.
const Enabled = true

// Call runs the C function with the last four arguments on the site's stack if the caller is on the main thread.
// The goroutine's stack cannot move meanwhile, so result may be on it. The function must neither block nor enter Go.
//
//go:noescape
func Call(site *abi.LeafSite, function, a, b, c uintptr, result unsafe.Pointer) abi.LeafOutcome

// Cgo is an ordinary call into C, less the wrappers that cgo generates, for a function that takes the frame
// and returns a status. The function must not read the frame once it may have entered Go, which can move it.
//
//go:linkname Cgo runtime.cgocall
//go:noescape
func Cgo(function unsafe.Pointer, frame *abi.VoidCall) abi.Status
