package memo

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// coarsestClock is the step in which some file systems keep times.
const coarsestClock = 2 * time.Second

// stamp sums up the sizes and times of a file, or of the code in a folder, and returns the latest of those times.
func stamp(path string) (sum string, modified time.Time) {
	hash := sha256.New()
	add := func(info fs.FileInfo) {
		fmt.Fprintln(hash, info.Name(), info.Size(), info.ModTime().UnixNano())
		if info.ModTime().After(modified) {
			modified = info.ModTime()
		}
	}
	info, err := os.Stat(path)
	if err != nil {
		return "", modified
	}
	if !info.IsDir() {
		add(info)
	}
	entries, _ := os.ReadDir(path) // A file has none.
	for _, entry := range entries {
		if !isCode(entry.Name()) {
			continue
		}
		if info, err := os.Stat(filepath.Join(path, entry.Name())); err == nil {
			add(info)
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), modified
}
