package call

import (
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
)

// A wrapper is what an engine method needs beyond the call, for Go to behave as a script does. Few have one:
// files.go has those for files and sockets, and threads.go those for the engine's state that belongs to a thread.
type wrapper struct {
	around func(invocation) // It makes the call with do.
	local  bool             // The call stays on its goroutine's thread, even while a test has parked the main one.
	flags  uint8            // More for the shims, if it is local.
}

func wrapperFor(m *method) wrapper {
	if m.name == "OS.remove_logger" {
		return wrapper{around: removeLogger}
	}
	if m.name == "Object.set_script" {
		return wrapper{around: setScript}
	}
	w, inner := threadWrapper(m.name), fileWrapper(m)
	switch outer := w.around; {
	case outer == nil:
		w.around = inner
	case inner != nil:
		// Only the methods that open files have both. The thread's part must be next to the call itself.
		w.around = func(c invocation) { c.inside = outer; inner(c) }
	}
	return w
}

// LoggersRemoved is set once exit has removed Go's loggers. A program may still remove its own, from an OnDeinit hook.
var LoggersRemoved atomic.Bool

func removeLogger(c invocation) {
	if !LoggersRemoved.Load() {
		c.do()
	}
}

// An invocation is one call of a method that has a wrapper. ret and args may point to the stack, so it must never be
// stored, or captured by a function that outlives the call.
type invocation struct {
	method    *method
	receiver  receiver
	ret, args unsafe.Pointer
	inside    func(invocation) // Another wrapper, to make the call.
}

func (c invocation) do() {
	if inside := c.inside; inside != nil {
		c.inside = nil
		inside(c)
		return
	}
	c.method.callEngine(c.receiver, c.ret, c.args)
}

// argumentAt returns argument i, whose Go type must have the layout of T.
func argumentAt[T any](c invocation, i int) T {
	return *(*T)(unsafe.Slice((*unsafe.Pointer)(c.args), len(c.method.args))[i])
}

// resultOf returns the result, whose Go type must have the layout of T.
func resultOf[T any](c invocation) T { return *(*T)(c.ret) }

// self names the receiver, which must be an object. Sound: self is then its slot, which is never freed.
func (c invocation) self() objects.Weak {
	return objects.WeakAt((*abi.Slot)(shim.Pointer(c.receiver.self)), c.receiver.handle)
}

func (c invocation) address() uintptr {
	slot, _ := c.self().Slot()
	return slot.Object
}

// AroundCallByName does for a call by name what it can of a wrapper's work, and returns what is to follow the call.
// self is nil if the receiver is no object.
func AroundCallByName(self *objects.Wrapped, method string) (after func()) {
	unclosed.BeforeCall()
	if objects.Live(self) {
		switch class := objects.ClassOf(self).Native.Name; {
		case class == "Mutex" && shim.C.OnGoThread():
			return aroundMutexByName(method)
		case class == "Semaphore" && method == "wait" && shim.C.OnGoThread():
			return startWaiting(objects.WeakOf(self))
		}
	}
	return func() {}
}
