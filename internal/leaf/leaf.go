//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf

// Package leaf calls C without telling Go's scheduler, on a stack of its own.
//
// It relies on the runtime leaving alone a goroutine that a signal finds in code that is
// not Go's. That is no promise of Go's, so the build tags name just what is tested.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
)

// Enabled says whether Call does anything.
const Enabled = true

// Call runs the C function on the site's stack if the caller is on the main thread.
// The goroutine's stack cannot move meanwhile, so call may be on it. The function must neither block nor enter Go.
//
//go:noescape
func Call(site *abi.LeafSite, function unsafe.Pointer, call *abi.Leaf)
