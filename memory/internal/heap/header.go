package heap

import (
	"fmt"
	"runtime/debug"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// A header lies just before the data of every block. Its last 16 bytes are the
// padded header of the public API. Unpadded blocks have them too, so a wrong pad
// flag is an error in every build instead of a corrupt heap.
type header struct {
	origin origin
	seal   uint64
	size   uint64
	count  uint64 // the caller's, in a padded block
}

const headerSize = int(unsafe.Sizeof(header{}))

// An origin packs the distance from the source's pointer to the data, the source and the kind.
type origin uint64

func makeOrigin(offset int, from source, kind track.Kind) origin {
	return origin(offset)<<16 | origin(from)<<8 | origin(kind)
}

func (o origin) offset() int      { return int(o >> 16) }
func (o origin) source() source   { return source(o >> 8) }
func (o origin) kind() track.Kind { return track.Kind(o) }

//go:nocheckptr
func headerOf(p unsafe.Pointer) *header { return (*header)(unsafe.Add(p, -headerSize)) }

// sealFor ties a header to its address, so that other bytes do not pass for one.
func sealFor(p unsafe.Pointer, o origin, size uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	return ((uint64(uintptr(p))*odd^uint64(o))*odd ^ size) * odd
}

func writeHeader(p unsafe.Pointer, o origin, size int, count uint64) {
	*headerOf(p) = header{o, sealFor(p, o, uint64(size)), uint64(size), count}
}

// readHeader is a release library's only check of a pointer. The pointer may be
// anything, so a fault while reading is an answer too.
//
//go:nocheckptr
//go:norace
func readHeader(p unsafe.Pointer, kind track.Kind) (h header, err error) {
	previous := debug.SetPanicOnFault(true)
	defer func() {
		debug.SetPanicOnFault(previous)
		if recover() != nil {
			err = notABlock(p)
		}
	}()
	if uintptr(p)%MinAlign != 0 {
		return h, notABlock(p)
	}
	h = *headerOf(p)
	if h.seal != sealFor(p, h.origin, h.size) {
		return h, notABlock(p)
	}
	if h.origin.kind() != kind {
		return h, h.origin.kind().Mismatch(fmt.Sprintf("the %d-byte block at %p", h.size, p))
	}
	return h, nil
}

func notABlock(p unsafe.Pointer) error {
	return errs.New(errs.ErrForeign, "%p is not a live block of the heap; a debug build tells why", p)
}
