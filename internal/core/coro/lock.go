package coro

// Go ends the process if a coroutine is switched while its thread is locked more or less often than when it was made.
// Each cgo callback and each runtime.LockOSThread counts. The thread is locked throughout either way, so it is sound to
// put the old counts back for the moment of a switch.

import (
	"runtime"
	"sync"
	"unsafe"
)

// lockCounts is the runtime's m.lockedExt and m.lockedInt.
type lockCounts struct{ external, internal uint32 }

// swap sets the counts, and returns those that it replaced. l may be nil.
func (l *lockCounts) swap(counts lockCounts) (old lockCounts) {
	if l != nil {
		old, *l = *l, counts
	}
	return old
}

// AnyDepth reports whether a switch works at any depth of locking. If not, it must be the depth of Start.
func AnyDepth() bool { return lockOffset() != 0 }

//go:nocheckptr
func threadLock() *lockCounts {
	if offset := lockOffset(); offset != 0 {
		return (*lockCounts)(unsafe.Add(thread(), offset))
	}
	return nil
}

// lockOffset is where a thread has its counts, or 0. That differs between systems, so it is found by watching them change.
var lockOffset = sync.OnceValue(func() int {
	if thread() == nil {
		return 0
	}
	const locks = 7
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := threadWords()
	for range locks {
		runtime.LockOSThread()
	}
	during := threadWords()
	for range locks {
		runtime.UnlockOSThread()
	}
	after := threadWords()
	for i := range before {
		if before[i] > 0 && during[i] == before[i]+locks && after[i] == before[i] {
			return 4 * i
		}
	}
	return 0
})

// threadWords copies the start of the thread's record, which is longer than this.
//
//go:nocheckptr
//go:norace
func threadWords() [320]uint32 { return *(*[320]uint32)(thread()) }
