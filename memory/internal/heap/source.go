package heap

import (
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
)

// A source is where a block's memory came from. Each block remembers its own,
// because package initialisers run before the engine is there and cleanups may
// run after it has gone.
type source uint8

const (
	fromLibc source = iota
	fromEngine
	fromUser
	fromPages
)

// Functions replaces the engine's and libc's allocators.
type Functions struct {
	Alloc   func(size int) unsafe.Pointer
	Realloc func(p unsafe.Pointer, size int) unsafe.Pointer
	Free    func(p unsafe.Pointer)
}

var (
	chosen   atomic.Pointer[Functions] // nil until the first Replace or allocation
	standard Functions
)

// Replace installs f, unless the choice has been made.
func Replace(f Functions) error {
	if f.Alloc == nil || f.Free == nil {
		return errs.New(errs.ErrInvalid, "SetFunctions needs both Alloc and Free")
	}
	if !chosen.CompareAndSwap(nil, &f) {
		return errs.New(errs.ErrInvalid, "the memory functions are already in use; call SetFunctions once, from an init function that runs before any allocation")
	}
	return nil
}

// obtain returns nil if there is no memory. It never asks the engine for padding:
// debug and release engines pad differently, and our own header does that job.
func obtain(size int) (unsafe.Pointer, source) {
	if chosen.Load() == nil {
		chosen.CompareAndSwap(nil, &standard)
	}
	if f := chosen.Load(); f != &standard {
		return f.Alloc(size), fromUser
	}
	if gdextension.Loaded() {
		// Ask again on failure: the engine may have gone in between.
		if p := gdextension.MemAlloc(uintptr(size), false); p != nil || gdextension.Loaded() {
			return p, fromEngine
		}
	}
	return shim.C.Malloc(uintptr(size)), fromLibc
}

// A debug engine adds the new size to its memory figure even when its realloc
// fails. Sizes that might fail go through its alloc, which has no such fault.
const maxEngineResize = 256 << 20

// resize returns nil, with p untouched, if the source cannot do it.
func (s source) resize(p unsafe.Pointer, size int) unsafe.Pointer {
	switch {
	case s == fromLibc:
		return shim.C.Realloc(p, uintptr(size))
	case s == fromEngine && size <= maxEngineResize:
		return gdextension.MemRealloc(p, uintptr(size), false)
	case s == fromUser && chosen.Load().Realloc != nil:
		return chosen.Load().Realloc(p, size)
	}
	return nil
}

func (s source) release(p unsafe.Pointer) {
	switch s {
	case fromLibc:
		shim.C.Free(p)
	case fromEngine:
		gdextension.MemFree(p, false) // does nothing once the engine has gone
	case fromUser:
		chosen.Load().Free(p)
	case fromPages:
		releaseGuarded(p)
	}
}
