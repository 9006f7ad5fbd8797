//go:build go1.26 && !go1.28 && linux && amd64 && !race && !gdbridge_noleaf && !gdbridge_cgo

// Package leaf holds the quick ways between Go and C, and with them all the uses of Go's runtime that a game makes.
//
// It relies on the runtime leaving alone a goroutine that a signal finds in code that is not Go's, and on three of
// its functions. Neither is a promise of Go's, so the build tags name just what is tested.
package leaf

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// Enabled says whether Call does anything.
const Enabled = true

// Call runs the C function with the last four arguments, without telling Go's scheduler, on the site's stack if the caller is on the main thread.
// The goroutine's stack cannot move meanwhile, so result may be on it. The function must neither block nor enter Go.
//
//go:noescape
func Call(site *abi.LeafSite, function, a, b, c uintptr, result unsafe.Pointer) abi.LeafOutcome

// Cgo is an ordinary call into C, less the wrappers that cgo generates, for a function that takes the frame
// and returns a status. The function must not read the frame once it may have entered Go, which can move it.
//
//go:linkname Cgo runtime.cgocall
//go:noescape
func Cgo(function unsafe.Pointer, frame *abi.Request) abi.Status

// Cross is gdb_cross and the loop that serves its callbacks. With no request, it serves until told to stop.
//
// A wait in a call to C does the same. But each callback then returns from four calls and makes them again, which the
// processor mispredicts eight times. To the scheduler this wait is a system call. To the signal handlers the thread is
// meanwhile one that Go has never seen, so a crash in the engine goes to the engine's handler.
//
//go:noescape
func Cross(site *Site, request *abi.Request) abi.Status

// The assembly sees only this package's names.
//
//nolint:unused // It uses them.
type (
	turns   abi.Turns
	context abi.Context
)

const goRuns, calledBack = abi.GoRuns, abi.CalledBack //nolint:unused // The assembly uses them.

// Assembly outside the runtime can name only the wrappers of these, so it calls them as values.
var enter, exit = entersyscall, exitsyscall //nolint:unused // The assembly uses them.

//go:linkname entersyscall runtime.entersyscall
func entersyscall()

//go:linkname exitsyscall runtime.exitsyscall
func exitsyscall()
