package track

import (
	"errors"
	"iter"
	"maps"
	"slices"
	"sync"
	"unsafe"
)

// history is the least number of freed blocks that a ledger remembers.
const history = 1 << 13

type records = map[uintptr]Record

// A Ledger lists the blocks of one allocator. It is safe for concurrent use.
type Ledger struct {
	name string

	mu          sync.Mutex
	live        records
	dead, older records // two generations of freed blocks
	serial      uint64
}

var ledgers struct {
	sync.Mutex
	open []*Ledger
}

// Open returns a ledger for the allocator that errors call name.
func Open(name string) *Ledger {
	l := &Ledger{name: name, live: records{}, dead: records{}, older: records{}}
	ledgers.Lock()
	defer ledgers.Unlock()
	ledgers.open = append(ledgers.open, l)
	return l
}

// Close forgets the blocks, whose memory may then be released.
func (l *Ledger) Close() {
	l.mu.Lock()
	l.live, l.dead, l.older = nil, nil, nil
	l.mu.Unlock()
	ledgers.Lock()
	defer ledgers.Unlock()
	ledgers.open = slices.DeleteFunc(ledgers.open, func(other *Ledger) bool { return other == l })
}

// newestFirst puts the heap, in which the other allocators' blocks lie, last.
func newestFirst() []*Ledger {
	ledgers.Lock()
	defer ledgers.Unlock()
	all := slices.Clone(ledgers.open)
	slices.Reverse(all)
	return all
}

// Add records a new block and writes its canary.
func (l *Ledger) Add(r Record) {
	Fill(r.canary(), canary)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.serial++
	r.serial = l.serial
	l.live[uintptr(r.P)] = r
}

// Find returns the live block at p, or says why p cannot be freed as kind.
func (l *Ledger) Find(p unsafe.Pointer, kind Kind) (Record, error) {
	l.mu.Lock()
	r, ok := l.live[uintptr(p)]
	l.mu.Unlock()
	return r, l.judge(p, kind, r, ok)
}

// Remove is Find, and on success notes the block as freed. Of two racing calls
// only one succeeds.
func (l *Ledger) Remove(p unsafe.Pointer, kind Kind) (Record, error) {
	at := Here(Shallow)
	l.mu.Lock()
	r, ok := l.live[uintptr(p)]
	if ok && r.Kind == kind {
		if len(l.dead) >= history {
			l.age()
		}
		l.bury(r, at)
	}
	l.mu.Unlock()
	return r, l.judge(p, kind, r, ok)
}

// Sweep notes as freed the blocks at the given addresses, or all of them if that is
// nil, and reports their overruns.
func (l *Ledger) Sweep(addresses iter.Seq[uintptr]) error {
	at := Here(Shallow)
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.dead) >= history {
		l.age()
	}
	if addresses == nil {
		addresses = maps.Keys(l.live)
	}
	var faults []error
	for address := range addresses {
		r := l.live[address]
		if err := r.Overrun(); err != nil {
			faults = append(faults, err)
		}
		r.swept = true
		l.bury(r, at)
	}
	return errors.Join(faults...)
}

func (l *Ledger) age() {
	clear(l.older)
	l.dead, l.older = l.older, l.dead
}

func (l *Ledger) bury(r Record, at *Trace) {
	r.freedAt = at
	delete(l.live, uintptr(r.P))
	l.dead[uintptr(r.P)] = r
}

// Freed returns the latest block that is remembered as freed at p.
func (l *Ledger) Freed(p unsafe.Pointer) (Record, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	r, ok := l.dead[uintptr(p)]
	if !ok {
		r, ok = l.older[uintptr(p)]
	}
	return r, ok
}

// LastUse orders addresses by when a block that is now freed began there. It is 0 if none is remembered.
func (l *Ledger) LastUse(p unsafe.Pointer) uint64 {
	r, _ := l.Freed(p)
	return r.serial
}

// Serial returns the number of blocks ever added.
func (l *Ledger) Serial() uint64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.serial
}

// Live returns the live blocks that were added after Serial returned since.
func (l *Ledger) Live(since uint64) []Record {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.DeleteFunc(slices.Collect(maps.Values(l.live)), func(r Record) bool { return r.serial <= since })
}

// Verify checks the canary of every live block of every allocator.
func Verify() error {
	var faults []error
	for _, l := range newestFirst() {
		l.mu.Lock()
		for _, r := range l.live {
			if err := r.Overrun(); err != nil {
				faults = append(faults, err)
			}
		}
		l.mu.Unlock()
	}
	return errors.Join(faults...)
}
