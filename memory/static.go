package memory

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// The header of a padded block, which starts DataOffset bytes before the pointer
// that [AllocStatic] returns.
const (
	SizeOffset    = 0  // a uint64: the block's size in bytes; read only
	ElementOffset = 8  // a uint64 for the caller's element count; starts at 0
	DataOffset    = 16 // the data
)

// AllocStatic returns size uninitialised bytes, aligned to 16, which the caller
// must give to [FreeStatic] with the same pad. If pad is true, a header lies
// before them; see [DataOffset]. Never store a Go pointer in them.
func AllocStatic(size int, pad bool) (unsafe.Pointer, error) {
	return heap.Alloc(heap.Request{Size: size, Align: heap.MinAlign, Kind: staticKind(pad)})
}

// ReallocStatic resizes a block and returns its new address. It keeps the data
// and the header's element count. A nil p allocates; a size of 0 frees and
// returns nil. If a resize fails, p is still valid.
func ReallocStatic(p unsafe.Pointer, size int, pad bool) (unsafe.Pointer, error) {
	switch {
	case size == 0:
		return nil, FreeStatic(p, pad)
	case p == nil:
		return AllocStatic(size, pad)
	}
	return heap.Realloc(p, size, staticKind(pad))
}

// FreeStatic releases a block from [AllocStatic] or [ReallocStatic]. A nil p does nothing.
func FreeStatic(p unsafe.Pointer, pad bool) error {
	if p == nil {
		return nil
	}
	return heap.Free(p, staticKind(pad))
}

func staticKind(pad bool) track.Kind {
	if pad {
		return track.Padded
	}
	return track.Raw
}

// Functions are replacements for the allocator beneath this package. They must be
// safe for concurrent use, return memory outside Go's heap aligned to 16 bytes, and
// return nil when there is none.
type Functions struct {
	Alloc func(size int) unsafe.Pointer
	// Realloc is optional. When it returns nil it must leave p as it was.
	Realloc func(p unsafe.Pointer, size int) unsafe.Pointer
	Free    func(p unsafe.Pointer)
}

// SetFunctions makes f the source of all memory, in place of the engine and libc.
// Counting and tracking go on as before. It fails after the first allocation, and
// when called twice.
func SetFunctions(f Functions) error { return heap.Replace(heap.Functions(f)) }
