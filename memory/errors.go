package memory

import "github.com/gdbridge/gdbridge/memory/internal/errs"

// Every error and panic of this package wraps one of these. Unless it is
// ErrCorrupt or ErrLeak, or comes from a reset, the failed call changed nothing.
var (
	// ErrInvalid is a negative or overflowing size, a bad alignment, a closed
	// allocator or another bad argument.
	ErrInvalid = errs.ErrInvalid
	// ErrOutOfMemory means that the system or the allocator has no room.
	ErrOutOfMemory = errs.ErrOutOfMemory
	// ErrPointers is a type that contains Go pointers; see [CheckType].
	ErrPointers = errs.ErrPointers
	// ErrDoubleFree is a second release of one block.
	ErrDoubleFree = errs.ErrDoubleFree
	// ErrForeign is a pointer that is not a live block of the allocator. A release
	// library also gives it where a debug library could be more exact.
	ErrForeign = errs.ErrForeign
	// ErrMismatch is a release with the wrong function, pad flag, type, allocator or order.
	ErrMismatch = errs.ErrMismatch
	// ErrCorrupt is a write outside a block. A free that finds one still frees the block.
	ErrCorrupt = errs.ErrCorrupt
	// ErrStale is a use of memory after it was freed, reset or rewound.
	ErrStale = errs.ErrStale
	// ErrLeak means that blocks are live where none should be.
	ErrLeak = errs.ErrLeak
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}
