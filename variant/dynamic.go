package variant

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/precheck"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/core/value"
)

// with runs fn on the arguments as Variants, and returns what it leaves in the frame's result.
func with(args []any, fn func(f *codec.Frame, args []abi.Variant) error) (_ Variant, err error) {
	defer shim.ReturnNoEngine(&err)
	var list codec.List
	defer list.Drop()
	defer runtime.KeepAlive(args)
	if err := list.AddAll(args); err != nil {
		return Variant{}, err
	}
	var f codec.Frame
	if err := fn(&f, list.Variants()); err != nil {
		value.Drop(&f.Result)
		return Variant{}, err
	}
	return Variant{v: value.Take(f.Result)}, nil
}

// subject names v's type or class, and says why an object cannot be used from here.
func (v *Variant) subject(what string) (string, error) {
	if v.v.Type() != abi.TypeObject {
		return v.v.Type().Name(), nil
	}
	w := v.v.Object()
	if w == nil {
		return "", fmt.Errorf("%s: %w: test the Variant with IsNil first", what, objects.ErrFreed)
	}
	return objects.ClassOf(w).Name, call.CheckAccess(w, what)
}

// operands replaces each freed object among the arguments of an operation on a container, as a script may pass one.
// With keyed, the first is a key or an index.
func (v *Variant) operands(keyed bool, args ...any) []any {
	bits := v.v.Bits()
	if bits.Type != abi.TypeArray && bits.Type != abi.TypeDictionary {
		return args
	}
	args = slices.Clone(args)
	for i := range args {
		var keyOf *value.Words
		if keyed && i == 0 && bits.Type == abi.TypeDictionary {
			keyOf = &value.Words{bits.Data[0]}
		}
		if standIn, freed := codec.FreedOperand(&args[i], keyOf); freed {
			args[i] = codec.Encoded{Bits: standIn}
		}
	}
	return args
}

// Call calls a method of v by its engine name.
func (v Variant) Call(method StringName, args ...any) (Variant, error) {
	subject, err := v.subject(string(method))
	if err != nil {
		return Variant{}, fault.Returned(err)
	}
	w := v.v.Object()
	if w != nil && method == "free" && len(args) == 0 {
		return Variant{}, fault.Returned(call.Free(w))
	}
	if t := v.v.Bits().Type; t == abi.TypeObject || t == abi.TypeCallable || t == abi.TypeSignal {
		defer call.AroundCallByName(w, string(method))()
	}
	defer v.v.KeepAlive()
	result, err := with(v.operands(method != "find_key", args...), func(f *codec.Frame, args []abi.Variant) error {
		target := precheck.Receiver{Value: v.v.Bits()}
		if w != nil {
			target.Object, target.Class = objects.Address(w), objects.ClassOf(w)
		}
		if err := target.Call(string(method), args); err != nil {
			return err
		}
		name, cached := text.Cached(string(method))
		if !cached {
			name = text.New(abi.TypeStringName, string(method))
			defer text.Drop(abi.TypeStringName, name)
		}
		f.Self, f.Name = v.v.Bits(), name
		shim.CallForwarded(abi.FnVariantCall, uintptr(unsafe.Pointer(&f.Self)), uintptr(unsafe.Pointer(&f.Name)),
			f.Pointers(args), uintptr(len(args)), uintptr(unsafe.Pointer(&f.Result)), uintptr(unsafe.Pointer(&f.Error)))
		return codec.CallError(f.Error, subject+"."+string(method), args)
	})
	return result, fault.Returned(err)
}

// Get returns v[key]: a property, a member such as "x", an element or an entry.
func (v Variant) Get(key any) (Variant, error) {
	subject, err := v.subject("Get")
	if err != nil {
		return Variant{}, fault.Returned(err)
	}
	defer v.v.KeepAlive()
	result, err := with(v.operands(true, key), func(f *codec.Frame, args []abi.Variant) error {
		f.Self = v.v.Bits()
		f.Pointers(args)
		shim.CallForwarded(abi.FnVariantGet, uintptr(unsafe.Pointer(&f.Self)), uintptr(unsafe.Pointer(&f.Args[0])),
			uintptr(unsafe.Pointer(&f.Result)), uintptr(unsafe.Pointer(&f.Valid)))
		if !f.Valid {
			return fmt.Errorf("%s has no property, key or index %v: check it; names are in snake_case", subject, key)
		}
		return nil
	})
	return result, fault.Returned(err)
}

// Set assigns v[key]. An object or container changes for all who share it; any other value changes in v alone.
// If a Go setter refuses the value, the error wraps the setter's.
func (v *Variant) Set(key, x any) error {
	subject, err := v.subject("Set")
	if err != nil {
		return fault.Returned(err)
	}
	defer v.v.KeepAlive()
	changed, err := with(v.operands(true, key, x), func(f *codec.Frame, args []abi.Variant) error {
		var assignment *call.Assignment
		if w := v.v.Object(); w != nil && isName(&args[0]) {
			property := text.Read(args[0].Type, args[0].Data[0])
			if err := precheck.Set(objects.ClassOf(w), property, &args[1]); err != nil {
				return fmt.Errorf("%s.%s: %w", subject, property, err)
			}
			if objects.ClassOf(objects.MostDerived(w)).Go != nil {
				assignment = call.BeginAssignment(objects.Handle(w), property)
				defer assignment.End()
			}
		}
		// An object is assigned in place, since a copy of a RefCounted in its predelete would be null.
		target := &f.Self
		if f.Self = v.v.Bits(); f.Self.Type != abi.TypeObject {
			f.Result, target = value.Clone(&f.Self), &f.Result
		}
		f.Pointers(args)
		shim.CallForwarded(abi.FnVariantSet, uintptr(unsafe.Pointer(target)), uintptr(unsafe.Pointer(&f.Args[0])),
			uintptr(unsafe.Pointer(&f.Args[1])), uintptr(unsafe.Pointer(&f.Valid)))
		switch {
		case assignment != nil && assignment.Err != nil:
			return fmt.Errorf("%s.%v: %w", subject, key, assignment.Err)
		case !f.Valid:
			return fmt.Errorf("%s has no writable property, key or index %v that accepts this %s: check both; names are in snake_case",
				subject, key, args[1].Type.Name())
		}
		return nil
	})
	if err == nil && v.v.Type() != abi.TypeObject {
		*v = changed
	}
	return fault.Returned(err)
}

