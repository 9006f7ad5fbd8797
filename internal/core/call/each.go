package call

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// An Accessor is an engine getter or setter of one plain value.
type Accessor struct{ method *method }

// identified is the panic with which a method answers a probe.
type identified struct{ method *method }

// identify names m only if the probe called it directly: a function that does more must not be mistaken for it.
func identify(m *method) identified {
	var pcs [12]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs[:])])
	for more := true; more; {
		var f runtime.Frame
		if f, more = frames.Next(); strings.HasSuffix(f.File, ".gen.go") {
			// The compiler's wrappers for promoted methods do not show as frames.
			if caller, _ := frames.Next(); strings.Contains(caller.Function, "gdbridge/godot.probe") {
				return identified{m}
			}
			break
		}
	}
	return identified{}
}

var (
	accessors sync.Map // From a function's code to its Accessor.

	errNotAccessor = errors.New("the function is not an engine method that gets or sets one number, bool or maths value: " +
		"pass a method expression such as (*godot.Node2D).GetPosition, or write a loop")
)

// FindAccessor returns the engine method that the function with this code is. To
// learn that, it has probe call the function once on a stand-in of the class type t.
func FindAccessor(code uintptr, t reflect.Type, probe func(standIn unsafe.Pointer)) (a Accessor, err error) {
	if known, ok := accessors.Load(code); ok {
		return known.(Accessor), nil
	}
	if !objects.IsClassType(t) {
		return a, fmt.Errorf("%v is not a class: pass the objects that it embeds", t)
	}
	defer func() {
		found, _ := recover().(identified)
		if m := found.method; m != nil && m.isPlain() {
			a, err = Accessor{m}, nil
			accessors.Store(code, a)
		}
	}()
	err = errNotAccessor
	probe(objects.NewProbe(t))
	return a, err
}

func (m *method) isPlain() bool {
	return !m.dynamic && (m.result == nil || m.result.Kind == codec.Plain) &&
		!slices.ContainsFunc(m.args, func(a argument) bool { return a.Kind != codec.Plain })
}

var targetLists = sync.Pool{New: func() any { return new([]abi.Target) }}

// Each calls the method on each object with its element of values, which must be on the heap.
func (a Accessor) Each(list []*objects.Wrapped, values unsafe.Pointer, stride uintptr) error {
	buffer := targetLists.Get().(*[]abi.Target)
	defer targetLists.Put(buffer)
	targets := slices.Grow((*buffer)[:0], len(list))[:len(list)]
	*buffer = targets
	for i, w := range list {
		if targets[i] = (abi.Target{}); w != nil {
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
