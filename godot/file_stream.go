package godot

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/variant"
)

// maxTransfer limits one read or write, each of which copies through an engine array.
const maxTransfer = 1 << 20

var (
	errIsFolder    = errors.New("it is a folder")
	errBadPosition = errors.New("the position is before the start, or beyond the end of a file that cannot grow that way")
	errPipe        = errors.New("a pipe has no position")
)

// FileStream is a [FileAccess] as an [io.Reader], [io.ReaderAt], [io.Writer], [io.Seeker] and [io.Closer]. The two share
// one position. Get one from [OpenFile] or [FileAccess.Stream]. It is safe for concurrent use, though the FileAccess is not.
//
// Each Read and Write calls the engine, so put package bufio in front of many small ones. Errors other than
// [io.EOF] are an [fs.PathError], which matches [fs.ErrClosed] once either of the two is closed.
type FileStream struct {
	mu   sync.Mutex // Held for the whole of each method, since most make several engine calls.
	file *FileAccess
	path string
	pipe bool
	// zipped is set for a file in a ZIP pack. After a seek past its end, the engine would read on into the next file.
	zipped bool
}

// OpenFile is [FileAccessOpen] for package io. Close the result. The error is an [fs.PathError], and matches
// [fs.ErrNotExist] or [fs.ErrPermission] where that is the cause.
func OpenFile(path string, flags FileAccessModeFlags) (*FileStream, error) {
	runtime.LockOSThread() // The engine keeps the reason for each thread.
	defer runtime.UnlockOSThread()
	if file := FileAccessOpen(path, flags); file != nil {
		return file.stream(path), nil
	}
	return nil, &fs.PathError{Op: "open", Path: path, Err: openError(path, flags)}
}

// openError asks the system for the cause, where the engine says only that it cannot open the file.
func openError(path string, flags FileAccessModeFlags) error {
	err := FileAccessGetOpenError()
	if errors.Is(err, ErrFileNotFound) {
		return fs.ErrNotExist
	}
	system := ProjectSettings().GlobalizePath(path)
	info, cause := os.Stat(system)
	switch {
	case cause == nil && info.IsDir():
		return errIsFolder
	case cause == nil && info.Mode().IsRegular():
		access := os.O_RDWR
		if flags == FileAccessRead {
			access = os.O_RDONLY
		}
		var probe *os.File
		if probe, cause = os.OpenFile(system, access, 0); cause == nil {
			_ = probe.Close() // Nothing was written.
		}
	}
	switch {
	case errors.Is(cause, fs.ErrPermission):
		return fs.ErrPermission
	case err == nil:
		return ErrFileCantOpen
	}
	return err
}

// Stream returns the file in the form that package io uses. It suits a file that was opened in any way, such as a
// compressed one, and a blocking pipe.
func (o *FileAccess) Stream() *FileStream { return o.stream("") }

// stream takes the path that o was opened with, if that is known.
func (o *FileAccess) stream(opened string) *FileStream {
	s := &FileStream{file: o}
	if !o.IsOpen() {
		return s
	}
	if s.path = o.GetPath(); s.path != "" {
		s.pipe = strings.HasPrefix(s.path, "pipe://")
		return s
	}
	// Only a process's pipe and a file in a ZIP pack have no path.
	s.path, s.zipped = opened, opened != "" || hasPosition(o)
	s.pipe = !s.zipped
	return s
}

// hasPosition reports false for a pipe, whose position is always 0.
func hasPosition(file *FileAccess) bool {
	if file.GetPosition() > 0 {
		return true
	}
	file.Seek(1)
	defer file.Seek(0)
	return file.GetPosition() > 0
}

// use runs fn with the lock, if the file is open.
func (s *FileStream) use(op string, fn func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	err := fs.ErrClosed
	if s.file != nil && s.file.IsOpen() {
		err = fn()
	}
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	return &fs.PathError{Op: op, Path: s.path, Err: err}
}

// Read implements [io.Reader].
func (s *FileStream) Read(p []byte) (n int, err error) {
	err = s.use("read", func() (err error) {
		n, err = s.read(p)
		return err
	})
	return n, err
}

func (s *FileStream) read(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	start := s.file.GetPosition()
	data := s.file.GetBuffer(int64(min(len(p), maxTransfer)))
	data.Read(func(content []byte) { n = copy(p, content) })
	data.Resize(0) // Its memory need not wait for a collection.
	switch {
	case n > 0 && (s.pipe || s.file.GetPosition() == start+int64(n)):
		return n, nil
	case n == 0 && (s.pipe || !errors.Is(s.file.GetError(), ErrFileCantRead) && start >= s.file.GetLength()):
		return 0, io.EOF
	}
	return 0, ErrFileCantRead // After some failures the engine returns a full array, which it never filled.
}

// ReadAt implements [io.ReaderAt].
func (s *FileStream) ReadAt(p []byte, offset int64) (n int, err error) {
	err = s.use("read", func() (err error) {
		if !s.pipe && offset >= s.file.GetLength() && len(p) > 0 {
			return io.EOF
		}
		start := s.file.GetPosition()
		for err = s.seek(offset); err == nil && n < len(p); {
			var more int
			more, err = s.read(p[n:])
			n += more
		}
		_ = s.seek(start) // The file was there a moment ago.
		return err
	})
	return n, err
}

// Write implements [io.Writer]. A compressed or encrypted file keeps the data until Close, as does any file that the
// editor opens with [FileAccessWrite].
func (s *FileStream) Write(p []byte) (n int, err error) {
	err = s.use("write", func() error {
		for n < len(p) {
			start, size := s.file.GetPosition(), min(len(p)-n, maxTransfer)
			data := variant.NewPackedByteArray(p[n : n+size]...)
			stored := s.file.StoreBuffer(data)
			data.Resize(0)
			if stored {
				s.file.Flush()
			}
			// The engine does not report a flush that fails, as on a full disk, but the position falls back.
			if !stored || !s.pipe && s.file.GetPosition() != start+int64(size) {
				return ErrFileCantWrite
			}
			n += size
		}
		return nil
	})
	return n, err
}

// Seek implements [io.Seeker].
func (s *FileStream) Seek(offset int64, whence int) (position int64, err error) {
	err = s.use("seek", func() error {
		start := s.file.GetPosition()
		switch whence {
		case io.SeekStart:
		case io.SeekCurrent:
			offset += start
		case io.SeekEnd:
			offset += s.file.GetLength()
		default:
			return fs.ErrInvalid
		}
		err := s.seek(offset)
		if err != nil {
			_ = s.seek(start) // The first error is the cause.
		}
		position = s.file.GetPosition()
		return err
	})
	return position, err
}

func (s *FileStream) seek(to int64) error {
	switch {
	case s.pipe:
		return errPipe
	case to < 0, s.zipped && to > s.file.GetLength():
		return errBadPosition
	}
	s.file.Seek(to)
	if s.file.GetPosition() != to && to > 0 && to == s.file.GetLength() {
		// A compressed file that seeks to its end goes on reporting its old position, but not one that reads up to there.
		s.file.Seek(to - 1)
		s.file.Get8()
	}
	if s.file.GetPosition() != to {
		return errBadPosition
	}
	return nil
}

// Close closes the file.
func (s *FileStream) Close() error {
	return s.use("close", func() error {
		s.file.Close()
		return nil
	})
}
