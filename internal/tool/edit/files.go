package edit

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fsnotify/fsnotify"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/tool/advice"
)

// isHidden is the go command's rule, which also covers the engine's caches and most editors' temporary files.
func isHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") }

func isSource(name string) bool {
	if isHidden(name) || gluegen.IsGlue(name) || strings.HasSuffix(name, "_test.go") {
		return false
	}
	return slices.Contains([]string{".go", ".c", ".h", ".cc", ".cpp", ".s", ".syso"}, filepath.Ext(name)) ||
		slices.Contains([]string{"go.mod", "go.sum", "go.work"}, name)
}

func (w *Watcher) matters(event fsnotify.Event) bool {
	name := filepath.Base(event.Name)
	if event.Op == fsnotify.Chmod {
		return false
	}
	if w.inputs.embeds(event.Name) {
		return true
	}
	if event.Has(fsnotify.Create) && !isHidden(name) {
		// A folder may arrive with its files already in it.
		if info, err := os.Lstat(event.Name); err == nil && info.IsDir() {
			return w.addTree(event.Name)
		}
	}
	if event.Has(fsnotify.Remove|fsnotify.Rename) && w.inputs.hasPackageIn(event.Name) {
		return true
	}
	return isSource(name)
}

// addTree watches a folder and those below it, and reports whether they hold sources.
func (w *Watcher) addTree(root string) (sources bool) {
	w.add(root)
	entries, _ := os.ReadDir(root) // add has warned of one that cannot be read.
	for _, entry := range entries {
		if !entry.IsDir() {
			sources = sources || isSource(entry.Name())
		} else if !isHidden(entry.Name()) && entry.Name() != "testdata" {
			sources = w.addTree(filepath.Join(root, entry.Name())) || sources
		}
	}
	return sources
}

func (w *Watcher) add(dir string) {
	if err := w.events.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) && !w.warned[dir] {
		w.warned[dir] = true
		w.config.Warn(advice.Errorf(limitsFix, "changes in %s will not be rebuilt: %w", dir, err))
	}
}
