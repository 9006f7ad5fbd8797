package dispatch

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A loan is a block of C memory that the engine may read until its virtual is next called for the same thing.
type loan struct {
	block    unsafe.Pointer
	capacity int64
}

type loanKey struct {
	method *Method
	rid    uint64
}

var (
	loansMu sync.Mutex
	loans   = map[uint64]map[uint64]map[*Method]loan{} // By the object's handle, and then by RID.
	lenders atomic.Int32                               // len(loans), so that other objects end without the lock.
)

// lend copies size bytes, and returns the copy's address. That stays the same unless the copy has to grow,
// since the engine may ask again while it still reads the last answer.
func lend(self *objects.Wrapped, key loanKey, data unsafe.Pointer, size int64) (uintptr, error) {
	if size < 0 || size > 0 && data == nil {
		return 0, fmt.Errorf("%d bytes at %p are no buffer: give the address of a slice's first element, and its length", size, data)
	}
	loansMu.Lock()
	defer loansMu.Unlock()
	byMethod := loansOf(objects.Handle(self), key.rid)
	l := byMethod[key.method]
	if size > l.capacity {
		block := shim.C.Realloc(l.block, uintptr(size))
		if block == nil {
			return 0, errors.New("there is no memory for a copy")
		}
		l = loan{block, size}
		byMethod[key.method] = l
	}
	if !copyIfMapped(l.block, data, size) {
		return 0, fmt.Errorf("%d bytes are more than the buffer has: give the slice's length", size)
	}
	return uintptr(l.block), nil
}

// loansOf needs loansMu.
func loansOf(handle, rid uint64) map[*Method]loan {
	if loans[handle] == nil {
		loans[handle] = map[uint64]map[*Method]loan{}
		lenders.Add(1)
	}
	if loans[handle][rid] == nil {
		loans[handle][rid] = map[*Method]loan{}
	}
	return loans[handle][rid]
}

// copyIfMapped has only the method's word for the size, since a pointer has no length. A wrong one must not end the process.
//
//go:nocheckptr
func copyIfMapped(to, from unsafe.Pointer, size int64) (copied bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { copied = recover() == nil }()
	copy(unsafe.Slice((*byte)(to), size), unsafe.Slice((*byte)(from), size))
	return true
}

func endLoansFor(handle, rid uint64) {
	loansMu.Lock()
	defer loansMu.Unlock()
	freeLoans(loans[handle][rid])
	delete(loans[handle], rid)
}

// EndInstance frees what the engine has borrowed from the object with this handle.
func EndInstance(handle uint64) {
	if lenders.Load() == 0 {
		return
	}
	loansMu.Lock()
	defer loansMu.Unlock()
	for _, byMethod := range loans[handle] {
		freeLoans(byMethod)
	}
	delete(loans, handle)
	lenders.Store(int32(len(loans)))
}

func freeLoans(byMethod map[*Method]loan) {
	for _, l := range byMethod {
		shim.C.Free(l.block)
	}
}
