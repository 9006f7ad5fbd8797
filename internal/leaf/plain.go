//go:build !(go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf)

// Package leaf is switched off in this build, and every call goes through cgo.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
)

// Enabled says whether Call does anything.
const Enabled = false

// Call leaves the outcome as abi.LeafNotRun.
func Call(*abi.LeafSite, unsafe.Pointer, *abi.Leaf) {}
