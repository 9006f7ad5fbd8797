package godot

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/gdbridge/gdbridge/godot/internal/replace"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
)

var (
	errPacked     = errors.New("res:// is read-only in an exported game: write to user://")
	errNotOnADisk = errors.New("the path does not name a file: start it with user:// or res://, or give one of the system's")
)

// WriteFile creates or replaces the file at path, such as "user://save.json". It is atomic: if it fails, or the
// game or the machine stops, the file has either all of its old content or all of data. The folder must exist.
//
// It waits for the disk, and any goroutine may call it. The error is an [fs.PathError].
func WriteFile(path string, data []byte) error {
	if err := writeFile(path, data); err != nil {
		return &fs.PathError{Op: "write", Path: path, Err: err}
	}
	return nil
}

func writeFile(path string, data []byte) error {
	system := ProjectSettings().GlobalizePath(path)
	if system == "" || strings.Contains(system, "://") {
		return errNotOnADisk
	}
	// The write would land in the working folder, and reads would still find the pack's file.
	if strings.HasPrefix(path, "res://") || strings.HasPrefix(path, "uid://") {
		if ProjectSettings().GlobalizePath("res://") == "" {
			return errPacked
		}
	}
	unclosed.BeforeReplace(path)
	return replace.File(system, data)
}
