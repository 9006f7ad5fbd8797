// Package files changes files safely beside other processes. It replaces a file so that a reader, or a crash, sees
// the old content or the new and never a mixture, and it has locks by which processes take turns.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives path the content data, creating its folder if need be, and reports whether that changed it.
// A file that already holds data is left untouched, so that watchers stay quiet. An existing file keeps
// its permissions, and a symbolic link keeps pointing at it; a new one gets perm.
func Write(path string, data []byte, perm fs.FileMode) (changed bool, err error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if info, err := os.Stat(path); err == nil {
		perm = info.Mode().Perm()
		if info.Size() == int64(len(data)) {
			if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
				return false, nil
			}
		}
	}
	if err := replace(path, data, perm); err != nil {
		return false, fmt.Errorf("write %s: %w", path, err)
	}
	return true, nil
}

// Copy writes the content of src to dst as [Write] does. A process that has the old dst mapped keeps the old bytes.
func Copy(dst, src string) (changed bool, err error) {
	info, err := os.Stat(src)
	if err != nil {
		return false, err
	}
	data, err := os.ReadFile(src)
	if err != nil {
		return false, err
	}
	return Write(dst, data, info.Mode().Perm())
}

func replace(path string, data []byte, perm fs.FileMode) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	// Both the go command and the editor ignore names that start with a dot.
	tmp, err := os.CreateTemp(dir, "."+filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	_, err = tmp.Write(data)
	err = errors.Join(err, tmp.Chmod(perm), tmp.Sync(), tmp.Close())
	if err == nil {
		err = renameOver(tmp.Name(), path)
	}
	if err != nil {
		_ = os.Remove(tmp.Name())
	}
	return err
}
