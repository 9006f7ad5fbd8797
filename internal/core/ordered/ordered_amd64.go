//go:build !race

// Package ordered has stores that other threads see only after all earlier writes, and that promise no more.
// On amd64 every store is such a one, as long as the compiler cannot move it: so none of these is inlined.
package ordered

import (
	"sync/atomic"
	"unsafe"
)

// Store32 sets an atomic word.
func Store32(p *atomic.Int32, v int32) { StoreWord((*uint32)(unsafe.Pointer(p)), uint32(v)) }

// StoreWord is Store32 for a word that is read with atomic.LoadUint32.
//
//go:noinline
func StoreWord(p *uint32, v uint32) { *p = v }

// Clear sets an atomic pointer to nil.
//
//go:noinline
func Clear[T any](p *atomic.Pointer[T]) { *(**T)(unsafe.Pointer(p)) = nil }
