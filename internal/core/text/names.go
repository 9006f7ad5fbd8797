package text

import (
	"hash/maphash"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/life"
)

// Making a StringName takes a global lock in the engine, so names in repeated
// use are kept until exit. The cache never evicts, which lets readers go
// without a lock; its limit bounds what computed names can cost.
const (
	buckets    = 1 << 12
	cacheLimit = 1 << 12
)

type name struct {
	text  string
	value uint64
	next  *name
}

var (
	seed      = maphash.MakeSeed()
	table     [buckets]atomic.Pointer[name]
	lastMiss  [buckets]atomic.Uintptr
	spellings sync.Map // From a kept StringName to its text.
	mu        sync.Mutex
	kept      atomic.Int64
)

func init() { life.On(life.DropNames, dropNames) }

func find(bucket uint64, s string) uint64 {
	for n := table[bucket].Load(); n != nil; n = n.next {
		if n.text == s {
			return n.value
		}
	}
	return 0
}

// Cached returns a borrowed StringName for s if it is worth keeping one. That is
// so once the same bytes come twice from the same address, as a literal's do.
func Cached(s string) (value uint64, ok bool) {
	if s == "" {
		return 0, true
	}
	hash := maphash.String(seed, s)
	bucket := hash % buckets
	if value = find(bucket, s); value != 0 {
		return value, true
	}
	sighting := uintptr(unsafe.Pointer(unsafe.StringData(s))) ^ uintptr(hash)
	if lastMiss[bucket].Swap(sighting) != sighting || kept.Load() >= cacheLimit {
		return 0, false
	}
	return Name(s), true
}

// Name returns a StringName for s that lasts until exit. It is for names that
// are fixed in the program, such as those of classes and signals.
func Name(s string) uint64 {
	bucket := maphash.String(seed, s) % buckets
	if value := find(bucket, s); value != 0 || s == "" {
		return value
	}
	value := New(abi.TypeStringName, s)
	mu.Lock()
	lostRace := find(bucket, s) != 0
	if !lostRace {
		n := &name{strings.Clone(s), value, table[bucket].Load()}
		table[bucket].Store(n)
		kept.Add(1)
		if utf8.ValidString(s) && !strings.Contains(s, "\x00") {
			spellings.Store(value, n.text)
		}
	}
	mu.Unlock()
	if lostRace {
		Drop(abi.TypeStringName, value)
	}
	return value
}

func dropNames() {
	spellings.Clear()
	for i := range table {
		for n := table[i].Swap(nil); n != nil; n = n.next {
			Drop(abi.TypeStringName, n.value)
		}
	}
}
