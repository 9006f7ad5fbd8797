package memory

import (
	"errors"
	"fmt"
	"iter"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/mode"
	"github.com/gdbridge/gdbridge/memory/internal/errs"
	"github.com/gdbridge/gdbridge/memory/internal/heap"
	"github.com/gdbridge/gdbridge/memory/internal/track"
)

// A region is the heap block behind an arena, stack or pool. The zero region is closed.
type region struct {
	_      [0]sync.Mutex // makes vet report copies
	base   unsafe.Pointer
	length int    // bytes at base, the debug library's spare ones included
	name   string // for errors

	// Only a debug library has these. Every byte below poisoned that is outside
	// a live block and its canary holds track.Poison.
	ledger   *track.Ledger
	poisoned int
}

func (r *region) open(noun string, request heap.Request) error {
	request.Kind = track.Backing
	base, err := heap.Alloc(request)
	if err != nil {
		return err
	}
	r.base, r.length, r.name = base, request.Size, fmt.Sprintf("%s %q", noun, request.Tag)
	if mode.Debug() {
		r.length += request.Spare
		r.ledger = track.Open(r.name)
	}
	return nil
}

func (r *region) close() error {
	if r.base == nil {
		return nil
	}
	var err error
	if r.ledger != nil {
		err = r.ledger.Sweep(nil)
		r.ledger.Close()
	}
	err = errors.Join(err, heap.Free(r.base, track.Backing))
	r.base, r.length, r.ledger, r.poisoned = nil, 0, nil, 0
	return err
}

func (r *region) tracker() *track.Ledger { return r.ledger }

func (r *region) bytes(from, to int) []byte { return unsafe.Slice((*byte)(r.base), r.length)[from:to] }

func (r *region) offsetOf(p unsafe.Pointer) uintptr { return uintptr(p) - uintptr(r.base) }

// admit checks what every allocation needs.
func (r *region) admit(size, align int) error {
	if r.base == nil {
		return r.errClosed()
	}
	return heap.Validate(size, align)
}

func (r *region) errClosed() error {
	if r.name == "" {
		return errs.New(ErrInvalid, "the allocator is a zero value; make it with NewArena, NewStack or NewPool")
	}
	return errs.New(ErrInvalid, "%s is closed", r.name)
}

func (r *region) errForeign(p unsafe.Pointer) error {
	if r.base == nil {
		return r.errClosed()
	}
	return errs.New(ErrForeign, "%p is not a live block of %s; a debug build tells why", p, r.name)
}

// enter records a block that has room bytes to itself, the canary's included.
func (r *region) enter(p unsafe.Pointer, size, room int, kind track.Kind) {
	start := int(r.offsetOf(p))
	canary := min(room-size, track.MaxCanary)
	end := start + size + canary
	if end > r.poisoned {
		track.Fill(r.bytes(r.poisoned, end), track.Poison)
		r.poisoned = end
	}
	if err := r.ledger.CheckPoison(r.bytes(start, end)); err != nil {
		track.Report(err.Error()) // not this caller's fault
	}
	track.Fill(r.bytes(start, start+size), track.Fresh)
	r.ledger.Add(track.Record{P: p, Size: size, Canary: uint8(canary), Kind: kind, Trace: track.Here(track.Shallow)})
}

// leave strikes out a block that the ledger is known to hold.
func (r *region) leave(p unsafe.Pointer, kind track.Kind) error {
	record, err := r.ledger.Remove(p, kind)
	if err != nil {
		return err
	}
	err = record.Overrun()
	track.Fill(unsafe.Slice((*byte)(p), record.Size+int(record.Canary)), track.Poison)
	return err
}

// sweep strikes out the given blocks, or all, which lie between two offsets.
func (r *region) sweep(from, to int, blocks iter.Seq[uintptr]) error {
	if from == to {
		return nil
	}
	err := r.ledger.Sweep(blocks)
	track.Fill(r.bytes(from, to), track.Poison)
	return err
}
