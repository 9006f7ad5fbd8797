//go:build !amd64 || race

// Package ordered has stores that other threads see only after all earlier writes, and that promise no more.
// On amd64 every store is such a one, where sync/atomic's also stall the processor.
package ordered

import "sync/atomic"

// Store32 sets an atomic word.
func Store32(p *atomic.Int32, v int32) { p.Store(v) }

// StoreWord is Store32 for a word that is read with atomic.LoadUint32.
func StoreWord(p *uint32, v uint32) { atomic.StoreUint32(p, v) }

// Clear sets an atomic pointer to nil.
func Clear[T any](p *atomic.Pointer[T]) { p.Store(nil) }
