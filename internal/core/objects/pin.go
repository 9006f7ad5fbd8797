package objects

import (
	"slices"

	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// The runtime calls some objects that the program may release from another thread at that moment. A count of its own
// would spoil the counts that the collector reads, and could not be taken safely. So it pins the object: a release of
// Go's count then changes the entry as usual, but leaves the engine call to unpin.
type pinning struct {
	index       uint32
	users       int
	releaseOwed bool
}

// pins is guarded by mu. It seldom has more than one element.
var pins []pinning

func findPin(index uint32) int {
	return slices.IndexFunc(pins, func(p pinning) bool { return p.index == index })
}

// pin needs mu, and the slot of an entry that has a count.
func pin(slot *abi.Slot) {
	if i := findPin(slot.Index); i >= 0 {
		pins[i].users++
	} else {
		pins = append(pins, pinning{index: slot.Index, users: 1})
	}
}

// postponeRelease needs mu. One postponed release keeps the object alive, so any later one goes ahead.
func postponeRelease(slot *abi.Slot) bool {
	if len(pins) == 0 {
		return false
	}
	i := findPin(slot.Index)
	if i < 0 || pins[i].releaseOwed {
		return false
	}
	pins[i].releaseOwed = true
	return true
}

func unpin(slot *abi.Slot) {
	mu.Lock()
	i, object := findPin(slot.Index), slot.Object
	pins[i].users--
	owed := pins[i].users == 0 && pins[i].releaseOwed
	if pins[i].users == 0 {
		pins = slices.Delete(pins, i, i+1)
	}
	mu.Unlock()
	if owed {
		engine.Count(object, abi.RefRelease)
	}
}

// tryPin pins the object if it exists and Go holds a count of it.
func (k Weak) tryPin() bool {
	mu.Lock()
	defer mu.Unlock()
	if !k.Live() || entries.Get(handleOf(k.handle)).flags&owned == 0 {
		return false
	}
	pin(k.slot)
	return true
}

// WithPinned lends use the object's address if Go holds a count of it, without handing its value out. Any thread may call it.
func (k Weak) WithPinned(use func(object uintptr)) bool {
	if !k.tryPin() {
		return false
	}
	defer unpin(k.slot)
	use(k.slot.Object)
	return true
}
