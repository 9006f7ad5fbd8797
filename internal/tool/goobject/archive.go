// Package goobject reads and amends the archives that Go's compiler writes.
//
// The format belongs to the toolchain (cmd/internal/goobj), and names its version. Any other version is an error.
package goobject

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

const (
	archiveMagic = "!<arch>\n"
	headerSize   = 60
	nameWidth    = 16
	sizeAt       = 48
	sizeWidth    = 10
)

// ErrFormat means that a file is not what the known versions of the compiler write.
var ErrFormat = errors.New("unknown format of compiled package")

// member is where a file lies in an archive.
type member struct{ start, size int64 }

// find returns the member of that name, and whether there is one.
func find(archive io.ReaderAt, name string) (member, bool, error) {
	header := make([]byte, headerSize)
	if _, err := archive.ReadAt(header[:len(archiveMagic)], 0); err != nil || !bytes.HasPrefix(header, []byte(archiveMagic)) {
		return member{}, false, ErrFormat
	}
	for at := int64(len(archiveMagic)); ; {
		if n, err := archive.ReadAt(header, at); n == 0 && errors.Is(err, io.EOF) {
			return member{}, false, nil
		} else if n < headerSize {
			return member{}, false, errors.Join(ErrFormat, err)
		}
		size, err := strconv.ParseUint(strings.TrimSpace(string(header[sizeAt:][:sizeWidth])), 10, 32)
		if err != nil {
			return member{}, false, ErrFormat
		}
		m := member{at + headerSize, int64(size)}
		if strings.TrimSpace(string(header[:nameWidth])) == name {
			return m, true, nil
		}
		at = m.start + m.size + m.size%2
	}
}

// ReadNote returns what [AddNote] put in the archive at path, or nil if it has no such note.
func ReadNote(path, name string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	m, ok, err := find(f, name)
	if !ok {
		return nil, err
	}
	note := make([]byte, m.size)
	_, err = f.ReadAt(note, m.start)
	return note, err
}

// AddNote appends a member to the archive at path. The linker passes over one whose name is shorter than 16 bytes
// and does not end in .o or .syso, which is the way that it leaves open for build tools.
func AddNote(path, name string, note []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(f, "%-16s%-12d%-6d%-6d%-8o%-10d`\n%s%s", name, 0, 0, 0, 0o644, len(note), note, make([]byte, len(note)%2))
	return errors.Join(err, f.Close())
}
