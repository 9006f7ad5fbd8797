//go:build !(go1.26 && !go1.28 && linux && amd64 && !race && !gdbridge_noleaf && !gdbridge_cgo)

// Package leaf is switched off in this build, and every call goes through cgo.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// Enabled says whether Call does anything.
const Enabled = false

// Call calls nothing.
func Call(_ *abi.LeafSite, _, _, _, _ uintptr, _ unsafe.Pointer) abi.LeafOutcome {
	return abi.LeafNotRun
}

// Cgo must not be called.
func Cgo(unsafe.Pointer, *abi.Request) abi.Status { panic("leaf.Cgo is switched off") }

// Cross must not be called.
func Cross(*Site, *abi.Request) abi.Status { panic("leaf.Cross is switched off") }
