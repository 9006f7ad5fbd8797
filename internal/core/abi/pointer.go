package abi

import "unsafe"

// Pointer turns an address into a pointer. It has to be a real conversion:
// reinterpreting the integer's bytes lets the compiler keep it in an integer's
// stack slot, which is neither scanned nor moved with the stack.
//
//go:nocheckptr
func Pointer[A ~uintptr](address A) unsafe.Pointer { return unsafe.Pointer(address) }

// NoEscape hides p from escape analysis. Neither p nor anything that it points
// to on the stack may be stored on the heap through the result.
//
// It is generic so that one body, with no call in it, holds both conversions: the stack cannot move in between.
//
//go:nocheckptr
func NoEscape[A ~uintptr](p unsafe.Pointer) unsafe.Pointer {
	address := A(uintptr(p))
	return unsafe.Pointer(address ^ 0) //nolint:staticcheck // Without an operation, the compiler folds the two conversions.
}
