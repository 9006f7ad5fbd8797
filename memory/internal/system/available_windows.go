package system

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var globalMemoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// Available returns the bytes of physical memory that could still be used.
func Available() int64 {
	var status struct { // MEMORYSTATUSEX
		length    uint32
		_         uint32
		_         uint64
		available uint64
		_         [5]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	if ok, _, _ := globalMemoryStatus.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return Unknown
	}
	return int64(status.available)
}
