package godotgo

// #include <stdint.h>
// uint8_t gdbridge_init(void *get_proc_address, void *library, void *initialization);
import "C"

import "unsafe"

// enter calls gdbridge's entry point, which replaces the callbacks in initialization with its own.
func enter(getProcAddress, library, initialization unsafe.Pointer) bool {
	return C.gdbridge_init(getProcAddress, library, initialization) != 0
}
