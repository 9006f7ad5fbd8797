package objects

import "github.com/gdbridge/gdbridge/internal/core/abi"

// The collector calls objects that the program may release from another thread at that moment. A count of its own would
// spoil the counts that it reads. So it pins the one object that it is calling: a release of Go's count then
// changes the entry as usual, but leaves the engine call to unpin. mu guards these.
var (
	pinned      entryHandle
	releaseOwed bool
)

// pin needs mu, and an entry that has a count.
func pin(h entryHandle) { pinned, releaseOwed = h, false }

// postponeRelease needs mu. One postponed release keeps the object alive, so any later one goes ahead.
func postponeRelease(slot *abi.Slot) bool {
	if pinned.IsZero() || pinned.Index() != slot.Index || releaseOwed {
		return false
	}
	releaseOwed = true
	return true
}

func unpin(object uintptr) {
	mu.Lock()
	owed := releaseOwed
	pin(entryHandle{})
	mu.Unlock()
	if owed {
		engine.Count(object, abi.RefRelease)
	}
}
