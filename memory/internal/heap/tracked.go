package heap

import (
	"errors"
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

const (
	// maxFill bounds fill patterns, so that a huge block's pages stay untouched.
	maxFill = 64 << 10

	// A source gives a freed address straight back, which would let a second free
	// release the new block. Holding freed blocks back would falsify the engine's
	// memory figure, so each block has several places to start instead.
	places        = 4
	maxPlaceAlign = 256
)

func createTracked(r Request) (unsafe.Pointer, error) {
	record := track.Record{Size: r.Size, Tag: r.Tag, Kind: r.Kind, Exempt: r.Exempt, Trace: track.Here(track.Deep)}
	var o origin
	var err error
	if r.Guard {
		var gap int
		record.P, gap, err = allocGuarded(r, record.Trace)
		record.Canary, o = uint8(min(gap, track.MaxCanary)), makeOrigin(0, fromPages, r.Kind)
	} else {
		record.P, o, err = carveUnused(r)
		if r.Spare == 0 {
			record.Canary = track.MaxCanary
		}
	}
	if err != nil {
		return nil, err
	}
	record.Origin = uint64(o)
	writeHeader(record.P, o, r.Size, r.Count)
	track.Fill(record.Bytes()[:min(r.Size, maxFill)], track.Fresh)
	Ledger.Add(record)
	return record.P, nil
}

// carveUnused starts the block at the place that has been out of use for longest.
func carveUnused(r Request) (unsafe.Pointer, origin, error) {
	step := max(r.Align, MinAlign)
	if step > maxPlaceAlign {
		step = 0
	}
	p, offset, from, err := carve(r, (places-1)*step+r.Spare+track.MaxCanary)
	if err != nil {
		return nil, 0, err
	}
	shift, oldest := 0, Ledger.LastUse(p)
	for at := step; at < places*step && oldest > 0; at += step {
		if used := Ledger.LastUse(unsafe.Add(p, at)); used < oldest {
			shift, oldest = at, used
		}
	}
	return unsafe.Add(p, shift), makeOrigin(offset+shift, from, r.Kind), nil
}

// destroyTracked trusts the record, not the header, which may have been overwritten.
func destroyTracked(p unsafe.Pointer, kind track.Kind) (size int, err error) {
	r, err := Ledger.Remove(p, kind)
	if err != nil {
		return 0, err
	}
	err = damage(r)
	track.Fill(r.Bytes()[:min(r.Size, maxFill)], track.Poison)
	o := origin(r.Origin)
	o.source().release(unsafe.Add(p, -o.offset()))
	return r.Size, err
}

// damage reports and repairs writes on either side of a block.
func damage(r track.Record) error {
	err := r.Overrun()
	h, o := headerOf(r.P), origin(r.Origin)
	count := h.count
	if r.Kind != track.Padded && r.Kind != track.Array {
		count = 0
	}
	if *h != (header{o, sealFor(r.P, o, uint64(r.Size)), uint64(r.Size), count}) {
		writeHeader(r.P, o, r.Size, count)
		err = errors.Join(err, errs.New(errs.ErrCorrupt, "write before the start of %v", r))
	}
	return err
}
