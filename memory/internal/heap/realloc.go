package heap

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// Realloc resizes the block at p, keeping its data and element count. The result
// is aligned to MinAlign. After an error the block is as it was.
func Realloc(p unsafe.Pointer, size int, kind track.Kind) (unsafe.Pointer, error) {
	if err := Validate(size, MinAlign); err != nil {
		return nil, err
	}
	oldSize, count, err := Inspect(p, kind)
	if err != nil {
		return nil, err
	}
	request := Request{Size: size, Align: MinAlign, Count: count, Kind: kind}
	if mode.Debug() {
		// Always moving the block exposes code that keeps the old pointer.
		r, err := Ledger.Find(p, kind)
		if err == nil {
			err = damage(r)
		}
		if err != nil {
			return nil, err
		}
		request.Tag, request.Guard = r.Tag, origin(r.Origin).source() == fromPages
	} else if moved := resizeAtSource(p, size); moved != nil {
		account(size-oldSize, 0)
		return moved, nil
	}
	moved, err := create(request)
	if err != nil {
		return nil, err
	}
	copy(unsafe.Slice((*byte)(moved), size), unsafe.Slice((*byte)(p), oldSize))
	if _, err := destroy(p, kind); err != nil {
		track.Report(err.Error()) // another goroutine has freed or damaged it meanwhile
	}
	account(size-oldSize, 0)
	return moved, nil
}

// resizeAtSource returns nil if the block must be moved by hand.
func resizeAtSource(p unsafe.Pointer, size int) unsafe.Pointer {
	h := *headerOf(p)
	if h.origin.offset() != headerSize {
		return nil
	}
	headerOf(p).seal = ^h.seal // in case the block moves and leaves this behind
	raw := h.origin.source().resize(unsafe.Add(p, -headerSize), headerSize+size)
	if raw == nil {
		headerOf(p).seal = h.seal
		return nil
	}
	moved := unsafe.Add(raw, headerSize)
	writeHeader(moved, h.origin, size, h.count)
	return moved
}
