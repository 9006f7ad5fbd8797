// Package gdextension is the typed view of the engine's extension interface:
// its version, its initialisation levels and main loop, its allocator and its log.
//
// Most programs need only package godot. Everything here is safe for concurrent
// use, and safe to call with no engine loaded.
package gdextension

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// ErrNoEngine matches the panic of an engine call made before the engine loaded the library or after it let go.
var ErrNoEngine = shim.ErrNoEngine

// Version is a version of the engine.
type Version struct {
	Major, Minor, Patch int
	Name                string // In full, such as "Godot Engine v4.6.3.stable.official".
}

// String returns the three numbers, such as "4.6.3".
func (v Version) String() string { return fmt.Sprintf("%d.%d.%d", v.Major, v.Minor, v.Patch) }

// AtLeast reports whether v is major.minor or later.
func (v Version) AtLeast(major, minor int) bool {
	return v.Major > major || v.Major == major && v.Minor >= minor
}

// EngineVersion returns the running engine's version, or the zero Version if there is none.
func EngineVersion() Version {
	var v Version
	v.Major, v.Minor, v.Patch, v.Name = shim.C.Version()
	return v
}

// MemAlloc returns uncleared, untracked memory from the engine's allocator, or
// nil if there is no memory or no engine. With pad, the eight bytes before the
// block are the caller's too. Package memory is the safe way to use it.
func MemAlloc(size uintptr, pad bool) unsafe.Pointer { return shim.C.MemAlloc(size, pad) }

// MemRealloc resizes a block from MemAlloc, with the same pad. It allocates if
// p is nil and frees if size is 0. If it fails it returns nil and leaves p valid.
func MemRealloc(p unsafe.Pointer, size uintptr, pad bool) unsafe.Pointer {
	return shim.C.MemRealloc(p, size, pad)
}

// MemFree frees a block from MemAlloc, with the same pad. It does nothing if p is nil or the engine is gone.
func MemFree(p unsafe.Pointer, pad bool) { shim.C.MemFree(p, pad) }

// PrintError writes an error with the caller's file and line to the engine's
// log, or to standard error if there is no engine.
func PrintError(message string) { fault.Error(message) }

// PrintWarning is PrintError for a warning.
func PrintWarning(message string) { fault.Warning(message) }
