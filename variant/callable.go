package variant

import (
	"fmt"
	"reflect"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/value"
	"github.com/gdbridge/gdbridge/wrapped"
)

// A Callable is a function that the engine can call: a Go function, an object's
// method or a script's lambda. It never changes. The zero Callable is null.
type Callable struct{ cell *value.Cell }

// NewCallable wraps the Go function fn, which lives as long as any copy of the Callable does.
//
// fn may take any types that [As] gives, and be variadic. It may return nothing,
// a value, or a value and an error; that error is reported in the engine's log,
// as is a panic. NewCallable panics for any other function.
//
// As in a script, Callables of one declared function are equal, and so are those of one method of one pointer, such
// as player.Hit. Each Callable of a function literal is new. Its object is the Engine singleton, since UndoRedo needs one.
func NewCallable(fn any) Callable { return newCallable(nil, fn) }

// NewOwnedCallable is [NewCallable] for a function that belongs to an object, and
// most likely captures it. The Callable does not keep owner alive, and is invalid once owner is freed.
func NewOwnedCallable(owner wrapped.Object, fn any) Callable {
	return newCallable(liveObject(owner, "owning a Callable"), fn)
}

func liveObject(o wrapped.Object, what string) *objects.Wrapped {
	w := objects.Unwrap(o)
	if !objects.Live(w) {
		shim.Fail(objects.Refusal(w, what))
	}
	return w
}

func newCallable(owner *objects.Wrapped, fn any) Callable {
	f, err := adapt(fn)
	if err != nil {
		shim.Fail(fmt.Errorf("cannot make a Callable of %T: %w", fn, err))
	}
	return Callable{value.Own(abi.TypeCallable, call.NewCallable(owner, f))}
}

// NewMethodCallable returns the Callable of an object's method, by its engine name. It does not keep the object alive.
func NewMethodCallable(object wrapped.Object, method StringName) Callable {
	liveObject(object, "making a Callable")
	return must(As[Callable](must(Construct(TypeCallable, object, method))))
}

// Call calls c now.
func (c Callable) Call(args ...any) (_ Variant, err error) {
	defer shim.ReturnNoEngine(&err)
	result, err := c.call(args)
	return result, fault.Returned(err)
}

func (c Callable) call(args []any) (Variant, error) {
	// An object may answer to more methods than it owns up to, as an engine class does to its static ones.
	// So only its absence is final.
	valid := c.IsValid()
	if !valid && (!c.IsStandard() || objects.Godot{}.Find(uint64(c.GetObjectID())) == 0) {
		return Variant{}, c.invalid()
	}
	call.ReturningErrors.Add(1)
	defer call.ReturningErrors.Add(-1)
	result, err := New(c).Call("call", args...)
	switch {
	case err == nil:
		return result, nil
	case !valid:
		return result, fmt.Errorf("%w: %w", c.invalid(), err)
	}
	return result, fmt.Errorf("%v: %w", c, err)
}

func (c Callable) invalid() error {
	return fmt.Errorf("the Callable %v is null, or its object was freed or lacks the method: test it with IsValid first", c)
}

// String returns c as GDScript prints it.
func (c Callable) String() string { return sprint(c) }

func adapt(fn any) (*call.Func, error) {
	f := reflect.ValueOf(fn)
	if f.Kind() != reflect.Func || f.IsNil() {
		return nil, fmt.Errorf("%w: pass a function that is not nil", ErrWrongType)
	}
	if plain, ok := fn.(func()); ok {
		return &call.Func{Run: func(call.Inputs, *abi.Variant) { plain() }, Source: fn}, nil
	}
	t := f.Type()
	params, result, err := signature(t)
	if err != nil {
		return nil, err
	}
	adapted := &call.Func{Min: len(params), Max: len(params), Source: fn}
	if t.IsVariadic() {
		adapted.Min, adapted.Max = len(params)-1, -1
	}
	adapted.Run = func(in call.Inputs, ret *abi.Variant) {
		args := make([]reflect.Value, len(in))
		for i := range in {
			c := params[min(i, len(params)-1)]
			p := reflect.New(c.GoType)
			in.Read(i, c, p.UnsafePointer())
			args[i] = p.Elem()
		}
		results := f.Call(args)
		if len(results) == 2 && !results[1].IsNil() {
			fault.Error(fmt.Sprintf("a Callable returned an error: %s: %v", call.FuncName(fn), results[1]))
		} else if result != nil {
			p := reflect.New(result.GoType)
			p.Elem().Set(results[0])
			codec.Check(result.ReturnVariant(p.UnsafePointer(), ret))
		}
	}
	return adapted, nil
}

func signature(t reflect.Type) (params []*codec.Codec, result *codec.Codec, err error) {
	params = make([]*codec.Codec, t.NumIn())
	for i := range params {
		param := t.In(i)
		if t.IsVariadic() && i == len(params)-1 {
			param = param.Elem()
		}
		if params[i], err = codec.For(param); err != nil {
			return nil, nil, err
		}
	}
	if t.NumOut() > 2 || t.NumOut() == 2 && t.Out(1) != reflect.TypeFor[error]() {
		return nil, nil, fmt.Errorf("%w: return nothing, one value, or a value and an error", ErrWrongType)
	}
	if t.NumOut() > 0 {
		result, err = codec.For(t.Out(0))
	}
	return params, result, err
}

// A Signal is an object's signal as a value, which scripts can pass around. It
// does not keep the object alive. The zero Signal is null. Package godot has the typed signals.
type Signal struct{ cell *value.Cell }

// NewSignal returns an object's signal by its engine name.
func NewSignal(object wrapped.Object, name StringName) Signal {
	liveObject(object, "making a Signal")
	return must(As[Signal](must(Construct(TypeSignal, object, name))))
}

// String returns s as GDScript prints it.
func (s Signal) String() string { return sprint(s) }
