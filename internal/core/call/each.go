package call

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

var targetLists = sync.Pool{New: func() any { return new([]abi.Target) }}

// Each calls the method on each object with its element of values, which must be on the heap.
func (a Accessor) Each(list []*objects.Wrapped, values unsafe.Pointer, stride uintptr) error {
	buffer := targetLists.Get().(*[]abi.Target)
	defer targetLists.Put(buffer)
	targets := slices.Grow((*buffer)[:0], len(list))[:len(list)]
	*buffer = targets
	for i, w := range list {
		if targets[i] = (abi.Target{}); objects.Live(w) {
			slot, handle := objects.Slot(w)
			targets[i] = abi.Target{Slot: uintptr(unsafe.Pointer(slot)), Handle: handle}
		}
	}
	skipped, status := shim.C.Each(&a.method.shim, targets, values, stride)
	runtime.KeepAlive(list)
	runtime.KeepAlive(values)
	switch {
	case status == abi.WrongThread:
		return fmt.Errorf("%s for many objects: %w: make the call inside godot.OnMain", a.method.name, objects.ErrWrongThread)
	case status != abi.Done:
		shim.Check(status)
	case skipped > 0:
		first := slices.IndexFunc(targets, func(t abi.Target) bool { return t.Handle == 0 })
		return fmt.Errorf("skipped %d of %d objects, the first at index %d: %w", skipped, len(list), first, objects.Refusal(list[first], a.method.name))
	}
	return nil
}
