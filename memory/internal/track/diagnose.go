package track

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/memory/internal/errs"
)

// judge decides whether p can be freed as kind, given the result of looking it up.
// Only failures search, so they may be slow.
func (l *Ledger) judge(p unsafe.Pointer, kind Kind, r Record, live bool) error {
	if live && r.Kind == kind {
		return nil
	}
	if live && r.Kind != Backing {
		return r.Kind.Mismatch(r.String())
	}
	for _, owner := range newestFirst() {
		r, ok := owner.liveAround(uintptr(p))
		switch {
		case !ok:
		case owner != l && r.Kind != Backing:
			return errs.New(errs.ErrMismatch, "wrong allocator: %v belongs to %s, not %s", r, owner.name, l.name)
		case r.Kind == Backing && owner == l:
			return Backing.Mismatch(r.String())
		case owner == l:
			if _, freed := l.Freed(p); !freed {
				return errs.New(errs.ErrForeign, "%p is %d bytes into %v; pass the pointer or slice as it was returned", p, uintptr(p)-uintptr(r.P), r)
			}
		}
	}
	if r, ok := l.Freed(p); ok && r.swept {
		return errs.New(errs.ErrStale, "%v ended when %s was reset at %v", r, l.name, r.freedAt)
	} else if ok {
		return errs.New(errs.ErrDoubleFree, "%v was already freed at %v", r, r.freedAt)
	}
	return errs.New(errs.ErrForeign, "%p was not allocated by %s, or was freed long ago", p, l.name)
}

func (l *Ledger) liveAround(address uintptr) (Record, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return newest(func(r Record) bool { return r.contains(address) }, l.live)
}

func newest(match func(Record) bool, sets ...records) (found Record, ok bool) {
	for _, set := range sets {
		for _, r := range set {
			if r.serial > found.serial && match(r) {
				found, ok = r, true
			}
		}
	}
	return found, ok
}

// Stale describes an access, such as "write to", at an address that no live block holds.
func (l *Ledger) Stale(access string, address uintptr) error {
	l.mu.Lock()
	r, ok := newest(func(r Record) bool { return r.contains(address) }, l.dead, l.older)
	l.mu.Unlock()
	switch {
	case !ok:
		return errs.New(errs.ErrStale, "%s %#x, which is in no live block of %s", access, address, l.name)
	case r.swept:
		return errs.New(errs.ErrStale, "%s %v, after %s was reset at %v", access, r, l.name, r.freedAt)
	}
	return errs.New(errs.ErrStale, "%s %v, after it was freed at %v", access, r, r.freedAt)
}

// Check returns an error unless p points into a live block.
func (l *Ledger) Check(p unsafe.Pointer) error {
	l.mu.Lock()
	_, ok := l.live[uintptr(p)]
	l.mu.Unlock()
	if !ok {
		if _, ok = l.liveAround(uintptr(p)); !ok {
			return l.Stale("use of", uintptr(p))
		}
	}
	return nil
}

// CheckPoison reports a write to b, which is free memory, and poisons it again.
func (l *Ledger) CheckPoison(b []byte) error {
	at := FirstNot(b, Poison)
	if at < 0 {
		return nil
	}
	Fill(b, Poison)
	return l.Stale("write to", uintptr(unsafe.Pointer(&b[at])))
}
