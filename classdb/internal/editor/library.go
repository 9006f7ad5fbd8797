package editor

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"github.com/gdbridge/gdbridge/classdb/internal/loaded"
)

// library watches the file that builds replace, and makes the copies of it that are loaded.
type library struct {
	path     string
	loadedAt time.Time   // The file's time when the engine opened it.
	seen     os.FileInfo // The file when it was last read.

	running *os.File // Kept open, since a build may have taken its name.
	digest  uint64   // Of the running build.
	copies  string   // This process's folder.
	copy    string   // The running build's path, if it is a copy.
	stuck   error    // Why the engine could not open the extension again, if it could not.
}

var seed = maphash.MakeSeed()

// openLibrary notes the state of the file at path, while the build at running is the loaded one.
func openLibrary(path, running, copiesRoot string) *library {
	l := &library{path: path, copies: filepath.Join(copiesRoot, strconv.Itoa(os.Getpid()))}
	if info, err := os.Stat(path); err == nil {
		l.loadedAt = info.ModTime()
	}
	if running != path {
		l.copy = running
	} else {
		sweep(copiesRoot)
		l.copy, l.stuck = loaded.Vacate(l.copies)
		running = cmp.Or(l.copy, path)
	}
	if file, err := os.Open(running); err == nil {
		l.running = file
		content, _ := l.runningContent() // Unread, it differs from any build, which errs towards reloading.
		l.digest = maphash.Bytes(seed, content)
		if runtime.GOOS == "windows" && running == path {
			_ = file.Close() // There, an open file cannot be replaced.
		}
	}
	return l
}

// sweep removes the copies of editors that ended without doing so.
func sweep(root string) {
	entries, _ := os.ReadDir(root)
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil && !isRunning(pid) {
			_ = os.RemoveAll(filepath.Join(root, entry.Name()))
		}
	}
}

func isRunning(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer func() { _ = process.Release() }()
	return !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

func (l *library) runningContent() ([]byte, error) {
	info, err := l.running.Stat()
	if err != nil {
		return nil, err
	}
	content := make([]byte, info.Size())
	_, err = io.ReadFull(io.NewSectionReader(l.running, 0, info.Size()), content)
	return content, err
}

// changed reports whether the file is another since it was last read.
func (l *library) changed() bool {
	now, err := os.Stat(l.path)
	return err == nil && (l.seen == nil || !os.SameFile(now, l.seen) || now.Size() != l.seen.Size() || !now.ModTime().Equal(l.seen.ModTime()))
}

// read returns the file's content, or nil if that is the running build.
func (l *library) read() ([]byte, error) {
	l.seen, _ = os.Stat(l.path)
	content, err := os.ReadFile(l.path)
	if err != nil || maphash.Bytes(seed, content) == l.digest {
		return nil, err
	}
	return content, nil
}

// disguise gives the file back the time that the engine remembers, so that the engine sees no reason to reload.
func (l *library) disguise() {
	unread := l.changed()
	if os.Chtimes(l.path, time.Time{}, l.loadedAt) != nil || unread {
		l.seen = nil
	} else if now, err := os.Stat(l.path); err == nil && l.seen != nil && os.SameFile(now, l.seen) {
		l.seen = now
	}
}

// store writes a build under a name that this process has never loaded.
func (l *library) store(content []byte) (string, error) {
	if l.stuck != nil {
		return "", l.stuck
	}
	if err := os.MkdirAll(l.copies, 0o755); err != nil {
		return "", err
	}
	path := filepath.Join(l.copies, fmt.Sprintf("%x-%s", time.Now().UnixNano(), filepath.Base(l.path)))
	if err := os.WriteFile(path, content, 0o755); err != nil {
		_ = os.Remove(path)
		return "", err
	}
	return path, nil
}

// close removes the running copy, and at exit the folder too. The system keeps the bytes that are mapped,
// but Windows keeps the files, until the next editor sweeps them.
func (l *library) close(reloading bool) {
	_ = l.running.Close()
	if l.copy != "" {
		_ = os.Remove(l.copy)
	}
	if !reloading {
		_ = os.RemoveAll(l.copies)
	}
}
