package engine

import (
	"os"
	"path/filepath"

	"github.com/gdbridge/gdbridge/internal/advice"
)

// CacheDir returns the folder that engines are installed in: GDBRIDGE_CACHE, or gdbridge in the user's cache folder.
func CacheDir() (string, error) {
	if dir := os.Getenv("GDBRIDGE_CACHE"); dir != "" {
		return filepath.Abs(dir)
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", advice.Errorf("set GDBRIDGE_CACHE to a folder", "no cache folder: %w", err)
	}
	return filepath.Join(dir, "gdbridge"), nil
}

func cachedEditors() []string { return nil }
