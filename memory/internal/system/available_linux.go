package system

import (
	"fmt"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// Available returns the bytes of physical memory that could still be used.
func Available() int64 {
	// Only this file counts the page cache that the kernel would give up.
	if text, err := os.ReadFile("/proc/meminfo"); err == nil {
		_, rest, _ := strings.Cut(string(text), "MemAvailable:")
		var kilobytes int64
		if _, err := fmt.Sscan(rest, &kilobytes); err == nil {
			return kilobytes << 10
		}
	}
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return Unknown
	}
	return int64(info.Freeram+info.Bufferram) * int64(info.Unit)
}
