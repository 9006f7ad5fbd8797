package system

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// Map returns size bytes of fresh pages.
func Map(size int) ([]byte, error) {
	address, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	// The address is outside Go's heap, so it may become a pointer.
	return unsafe.Slice((*byte)(unsafe.Add(nil, address)), size), nil
}

// Forbid discards whole pages of a mapping and makes any access to them fault.
func Forbid(pages []byte) error {
	return windows.VirtualFree(uintptr(unsafe.Pointer(unsafe.SliceData(pages))), uintptr(len(pages)), windows.MEM_DECOMMIT)
}

// Unmap releases what Map returned.
func Unmap(pages []byte) error {
	return windows.VirtualFree(uintptr(unsafe.Pointer(unsafe.SliceData(pages))), 0, windows.MEM_RELEASE)
}
