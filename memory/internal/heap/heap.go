// Package heap allocates counted blocks from the engine, libc or the user's
// functions. It is safe for concurrent use.
package heap

import (
	"errors"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Limits on requests. With them no sum of sizes can overflow.
const (
	MinAlign = 16 // what every source gives
	MaxAlign = 1 << 30
	MaxSize  = 1 << 48
)

// Ledger lists the live blocks. It stays empty in a release library.
var Ledger = track.Open("the heap")

var usage, peak, blocks atomic.Int64

// Usage returns the bytes requested by live blocks.
func Usage() int64 { return usage.Load() }

// Peak returns the highest Usage so far.
func Peak() int64 { return max(peak.Load(), usage.Load()) }

// Blocks returns the number of live blocks.
func Blocks() int64 { return blocks.Load() }

func account(bytes, count int) {
	blocks.Add(int64(count))
	now := usage.Add(int64(bytes))
	for old := peak.Load(); now > old && !peak.CompareAndSwap(old, now); {
		old = peak.Load()
	}
}

// A Request describes a block to allocate.
type Request struct {
	Size, Align int
	Count       uint64 // the header's element count
	Kind        track.Kind

	// The rest matters only in a debug library.
	Tag    string
	Spare  int // uncounted bytes after Size, in place of the canary
	Guard  bool
	Exempt bool
}

// Validate checks a size and an alignment.
func Validate(size, align int) error {
	switch {
	case size < 0:
		return errs.New(errs.ErrInvalid, "size %d is negative", size)
	case size > MaxSize:
		return errs.New(errs.ErrInvalid, "size %d overflows the address space", size)
	case align <= 0 || align&(align-1) != 0 || align > MaxAlign:
		return errs.New(errs.ErrInvalid, "alignment %d is not a power of two from 1 to %d", align, MaxAlign)
	}
	return nil
}

// Alloc returns the data of a new block.
func Alloc(r Request) (unsafe.Pointer, error) {
	if err := Validate(r.Size, r.Align); err != nil {
		return nil, err
	}
	p, err := create(r)
	if err == nil {
		account(r.Size, 1)
	}
	return p, err
}

func create(r Request) (unsafe.Pointer, error) {
	if mode.Debug() {
		return createTracked(r)
	}
	p, offset, from, err := carve(r, 0)
	if err == nil {
		writeHeader(p, makeOrigin(offset, from, r.Kind), r.Size, r.Count)
	}
	return p, err
}

// carve obtains room for a header, aligned data and extra bytes after it.
func carve(r Request, extra int) (p unsafe.Pointer, offset int, from source, err error) {
	align := max(r.Align, MinAlign)
	raw, from := obtain(headerSize + align - MinAlign + max(r.Size, 1) + extra)
	if raw == nil {
		return nil, 0, 0, errs.New(errs.ErrOutOfMemory, "cannot allocate %d bytes with %d in use", r.Size, Usage())
	}
	if uintptr(raw)%MinAlign != 0 {
		from.release(raw)
		return nil, 0, 0, errs.New(errs.ErrInvalid, "the Alloc function returned %p; it must align to %d bytes", raw, MinAlign)
	}
	offset = headerSize + int(-(uintptr(raw)+uintptr(headerSize))&uintptr(align-1))
	return unsafe.Add(raw, offset), offset, from, nil
}

// Inspect returns the size and element count of the block at p, if it can be freed as kind.
func Inspect(p unsafe.Pointer, kind track.Kind) (size int, count uint64, err error) {
	if !mode.Debug() {
		h, err := readHeader(p, kind)
		return int(h.size), h.count, err
	}
	r, err := Ledger.Find(p, kind)
	if err != nil {
		return 0, 0, err
	}
	return r.Size, headerOf(p).count, nil
}

// Free releases the block at p. After ErrCorrupt it is freed; after any other
// error nothing has changed.
func Free(p unsafe.Pointer, kind track.Kind) error {
	size, err := destroy(p, kind)
	if err == nil || errors.Is(err, errs.ErrCorrupt) {
		account(-size, -1)
	}
	return err
}

func destroy(p unsafe.Pointer, kind track.Kind) (size int, err error) {
	if mode.Debug() {
		return destroyTracked(p, kind)
	}
	h, err := readHeader(p, kind)
	if err != nil {
		return 0, err
	}
	headerOf(p).seal = ^h.seal
	h.origin.source().release(unsafe.Add(p, -h.origin.offset()))
	return int(h.size), nil
}
