// Package replace writes a file so that a reader, or the next run after a crash, finds either all of the old content or all of the new.
//
// It does not use the engine, whose rename on Windows deletes the old file first, and which cannot sync a file to the disk.
package replace

import (
	"cmp"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"time"
)

var (
	errNotAFile = errors.New("it is not a regular file")
	errLinkLoop = errors.New("its symbolic links form a loop")
)

// File gives the file at path the content data. An existing file keeps its permissions, and a link still leads to it.
// The error has no path, since the one that failed may be a temporary file's.
func File(path string, data []byte) error {
	err := write(path, data)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

func write(path string, data []byte) error {
	path, old, err := follow(path)
	switch {
	case err != nil:
		return err
	case old != nil && !old.Mode().IsRegular():
		return errNotAFile
	case old != nil && old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission // A rename would not ask.
	}
	// Split leaves ".." for the system to resolve. The name is short, in case the file's own is as long as one can be.
	dir, _ := filepath.Split(path)
	next, err := os.OpenFile(dir+"."+strconv.FormatUint(rand.Uint64(), 36)+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if err = fill(next, old, data); err == nil {
		err = rename(next.Name(), path)
	}
	if err != nil {
		_ = os.Remove(next.Name()) // The first error is the cause.
		return err
	}
	// This makes the rename last. Windows cannot, and the file is whole either way.
	if folder, err := os.Open(dir + "."); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// follow returns the file that path leads to. Its description is nil if it does not exist yet.
func follow(path string) (string, fs.FileInfo, error) {
	const maxLinks = 40
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, info, err
		}
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil, err
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
	return path, nil, errLinkLoop
}

// fill writes and closes file.
func fill(file *os.File, old fs.FileInfo, data []byte) error {
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no permissions, and refuse.
	}
	_, err := file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// rename tries for a second on Windows, where it fails while anything, such as a virus scanner, has either file open.
func rename(from, to string) error {
	for deadline := time.Now().Add(time.Second); ; time.Sleep(5 * time.Millisecond) {
		if err := os.Rename(from, to); err == nil || runtime.GOOS != "windows" || time.Now().After(deadline) {
			return err
		}
	}
}
