package engine

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/files"
)

// editorFile, in an engine's folder, gives the editor's path within it. It is written last, once the editor has run.
const editorFile = "editor-path"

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

// cachedEditors lists the complete installs: official releases from the newest, then Debian's.
func cachedEditors() []string {
	cache, err := CacheDir()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(cache) // a missing cache is an empty one
	var editors []string
	for _, entry := range slices.Backward(entries) {
		if path, ok := installedEditor(filepath.Join(cache, entry.Name())); ok {
			editors = append(editors, path)
		}
	}
	return editors
}

func installedEditor(dir string) (string, bool) {
	rel, err := os.ReadFile(filepath.Join(dir, editorFile))
	return filepath.Join(dir, strings.TrimSpace(string(rel))), err == nil
}

// A slot is one folder of the cache, locked against other installers.
type slot struct {
	dir    string
	unlock func()
}

func lockSlot(ctx context.Context, name string, log io.Writer) (slot, error) {
	cache, err := CacheDir()
	if err != nil {
		return slot{}, err
	}
	dir := filepath.Join(cache, name)
	unlock, err := files.Lock(ctx, dir+".lock", log, "another install of the engine")
	if err != nil {
		return slot{}, advice.Errorf("set GDBRIDGE_CACHE to a folder that you can write", "open the cache: %w", err)
	}
	return slot{dir, unlock}, nil
}

// fill has unpack write into a scratch folder, which becomes the slot in one rename if all goes well.
// Whatever a killed installer left behind is removed first.
func (s slot) fill(unpack func(scratch string) error) error {
	scratch := s.dir + ".partial"
	if err := errors.Join(os.RemoveAll(scratch), os.MkdirAll(scratch, 0o755)); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := unpack(scratch); err != nil {
		return err
	}
	// The marker goes first, so that a half-removed engine is never taken for a whole one.
	if err := errors.Join(os.RemoveAll(filepath.Join(s.dir, editorFile)), os.RemoveAll(s.dir)); err != nil {
		return err
	}
	return os.Rename(scratch, s.dir)
}
