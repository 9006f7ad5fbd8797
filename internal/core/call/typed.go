package call

// Typed calls. ret points at the Go result, or is nil; args point at the Go
// arguments. All may be on the stack, and stay there.

import (
	"fmt"
	"runtime"
	"strings"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/bind"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// receiver is an object's slot and handle, or with no handle the address of a built-in value.
type receiver struct {
	self   uintptr
	handle uint64
	class  *objects.Class
}

func (m *method) receiver(w *objects.Wrapped) receiver {
	if !objects.Live(w) {
		shim.Fail(objects.Refusal(w, m.name))
	}
	return receiverOf(w)
}

func receiverOf(w *objects.Wrapped) receiver {
	slot, handle := objects.Slot(w)
	return receiver{uintptr(unsafe.Pointer(slot)), handle, objects.ClassOf(w)}
}

// hide keeps the arguments on the stack. Sound: nothing stores them, and the shims copy them before they call the engine.
func hide(args []unsafe.Pointer) unsafe.Pointer {
	return shim.NoEscape(unsafe.Pointer(unsafe.SliceData(args)))
}

// Method calls a method of self.
//
//go:noinline
func (b *Bind) Method(description string, self *objects.Wrapped, ret unsafe.Pointer, args ...unsafe.Pointer) {
	m := b.resolved.Load()
	if m == nil || !objects.Live(self) {
		if m = b.prepare(description, self); m == nil {
			return
		}
	}
	if m.simple {
		slot, handle := objects.Slot(self)
		if status := shim.C.CallVoid(&m.shim, uintptr(unsafe.Pointer(slot)), handle, hide(args)); status != abi.Done {
			m.fail(status, self)
		}
	} else {
		m.call(receiverOf(self), shim.NoEscape(ret), hide(args))
	}
	runtime.KeepAlive(self)
}

// These two keep the rare cases, and the registers that they need, out of Method.

//go:noinline
func (b *Bind) prepare(description string, self *objects.Wrapped) *method {
	if b.recorded(description, self) {
		return nil
	}
	m := b.get(description, abi.KindMethod)
	m.receiver(self)
	return m
}

//go:noinline
func (m *method) fail(status abi.Status, self *objects.Wrapped) {
	shim.Fail(objects.StatusError(status, objects.ClassOf(self), m.name))
}

// Static calls a class's static method.
//
//go:noinline
func (b *Bind) Static(description string, ret unsafe.Pointer, args ...unsafe.Pointer) {
	// In a package variable's initialiser the engine may lack the class yet, and a panic would end the process.
	if !life.Loaded() && strings.Fields(description)[2] == "Error" {
		defer returnPanic((*error)(shim.NoEscape(ret)))
	}
	b.get(description, abi.KindMethod).call(receiver{}, shim.NoEscape(ret), hide(args))
}

// Utility calls a global function.
//
//go:noinline
func (b *Bind) Utility(description string, ret unsafe.Pointer, args ...unsafe.Pointer) {
	b.get(description, abi.KindUtility).call(receiver{}, shim.NoEscape(ret), hide(args))
}

// Builtin calls a method of the built-in value at base, which is nil for a static method.
//
//go:noinline
func (b *Bind) Builtin(description string, base, ret unsafe.Pointer, args ...unsafe.Pointer) {
	m, out, in := b.get(description, abi.KindBuiltin), shim.NoEscape(ret), hide(args)
	m.withBase(shim.NoEscape(base), func(r receiver) { m.call(r, out, in) })
}

func (m *method) withBase(base unsafe.Pointer, call func(receiver)) {
	if base == nil {
		call(receiver{})
		return
	}
	if m.base.Kind == codec.Cell && m.mutates {
		cell := m.base.CellAt(base)
		call(receiver{self: cell.Address()})
		cell.Changed()
		return
	}
	words := value.Scratch.Get().(*value.Words)
	defer value.Scratch.Put(words)
	if m.base.Kind == codec.Plain {
		codec.Move(unsafe.Pointer(words), base, m.base.Size)
	} else if w, owned, err := m.base.ToNative(base); err != nil {
		shim.Fail(err)
	} else if *words = w; owned {
		defer value.Destroy(m.base.Type, w)
	}
	call(receiver{self: uintptr(unsafe.Pointer(words))})
	runtime.KeepAlive(base)
}

func (m *method) call(r receiver, ret, args unsafe.Pointer) {
	if m.wrapper.around != nil {
		m.wrapper.around(invocation{method: m, receiver: r, ret: ret, args: args})
	} else {
		m.callEngine(r, ret, args)
	}
}

func (m *method) callEngine(r receiver, ret, args unsafe.Pointer) {
	switch {
	case m.dynamic:
		codec.Check(m.varcall(r, ret, args, nil))
	case m.direct:
		m.send(r, ret, args)
	case len(m.args) <= 3:
		// Clearing room for the most arguments would cost more than most calls do.
		var room [3]converted
		var native [3]unsafe.Pointer
		m.convertAndSend(r, ret, args, room[:], shim.NoEscape(unsafe.Pointer(&native)))
	default:
		var room [abi.MaxArgs]converted
		var native [abi.MaxArgs]unsafe.Pointer
		m.convertAndSend(r, ret, args, room[:], shim.NoEscape(unsafe.Pointer(&native)))
	}
}

func (m *method) send(r receiver, ret, native unsafe.Pointer) {
	if m.result == nil {
		if status := shim.C.CallVoid(&m.shim, r.self, r.handle, native); status != abi.Done {
			shim.Fail(objects.StatusError(status, r.class, m.name))
		}
		return
	}
	var result abi.Result
	if shim.C.Call(&m.shim, r.self, r.handle, native, &result); result.Status != abi.Done {
		shim.Fail(objects.StatusError(result.Status, r.class, m.name))
	}
	m.takeResult(&result, ret)
}

// converted is one argument in the form that the shim takes.
type converted struct {
	words value.Words
	text  abi.Text
	owned bool
}

func (m *method) drop(room []converted) {
	for i := range m.args {
		if room[i].owned {
			value.Destroy(m.args[i].Type, room[i].words)
		}
	}
}

func (m *method) convertAndSend(r receiver, ret, args unsafe.Pointer, room []converted, out unsafe.Pointer) {
	if m.checked && !m.admits(r, args) {
		return
	}
	defer m.drop(room)
	native := unsafe.Slice((*unsafe.Pointer)(out), len(m.args))
	for i, src := range unsafe.Slice((*unsafe.Pointer)(args), len(m.args)) {
		var err error
		c := (*converted)(shim.NoEscape(unsafe.Pointer(&room[i])))
		native[i] = unsafe.Pointer(&c.words)
		switch a := &m.args[i]; {
		case a.Kind == codec.Plain:
			native[i] = src
		case a.Kind == codec.Text:
			c.text, native[i] = textArgument(a.Type, *(*string)(src)), unsafe.Pointer(&c.text)
		case a.object:
			var w *objects.Wrapped
			if w, err = a.unwrap(src); w != nil {
				c.words[0] = uint64(objects.Address(w))
			}
		case a.Kind == codec.Any && m.base != nil && m.freedOperand(r, i, (*any)(src), &c.words):
		default:
			c.words, c.owned, err = a.ToNative(src)
		}
		if err != nil {
			shim.Fail(m.argumentError(i, err))
		}
	}
	m.send(r, ret, out)
	runtime.KeepAlive(args)
}

// freedOperand reports whether argument i of a container's method is a freed object, and if so stores its stand-in.
func (m *method) freedOperand(r receiver, i int, x *any, to *value.Words) bool {
	var keyOf *value.Words
	switch {
	case m.base.Type != abi.TypeArray && m.base.Type != abi.TypeDictionary:
		return false
	case m.base.Type == abi.TypeDictionary && i == 0 && m.name != "Dictionary.find_key":
		keyOf = (*value.Words)(shim.Pointer(r.self)) // Sound: withBase holds the words for the whole call.
	}
	bits, freed := codec.FreedOperand(x, keyOf)
	*to = value.RawWords(&bits)
	return freed
}

func (m *method) argumentError(i int, err error) error {
	return fmt.Errorf("%s: %w", m.name, codec.ArgumentError(i, err))
}

// textArgument leaves the conversion to the shim, which then needs no crossing of its own.
func textArgument(t abi.Type, s string) abi.Text {
	if t == abi.TypeStringName {
		if name, ok := text.Cached(s); ok {
			return abi.Text{Data: shim.Pointer(name), Len: abi.TextReady}
		}
	}
	return abi.Text{Data: unsafe.Pointer(unsafe.StringData(s)), Len: len(s)}
}

// unwrap returns the live object in the interface at src, or nil for null.
func (a *argument) unwrap(src unsafe.Pointer) (*objects.Wrapped, error) {
	// Every interface with methods has one layout, and converting to `any` reads only the dynamic type.
	o, _ := any(*(*interface{ someMethod() })(src)).(objects.Any)
	w := objects.Unwrap(o)
	if objects.Live(w) || w == nil && !a.required {
		return w, nil
	}
	return nil, objects.Refusal(w, "passing an object")
}

// takeResult stores a native result, which it then owns.
func (m *method) takeResult(result *abi.Result, ret unsafe.Pointer) {
	switch c := m.result; c.Kind {
	case codec.Plain:
		codec.Move(ret, unsafe.Pointer(&result.Words), c.Size)
	case codec.Text:
		*(*string)(ret) = text.FromResult(result)
	default:
		m.adoptResult(result, ret)
	}
}

func (m *method) adoptResult(result *abi.Result, ret unsafe.Pointer) {
	c, words := m.result, value.Words{result.Words[0], result.Words[1], result.Words[2]}
	switch c.Kind {
	case codec.Object:
		*(**objects.Wrapped)(ret) = objects.Adopt(uintptr(words[0]), uintptr(words[1]), m.counted)
	case codec.Cell:
		*(**value.Cell)(ret) = value.Own(c.Type, words)
	case codec.Variant:
		*(*value.Variant)(ret) = value.Take(value.RawOf(words))
	case codec.Error:
		*(*error)(ret) = codec.FromCode(int64(words[0]))
	default:
		defer value.Destroy(c.Type, words)
		if err := c.FromNative(shim.NoEscape(unsafe.Pointer(&result.Words)), ret); err != nil {
			shim.Fail(fmt.Errorf("the result of %s: %w", m.name, err))
		}
	}
}

// harmless is a guarded method that does nothing but read a flag.
var harmless Bind

// CheckAccess returns an error if a call to w from this thread would be refused, for calls that the shims cannot guard.
func CheckAccess(w *objects.Wrapped, what string) error {
	if !objects.Live(w) {
		return objects.Refusal(w, what)
	}
	return checkThread(receiverOf(w), what)
}

func checkThread(r receiver, what string) error {
	if shim.C.OnMainThread() {
		return nil
	}
	m := harmless.get(bind.ObjectIsBlockingSignals.Description, abi.KindMethod)
	var result abi.Result
	if shim.C.Call(&m.shim, r.self, r.handle, nil, &result); result.Status != abi.Done {
		return objects.StatusError(result.Status, r.class, what)
	}
	return nil
}
