package dispatch

// Virtuals that give the engine a pointer. Go must never store one in the engine's memory: its collector would read
// the garbage that was there before, and would not keep the new target alive. So such a method writes to Go's
// memory, and the engine gets the address of a copy of the data.

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A Counter returns the length of the array that a virtual has returned for the RID that is its one argument.
type Counter func(self *objects.Wrapped, rid uint64) (int64, error)

// GuardPointers makes the virtual m safe if it has a pointer result. count is for one that returns an array, and else nil.
func (m *Method) GuardPointers(count Counter) {
	switch {
	case len(m.Params) == 2 && m.Params[0].GoType == reflect.TypeFor[**byte]():
		m.Thunk = lendPacket(m.Thunk)
	case m.Result == nil:
	case m.Result.GoType.Kind() == reflect.UnsafePointer:
		m.Thunk = passAddress(m.Thunk)
	case count != nil:
		m.Thunk = lendArray(m.Thunk, count)
	}
}

// EndLoans makes the virtual m, whose one argument is a RID that it frees, also free the copies for that RID.
func (m *Method) EndLoans() {
	thunk := m.Thunk
	m.Thunk = func(self *objects.Wrapped, f Frame) {
		defer endLoansFor(objects.Handle(self), *(*uint64)(f.at(0)))
		thunk(self, f)
	}
}

// lendPacket is for func(buffer **byte, size *int32) error.
func lendPacket(thunk Thunk) Thunk {
	return func(self *objects.Wrapped, f Frame) {
		outData, outSize := *(**uintptr)(f.at(0)), *(**int32)(f.at(1))
		*outData, *outSize = 0, 0
		// On the heap, since the method may keep its arguments.
		packet := new(struct {
			data     *byte
			size     int32
			pointers [2]unsafe.Pointer
			args     [2]unsafe.Pointer
		})
		packet.pointers = [2]unsafe.Pointer{unsafe.Pointer(&packet.data), unsafe.Pointer(&packet.size)}
		packet.args = [2]unsafe.Pointer{unsafe.Pointer(&packet.pointers[0]), unsafe.Pointer(&packet.pointers[1])}
		thunk(self, Frame{f.plan, unsafe.Pointer(&packet.args), f.ret, f.count})
		if errorCode := *(*int64)(f.ret); errorCode != 0 {
			return
		}
		address, err := lend(self, loanKey{method: f.plan.method}, unsafe.Pointer(packet.data), int64(packet.size))
		if err != nil {
			f.Fail(fmt.Errorf("the packet: %w", err))
			return
		}
		*outData, *outSize = address, packet.size
	}
}

// pointerResult runs thunk with its result in Go's memory, and leaves null in the engine's.
func pointerResult(thunk Thunk, self *objects.Wrapped, f Frame) unsafe.Pointer {
	*(*uintptr)(f.ret) = 0
	result := new(unsafe.Pointer)
	shim.Leak(result)
	thunk(self, Frame{f.plan, f.args, unsafe.Pointer(result), f.count})
	return *result
}

// passAddress is for an unsafe.Pointer, which is the address of something that the engine made.
func passAddress(thunk Thunk) Thunk {
	return func(self *objects.Wrapped, f Frame) { *(*uintptr)(f.ret) = uintptr(pointerResult(thunk, self, f)) }
}

// lendArray is for func(variant.RID) *T, whose result is the first of several.
func lendArray(thunk Thunk, count Counter) Thunk {
	return func(self *objects.Wrapped, f Frame) {
		m, rid := f.plan.method, *(*uint64)(f.at(0))
		first := pointerResult(thunk, self, f)
		if first == nil {
			return
		}
		length, err := count(self, rid)
		if err == nil {
			*(*uintptr)(f.ret), err = lend(self, loanKey{m, rid}, first, length*int64(m.Result.GoType.Elem().Size()))
		}
		if err != nil {
			fault.Error(fmt.Sprintf("%s: the result: %v", m.Name, err))
		}
	}
}
