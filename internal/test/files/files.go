// Package files writes and reads the folders that the tool's tests work in.
package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Tree maps slash-separated paths to file contents.
type Tree map[string]string

// Dir writes files into a new folder, whose path has a space and an accent as users' paths do.
func Dir(t testing.TB, files Tree) string {
	t.Helper()
	base, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	t.Cleanup(func() { removeTree(base) })
	dir := filepath.Join(base, "mon jeu é")
	require.NoError(t, os.Mkdir(dir, 0o755))
	Write(t, dir, files)
	return dir
}

// removeTree does the work of os.RemoveAll, which needs a system call that Wine 8 lacks.
// The testing package reports whatever is left.
func removeTree(path string) {
	if info, err := os.Lstat(path); err != nil || os.Remove(path) == nil || !info.IsDir() {
		return
	}
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		removeTree(filepath.Join(path, entry.Name()))
	}
	_ = os.Remove(path)
}

// Write writes files under dir. They are executable, so that a script can stand in for a program.
func Write(t testing.TB, dir string, files Tree) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o755))
	}
}

// Read returns the content of one file under dir.
func Read(t testing.TB, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return string(data)
}

// ReadAll returns every file under dir.
func ReadAll(t testing.TB, dir string) Tree {
	t.Helper()
	files := Tree{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = Read(t, dir, name)
		}
		return err
	}))
	return files
}

// Fixture returns the files of a folder of test data, in which the ending .txt hides a file from Go's and git's own rules.
func Fixture(t testing.TB, dir string) Tree {
	t.Helper()
	files := Tree{}
	for name, text := range ReadAll(t, dir) {
		files[strings.TrimSuffix(name, ".txt")] = text
	}
	return files
}
