package dispatch

import (
	"runtime"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// An alias is a second name for a method, which gives way to a script's function of that name.
// GDScript binds a typed call, or one on self, to a native method without asking the script.
type alias struct {
	name   string
	target uintptr
	choose func(*objects.Wrapped) uintptr // If set, it gives the target, and no script is asked.
}

// AddAlias is Add for another name of the method with the ID target. It takes only Variant calls.
func AddAlias(name string, target uintptr) uintptr {
	m := methods[target]
	return Add(&Method{Name: m.Name, Result: m.Result, alias: &alias{name: name, target: target}})
}

// AddSwitch is Add for a name that stands for another method in each object. choose returns its ID, or 0 if the object has none.
// It takes only Variant calls, and must run before the engine can call any method.
func AddSwitch(name string, choose func(*objects.Wrapped) uintptr) (*Method, uintptr) {
	m := &Method{Name: name, alias: &alias{name: name, choose: choose}}
	return m, Add(m)
}

func (a *alias) call(instance uint64, args []*abi.Variant, ret *abi.Variant, failure *abi.CallError) {
	defer fault.Recover(a.name)
	self, name := objects.Instance(instance), text.Name(a.name)
	if a.choose != nil {
		if target := a.choose(self); target != 0 {
			CallBoxed(target, 0, args, ret, failure)
		} else {
			*failure = abi.CallError{Error: abi.CallErrorInvalidMethod}
		}
		return
	}
	if self == nil || uint8(shim.Call(abi.FnObjectHasScriptMethod, objects.Address(self), uintptr(unsafe.Pointer(&name)))) == 0 {
		CallBoxed(a.target, instance, args, ret, failure)
		return
	}
	// Sound: the arguments, the result and the error are all in the engine's memory, and the result is still null.
	shim.Call(abi.FnObjectCallScriptMethod, objects.Address(self), uintptr(unsafe.Pointer(&name)),
		uintptr(unsafe.Pointer(unsafe.SliceData(args))), uintptr(len(args)), uintptr(unsafe.Pointer(ret)), uintptr(unsafe.Pointer(failure)))
	runtime.KeepAlive(self)
}
