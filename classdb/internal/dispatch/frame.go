package dispatch

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// A Frame is one call in progress. It has four words, so that it stays in registers.
type Frame struct {
	plan      *plan
	args, ret unsafe.Pointer // Both in the engine's memory.
	count     int
}

// badArgument is the panic that keeps a method from running.
type badArgument struct {
	index int
	err   error
}

func (f Frame) at(i int) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Add(f.args, 8*i)) }

// PlainArg returns the address of argument i if the engine's bytes are the Go value, and else nil.
func (f Frame) PlainArg(i int) unsafe.Pointer {
	if f.plan.plainArgs>>uint(i)&1 == 0 {
		return nil
	}
	return f.at(i)
}

// InlineArg is PlainArg for a Variant call: it finds a value that lies in the Variant itself.
func (f Frame) InlineArg(i int) unsafe.Pointer {
	if f.plan.inlineArgs>>uint(i)&1 == 0 || i >= f.count {
		return nil
	}
	if v := (*abi.Variant)(f.at(i)); v.Type == f.plan.method.Params[i].Type {
		return unsafe.Pointer(&v.Data)
	}
	return nil
}

// InlineResult is PlainResult for a Variant call, whose result starts as null.
func (f Frame) InlineResult() unsafe.Pointer {
	v := (*abi.Variant)(f.ret)
	if f.plan.inlineResult == abi.TypeNil || v == nil || v.Type != abi.TypeNil {
		return nil
	}
	v.Type = f.plan.inlineResult
	return unsafe.Pointer(&v.Data)
}

// Default returns the default of argument i if the caller left it out, and else nil.
func (f Frame) Default(i int) any {
	if i < f.count {
		return nil
	}
	return f.plan.method.Params[i].Default
}

// Callee returns the method's name, and whether the caller takes a result.
func (f Frame) Callee() (name string, hasResult bool) {
	return f.plan.method.Name, f.plan.method.Result != nil && f.ret != nil
}

// Rest returns the range of the variadic arguments.
func (f Frame) Rest() (first, end int) {
	first = f.plan.method.Fixed()
	return first, max(first, f.count)
}

// Read converts argument i into the Go value at dst. If it cannot, it ends the call.
func (f Frame) Read(i int, dst unsafe.Pointer) {
	var err error
	switch p := f.plan.method.param(i); {
	case f.plan.boxed && f.plan.method.Sets != "":
		err = p.FromAssigned((*abi.Variant)(f.at(i)), dst)
	case f.plan.boxed:
		err = p.FromVariant((*abi.Variant)(f.at(i)), dst)
	case f.plan.caller == codec.Script:
		err = p.FromScript(f.at(i), dst)
	default:
		err = p.FromNative(f.at(i), dst)
	}
	if err != nil {
		panic(badArgument{i, err})
	}
}

func (m *Method) param(i int) *Param { return &m.Params[min(i, len(m.Params)-1)] }

// PlainResult returns where to store the result if the Go value's bytes are the engine's, and else nil.
func (f Frame) PlainResult() unsafe.Pointer {
	if !f.plan.plainResult {
		return nil
	}
	return f.ret
}

// Share gives a zero container at p an engine value, so that the caller and the field have the same one.
func (f Frame) Share(p unsafe.Pointer) { f.plan.method.Result.Materialize(p) }

// Write converts the Go value at src into the result.
func (f Frame) Write(src unsafe.Pointer) {
	if err := f.write(src); err != nil {
		f.Fail(fmt.Errorf("the result: %w", err))
	}
}

func (f Frame) write(src unsafe.Pointer) error {
	switch result := f.plan.method.Result; {
	case f.ret == nil:
		return nil
	case f.plan.boxed:
		return result.ReturnVariant(src, (*abi.Variant)(f.ret))
	default:
		return result.ReturnNative(src, f.ret, f.plan.caller)
	}
}

// Fail logs err and gives the caller the default result.
func (f Frame) Fail(err error) {
	fault.Error(f.plan.method.Name + ": " + err.Error())
	f.plan.refuse(err)
	f.writeDefault()
}

func (f Frame) writeDefault() {
	m := f.plan.method
	if m.Result == nil {
		return
	}
	src := m.zero
	if m.Result.Kind == codec.Error {
		src = unsafe.Pointer(&errFailed) // Zero would say that all went well.
	}
	_ = f.write(src) // Only an unregistered class fails, and then the slot is left as the engine made it.
}
