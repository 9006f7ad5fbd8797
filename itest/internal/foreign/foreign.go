// Package foreign stands for another binding in the same library: it has cgo callbacks of its own, and calls the engine itself.
package foreign

/*
#include <stdint.h>
void foreign_call_back(uintptr_t handle);
void foreign_call_back_large(uintptr_t handle);
void foreign_signal_on_free(uintptr_t get_binding, uintptr_t object, int number);
void foreign_on_free(uintptr_t get_binding, uintptr_t object, uintptr_t handle);
void foreign_destroy(uintptr_t destroy, uintptr_t object);
*/
import "C"

import (
	"runtime/cgo"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// CallBack runs fn in a cgo callback.
func CallBack(fn func()) { C.foreign_call_back(C.uintptr_t(cgo.NewHandle(fn))) }

// CallBackOnALargeFrame is CallBack from a C function that takes 32 KB of stack.
func CallBackOnALargeFrame(fn func()) { C.foreign_call_back_large(C.uintptr_t(cgo.NewHandle(fn))) }

// SignalOnFree has the thread that frees o get a signal while it is in the engine.
func SignalOnFree(o objects.Any, number int) {
	C.foreign_signal_on_free(function(abi.FnObjectGetInstanceBinding), address(o), C.int(number))
}

// OnFree has the engine run fn in a cgo callback as it frees o.
func OnFree(o objects.Any, fn func()) {
	C.foreign_on_free(function(abi.FnObjectGetInstanceBinding), address(o), C.uintptr_t(cgo.NewHandle(fn)))
}

// Destroy frees o without the shims.
func Destroy(o objects.Any) { C.foreign_destroy(function(abi.FnObjectDestroy), address(o)) }

func function(f abi.Function) C.uintptr_t { return C.uintptr_t(shim.C.Function(f)) }

func address(o objects.Any) C.uintptr_t { return C.uintptr_t(objects.Address(objects.Unwrap(o))) }

//export foreignRun
func foreignRun(handle uintptr) {
	defer cgo.Handle(handle).Delete()
	cgo.Handle(handle).Value().(func())()
}
