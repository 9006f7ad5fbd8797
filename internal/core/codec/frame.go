package codec

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// A Frame holds a Variant call's arguments and results where a callback cannot move them.
type Frame struct {
	Self, Result abi.Variant
	Name         uint64
	Error        abi.CallError
	Valid        bool
	Args         []abi.Variant
	pointers     []uintptr

	// Room for the usual few arguments.
	fewArgs     [2]abi.Variant
	fewPointers [3]uintptr
}

// Pointers copies args into the frame and returns the address of an array of their addresses.
// The frame then points into itself, which puts it on the heap.
func (f *Frame) Pointers(args []abi.Variant) uintptr {
	f.Args, f.pointers = append(f.fewArgs[:0], args...), f.fewPointers[:]
	if len(args) >= len(f.pointers) {
		f.pointers = make([]uintptr, len(args)+1)
	}
	for i := range f.Args {
		f.pointers[i] = uintptr(unsafe.Pointer(&f.Args[i]))
	}
	return uintptr(unsafe.Pointer(&f.pointers[0]))
}

// Construct calls one of a type's constructors. The caller owns the result.
func Construct(t abi.Type, args []abi.Variant) (abi.Variant, error) {
	var f Frame
	shim.Call(abi.FnVariantConstruct, uintptr(t), uintptr(unsafe.Pointer(&f.Result)), f.Pointers(args),
		uintptr(len(args)), uintptr(unsafe.Pointer(&f.Error)))
	if f.Error.Error != abi.CallOk {
		return abi.Variant{}, CallError(f.Error, t.Name()+"'s constructor", args)
	}
	return f.Result, nil
}
