package godot

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	errNoRoot    = errors.New(`godot.FS has an empty root: pass one such as "res://"`)
	errNotFolder = errors.New("it is not a folder")
)

// FS returns the files under root, such as "res://" or "user://saves", as [FileAccess] and [DirAccess] see them. So in an
// exported game, res:// is the pack. Names are relative to root, as in fs.ReadFile(godot.FS("res://"), "levels/1.json").
//
// The result is also an [fs.StatFS] and an [fs.ReadDirFS], and its files are an [io.Seeker] and an [io.ReaderAt]. FS itself needs no
// engine, so it may initialise a package's variable. Any goroutine may use the result.
func FS(root string) fs.FS { return engineFS(root) }

type engineFS string

// find returns the engine's path for name, and whether that is a folder.
func (root engineFS) find(op, name string) (full string, folder bool, err error) {
	full = string(root)
	if strings.Contains(full, "/..") { // DirAccess would stop at the top of res:// or user://, and list that.
		full = ProjectSettings().GlobalizePath(full)
	}
	if name != "." {
		full = strings.TrimSuffix(full, "/") + "/" + name
	}
	// The engine takes a backslash for a slash on every system.
	_, foreign := filepath.Localize(name)
	switch {
	case root == "":
		err = errNoRoot
	case foreign != nil || strings.Contains(name, `\`):
		err = fs.ErrInvalid
	case DirAccessDirExistsAbsolute(full):
		return full, true, nil
	case FileAccessFileExists(full):
		return full, false, nil
	default:
		err = fs.ErrNotExist
	}
	return "", false, &fs.PathError{Op: op, Path: name, Err: err}
}

func (root engineFS) Open(name string) (fs.File, error) {
	full, folder, err := root.find("open", name)
	if err != nil {
		return nil, err
	}
	if folder {
		entries, err := root.ReadDir(name)
		if err != nil {
			return nil, err
		}
		return &fsFolder{name: name, entries: entries}, nil
	}
	stream, err := OpenFile(full, FileAccessRead)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: errors.Unwrap(err)}
	}
	stream.path = name
	return fsFile{stream, describeFile(name, full)}, nil
}

func (root engineFS) Stat(name string) (fs.FileInfo, error) {
	full, folder, err := root.find("stat", name)
	switch {
	case err != nil:
		return nil, err
	case folder:
		return describeFolder(name), nil
	}
	return describeFile(name, full), nil
}

func (root engineFS) ReadDir(name string) ([]fs.DirEntry, error) {
	full, folder, err := root.find("readdir", name)
	if err != nil {
		return nil, err
	}
	if !folder {
		return nil, &fs.PathError{Op: "readdir", Path: name, Err: errNotFolder}
	}
	dir := DirAccessOpen(full)
	if dir == nil || dir.ListDirBegin() != nil {
		return nil, &fs.PathError{Op: "readdir", Path: name, Err: fs.ErrPermission} // It exists, and the engine says no more.
	}
	defer dir.ListDirEnd()
	dir.SetIncludeHidden(true)
	var entries []fs.DirEntry
	for next := dir.GetNext(); next != ""; next = dir.GetNext() {
		entries = append(entries, fsEntry{root, path.Join(name, next), dir.CurrentIsDir()})
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, nil
}

// fsFile is an open file. Its interface hides the stream's Write.
type fsFile struct {
	readOnlyStream

	info fsInfo
}

type readOnlyStream interface {
	io.ReadSeekCloser
	io.ReaderAt
}

func (f fsFile) Stat() (fs.FileInfo, error) { return f.info, nil }

// fsFolder is an open folder, with the entries that are still to be read.
type fsFolder struct {
	name    string
	entries []fs.DirEntry
}

func (f *fsFolder) Stat() (fs.FileInfo, error) { return describeFolder(f.name), nil }
func (f *fsFolder) Close() error               { return nil }

func (f *fsFolder) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: f.name, Err: errIsFolder}
}

func (f *fsFolder) ReadDir(n int) ([]fs.DirEntry, error) {
	if n > 0 && len(f.entries) == 0 {
		return nil, io.EOF
	}
	if n <= 0 || n > len(f.entries) {
		n = len(f.entries)
	}
	next := f.entries[:n:n]
	f.entries = f.entries[n:]
	return next, nil
}

type fsEntry struct {
	root   engineFS
	name   string // from the root
	folder bool
}

func (e fsEntry) Name() string               { return path.Base(e.name) }
func (e fsEntry) IsDir() bool                { return e.folder }
func (e fsEntry) Type() fs.FileMode          { return fsInfo{folder: e.folder}.Mode().Type() }
func (e fsEntry) Info() (fs.FileInfo, error) { return e.root.Stat(e.name) }
func (e fsEntry) String() string             { return fs.FormatDirEntry(e) }

// fsInfo has no time for a folder, or for a file in a pack.
type fsInfo struct {
	name     string
	size     int64
	modified time.Time
	folder   bool
}

func describeFolder(name string) fsInfo { return fsInfo{name: path.Base(name), folder: true} }

func describeFile(name, full string) fsInfo {
	info := fsInfo{name: path.Base(name), size: FileAccessGetSize(full)}
	if seconds := FileAccessGetModifiedTime(full); seconds != 0 {
		info.modified = time.Unix(seconds, 0)
	}
	return info
}

func (i fsInfo) Name() string       { return i.name }
func (i fsInfo) Size() int64        { return i.size }
func (i fsInfo) ModTime() time.Time { return i.modified }
func (i fsInfo) IsDir() bool        { return i.folder }
func (i fsInfo) Sys() any           { return nil }
func (i fsInfo) String() string     { return fs.FormatFileInfo(i) }

func (i fsInfo) Mode() fs.FileMode {
	if i.folder {
		return fs.ModeDir | 0o555
	}
	return 0o444
}
