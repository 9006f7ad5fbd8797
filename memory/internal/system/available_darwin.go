package system

import "golang.org/x/sys/unix"

// Available returns the bytes of physical memory that could still be used.
func Available() int64 {
	free, err := unix.SysctlUint32("vm.page_free_count")
	if err != nil {
		return Unknown
	}
	pages := int64(free)
	if cached, err := unix.SysctlUint32("vm.page_pageable_external_count"); err == nil {
		pages += int64(cached)
	}
	return pages * int64(unix.Getpagesize())
}
