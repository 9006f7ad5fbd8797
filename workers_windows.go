//go:build !gdbridge_cgo && amd64

package gdbridge

// The Go side of csrc/workers.c.

// void gdb_wait_for_good(void);
import "C"

//export gdbGoIsNested
func gdbGoIsNested() C.int {
	if calledFromGo() {
		return 1
	}
	return 0
}

//export gdbGoStay
func gdbGoStay() { C.gdb_wait_for_good() }
