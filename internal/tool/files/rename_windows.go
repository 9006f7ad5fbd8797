package files

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/windows"
)

// patience is how long a reader, such as the editor or a virus scanner, may keep a file from being replaced.
const patience = 2 * time.Second

// renameOver also replaces a library that a running game has loaded.
func renameOver(from, to string) error {
	library := strings.EqualFold(filepath.Ext(to), ".dll")
	if library {
		removeRetired(to)
	}
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		err := os.Rename(from, to)
		inUse := errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)
		if inUse && library && swap(from, to) {
			return nil
		}
		if !inUse || time.Since(start) > patience {
			return err
		}
	}
}

// swap moves a loaded library aside, which Windows allows though it lets nobody delete one.
func swap(from, to string) bool {
	retired := filepath.Join(filepath.Dir(to), fmt.Sprintf("%s%x", retiredPrefix(to), time.Now().UnixNano()))
	if info, err := os.Lstat(to); err != nil || !info.Mode().IsRegular() || os.Rename(to, retired) != nil {
		return false
	}
	if os.Rename(from, to) != nil {
		_ = os.Rename(retired, to)
		return false
	}
	return true
}

func retiredPrefix(path string) string { return "." + filepath.Base(path) + ".retired-" }

// removeRetired leaves those that are still loaded.
func removeRetired(path string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), retiredPrefix(path)) {
			_ = os.Remove(filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
}