func isName(v *abi.Variant) bool { return v.Type == abi.TypeString || v.Type == abi.TypeStringName }

func checkType(t Type) error {
	if t < TypeNil || t >= Type(abi.TypeVariantMax) {
		return fmt.Errorf("%d is not a Variant type: use one of the Type constants", int64(t))
	}
	return nil
}

// CallStatic calls a static method of a built-in type by its engine name.
func CallStatic(t Type, method StringName, args ...any) (Variant, error) {
	if err := checkType(t); err != nil {
		return Variant{}, fault.Returned(err)
	}
	result, err := with(args, func(f *codec.Frame, args []abi.Variant) error {
		if err := precheck.Static(abi.Type(t), string(method), args); err != nil {
			return err
		}
		f.Name = text.New(abi.TypeStringName, string(method))
		defer text.Drop(abi.TypeStringName, f.Name)
		shim.Call(abi.FnVariantCallStatic, uintptr(t), uintptr(unsafe.Pointer(&f.Name)),
			f.Pointers(args), uintptr(len(args)), uintptr(unsafe.Pointer(&f.Result)), uintptr(unsafe.Pointer(&f.Error)))
		return codec.CallError(f.Error, abi.Type(t).Name()+"."+string(method), args)
	})
	return result, fault.Returned(err)
}

// Construct calls the constructor of a built-in type that accepts the arguments.
func Construct(t Type, args ...any) (Variant, error) {
	if err := checkType(t); err != nil {
		return Variant{}, fault.Returned(err)
	}
	result, err := with(args, func(f *codec.Frame, args []abi.Variant) (err error) {
		if f.Result, err = codec.Construct(abi.Type(t), args); err != nil {
			return fmt.Errorf("%w: no constructor of %s takes these %d arguments", ErrWrongType, abi.Type(t).Name(), len(args))
		}
		return nil
	})
	return result, fault.Returned(err)
}

// Constant returns a constant of a built-in type by its engine name, such as "UP".
func Constant(t Type, name StringName) (Variant, error) {
	if err := checkType(t); err != nil {
		return Variant{}, fault.Returned(err)
	}
	result, err := with(nil, func(f *codec.Frame, _ []abi.Variant) error {
		f.Name = text.New(abi.TypeStringName, string(name))
		defer text.Drop(abi.TypeStringName, f.Name)
		shim.Call(abi.FnVariantGetConstantValue, uintptr(t), uintptr(unsafe.Pointer(&f.Name)), uintptr(unsafe.Pointer(&f.Result)))
		// For an unknown name the engine gives null or -1, which no such constant is.
		if f.Result.Type == abi.TypeNil || f.Result.Type == abi.TypeInt && int64(f.Result.Data[0]) == -1 {
			return fmt.Errorf("%s has no constant %s: check the name, which is in capitals", abi.Type(t).Name(), name)
		}
		return nil
	})
	return result, fault.Returned(err)
}

// Evaluate applies one of GDScript's operators. For a unary one, b is nil.
func Evaluate(op Operator, a, b any) (Variant, error) {
	if op < OpEqual || op > OpIn {
		return Variant{}, fault.Returned(fmt.Errorf("%d is not an operator: use one of the Op constants", int64(op)))
	}
	result, err := with([]any{a, b}, func(f *codec.Frame, args []abi.Variant) error {
		if err := checkOperands(op, &args[0], &args[1]); err != nil {
			return fmt.Errorf("%v: %w", op, err)
		}
		f.Pointers(args)
		shim.Call(abi.FnVariantEvaluate, uintptr(op), uintptr(unsafe.Pointer(&f.Args[0])), uintptr(unsafe.Pointer(&f.Args[1])),
			uintptr(unsafe.Pointer(&f.Result)), uintptr(unsafe.Pointer(&f.Valid)))
		switch {
		case f.Valid:
			return nil
		case f.Result.Type == abi.TypeString:
			return fmt.Errorf("%v: %s", op, text.Read(abi.TypeString, f.Result.Data[0]))
		}
		return fmt.Errorf("%w: %v does not apply to %s and %s", ErrWrongType, op, args[0].Type.Name(), args[1].Type.Name())
	})
	return result, fault.Returned(err)
}

// checkOperands refuses what would crash or hang the engine.
func checkOperands(op Operator, a, b *abi.Variant) error {
	switch op {
	case OpEqual, OpNotEqual:
		return codec.CheckComparable(a, b)
	case OpDivide, OpModule:
		if a.Type == abi.TypeInt && b.Type == abi.TypeInt && int64(a.Data[0]) == math.MinInt64 && int64(b.Data[0]) == -1 {
			return fmt.Errorf("%w: the smallest int divided by -1 does not fit an int", ErrDoesNotFit)
		}
	}
	return nil
}
