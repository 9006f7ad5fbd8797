// Package track is the debug library's account of allocations: who made each,
// whether its surroundings are intact, and what is wrong with a bad free.
package track

import (
	"bytes"
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
)

// Report prints a fault that has no caller to be returned to.
var Report = gdextension.PrintError

// A Kind is the way a block was allocated, which its release must match.
type Kind uint8

// The kinds of block.
const (
	Raw Kind = iota
	Padded
	Single
	Array
	Backing // the buffer of an arena, stack or pool
)

// Mismatch explains how to release a block of kind k. The subject names the block.
func (k Kind) Mismatch(subject string) error {
	advice := [...]string{
		Raw:     "is raw and unpadded; use its allocator's Free, or FreeStatic with pad false",
		Padded:  "is padded; use FreeStatic or ReallocStatic with pad true",
		Single:  "is a single value; use Delete or DeleteIn",
		Array:   "is an array; use DeleteArray or DeleteArrayIn",
		Backing: "belongs to an arena, stack or pool; give it back to that allocator",
	}
	return errs.New(errs.ErrMismatch, "%s %s", subject, advice[k])
}

// Fill patterns, and the most bytes of canary after a block.
const (
	Fresh     = 0xCD
	Poison    = 0xDD
	canary    = 0xFD
	MaxCanary = 16
)

// A Record describes one allocation.
type Record struct {
	P      unsafe.Pointer
	Size   int
	Tag    string
	Trace  *Trace
	Origin uint64 // for the allocator's own use
	Canary uint8  // how many bytes after the block are watched
	Kind   Kind
	Exempt bool // owned by the library, so never a leak

	serial  uint64
	freedAt *Trace
	swept   bool // released with others, by a reset or a rewind
}

// String names the block and its site.
func (r Record) String() string {
	tag := ""
	if r.Tag != "" {
		tag = fmt.Sprintf(" tagged %q", r.Tag)
	}
	return fmt.Sprintf("the %d-byte block%s allocated at %v", r.Size, tag, r.Trace)
}

// Bytes returns the block's contents.
func (r Record) Bytes() []byte { return unsafe.Slice((*byte)(r.P), r.Size) }

func (r Record) canary() []byte {
	return unsafe.Slice((*byte)(unsafe.Add(r.P, r.Size)), r.Canary)
}

// Overrun reports a write past the block's end, and repairs the canary so that
// one write is reported once.
func (r Record) Overrun() error {
	at := FirstNot(r.canary(), canary)
	if at < 0 {
		return nil
	}
	Fill(r.canary(), canary)
	return errs.New(errs.ErrCorrupt, "write past the end, at offset %d of %v", r.Size+at, r)
}

func (r Record) contains(address uintptr) bool {
	return address-uintptr(r.P) < uintptr(max(r.Size, 1))
}

// Fill sets every byte of b to v.
func Fill(b []byte, v byte) {
	if len(b) == 0 {
		return
	}
	b[0] = v
	for n := 1; n < len(b); n *= 2 {
		copy(b[n:], b[:n])
	}
}

// FirstNot returns the index of the first byte of b that is not v, or -1.
func FirstNot(b []byte, v byte) int {
	if len(b) == 0 || b[0] == v && bytes.Equal(b[1:], b[:len(b)-1]) {
		return -1
	}
	i := 0
	for i < len(b)-1 && b[i] == v {
		i++
	}
	return i
}
