//go:build unix

package system

import "golang.org/x/sys/unix"

// Map returns size bytes of fresh pages.
func Map(size int) ([]byte, error) {
	return unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
}

// Forbid discards whole pages of a mapping and makes any access to them fault.
func Forbid(pages []byte) error {
	_ = unix.Madvise(pages, unix.MADV_DONTNEED) // only a hint
	return unix.Mprotect(pages, unix.PROT_NONE)
}

// Unmap releases what Map returned.
func Unmap(pages []byte) error { return unix.Munmap(pages) }
