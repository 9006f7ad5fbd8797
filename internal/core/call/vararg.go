package call

import (
	"fmt"
	"runtime"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/precheck"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// maxVarargs keeps the shim's copy of the arguments well inside a thread's stack.
const maxVarargs = 4096

// Constructing is the script whose new() Go has called last and is waiting for, or nil. In the editor, package classdb
// takes it as the sign that the object under that script must be real, and clears it.
var Constructing atomic.Pointer[objects.Wrapped]

// Vararg calls a method of self with args and then rest. Unlike a typed call,
// it returns the errors that the arguments cause.
//
//go:noinline
func (b *Bind) Vararg(description string, self *objects.Wrapped, ret unsafe.Pointer, rest []any, args ...unsafe.Pointer) error {
	m := b.get(description, abi.KindMethod)
	defer runtime.KeepAlive(self)
	if m.byName {
		defer AroundCallByName(self, *(*string)(args[0]))()
	} else {
		unclosed.BeforeOtherCode() // Such as emit_signal, call_group or a script's new.
	}
	if m.isNew || m.byName && *(*string)(args[0]) == "new" {
		Constructing.Store(self)
		defer Constructing.CompareAndSwap(self, nil)
	}
	if err := m.varcall(m.receiver(self), shim.NoEscape(ret), hide(args), rest); err != nil {
		return fault.Returned(err)
	}
	if m.result != nil && m.result.Kind == codec.Error {
		// An emission with no listener gives this code, and has not failed.
		const unavailable = 2
		if code := *(*error)(ret); code != nil && (m.name != "Object.emit_signal" || codec.ToCode(code) != unavailable) {
			_ = fault.Returned(fmt.Errorf("%s: %w", m.name, code)) // The caller has the code itself.
		}
	}
	return nil
}

// UtilityVararg calls a global function with args and then rest.
//
//go:noinline
func (b *Bind) UtilityVararg(description string, ret unsafe.Pointer, rest []any, args ...unsafe.Pointer) {
	codec.Check(b.get(description, abi.KindUtility).varcall(receiver{}, shim.NoEscape(ret), hide(args), rest))
}

// BuiltinVararg calls a method of the built-in value at base with args and then rest.
//
//go:noinline
func (b *Bind) BuiltinVararg(description string, base, ret unsafe.Pointer, rest []any, args ...unsafe.Pointer) {
	m, out, in := b.get(description, abi.KindBuiltin), shim.NoEscape(ret), hide(args)
	unclosed.BeforeOtherCode() // Such as Signal.emit.
	m.withBase(shim.NoEscape(base), func(r receiver) { codec.Check(m.varcall(r, out, in, rest)) })
}

func (m *method) encode(list *codec.List, args unsafe.Pointer, rest []any) error {
	if len(rest) > maxVarargs {
		return fmt.Errorf("%s: %d arguments are too many: pass them in an Array", m.name, len(rest))
	}
	for i, src := range unsafe.Slice((*unsafe.Pointer)(args), len(m.args)) {
		a := &m.args[i]
		if a.object {
			w, err := a.unwrap(src)
			if err != nil {
				return m.argumentError(i, err)
			}
			src = codec.Source(&w)
		}
		if err := list.Add(a.Codec, src); err != nil {
			return m.argumentError(i, err)
		}
	}
	if err := list.AddAll(rest); err != nil {
		return fmt.Errorf("%s: %w", m.name, err)
	}
	return nil
}

func (m *method) varcall(r receiver, ret, args unsafe.Pointer, rest []any) error {
	var list codec.List
	defer list.Drop()
	if err := m.encode(&list, args, rest); err != nil {
		return err
	}
	if m.byName {
		// The most common, so it skips the search for its rule and takes the name as Go has it.
		target := precheck.Receiver{Object: (*abi.Slot)(shim.Pointer(r.self)).Object, Class: r.class}
		if err := target.Call(**(**string)(args), onStack(list.Variants()[1:])); err != nil {
			return err
		}
	} else if m.checked {
		if err := m.precheck(r, list.Variants()); err != nil {
			return m.refuse(err)
		}
	}
	var result abi.Result
	shim.C.Varcall(&m.shim, r.self, r.handle, list.Variants(), &result)
	runtime.KeepAlive(args)
	runtime.KeepAlive(rest)
	if result.Status != abi.Done {
		shim.Fail(objects.StatusError(result.Status, r.class, m.name))
	}
	if m.shim.Kind != abi.KindMethod {
		if m.result != nil {
			m.takeResult(&result, ret)
		}
		return nil
	}
	returned := value.RawOf(value.Words(result.Words[:3]))
	defer value.Drop(&returned)
	if failure := callErrorIn(&result); failure.Error != abi.CallOk {
		return m.callError(failure, r.class, args, list.Variants())
	}
	if m.result == nil {
		return nil
	}
	return m.result.FromVariant(&returned, ret)
}

func callErrorIn(r *abi.Result) abi.CallError { return *(*abi.CallError)(unsafe.Pointer(&r.Words[4])) }

func (m *method) callError(failure abi.CallError, class *objects.Class, args unsafe.Pointer, sent []abi.Variant) error {
	if !m.byName {
		return codec.CallError(failure, m.name, sent)
	}
	// The failure is that of the method that was named, and counts its arguments.
	return codec.CallError(failure, class.Name+"."+**(**string)(args), sent[1:])
}
