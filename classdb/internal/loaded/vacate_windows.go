package loaded

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"time"

	"golang.org/x/sys/windows"

	"github.com/gdbridge/gdbridge/internal/core/shim"
)

// Vacate moves the editor's copy of this library into dir, and returns its new path, or "" if this is no such copy.
//
// The editor loads game.dll by way of a copy, ~game.dll. While that is loaded it cannot be overwritten, so a second
// editor, such as the one that imports, fails to load the extension, and so does a reload. But it can be renamed.
// The system goes on knowing the library by its old path, and so a reload finds it again, as csrc/reload.c needs.
func Vacate(dir string) (moved string, err error) {
	path, err := ownFile()
	if err != nil || !strings.HasPrefix(filepath.Base(path), "~") {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	moved = filepath.Join(dir, fmt.Sprintf("%x-%s", time.Now().UnixNano(), filepath.Base(path)[1:]))
	if err := os.Rename(path, moved); err != nil {
		return "", err
	}
	return moved, nil
}

func ownFile() (string, error) {
	const byAddress = windows.GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | windows.GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT
	var module windows.Handle
	if err := windows.GetModuleHandleEx(byAddress, (*uint16)(shim.Pointer(reflect.ValueOf(Path).Pointer())), &module); err != nil {
		return "", fmt.Errorf("find the library: %w", err)
	}
	name := make([]uint16, windows.MAX_LONG_PATH)
	if _, err := windows.GetModuleFileName(module, &name[0], windows.MAX_LONG_PATH); err != nil {
		return "", fmt.Errorf("find the library's file: %w", err)
	}
	return windows.UTF16ToString(name), nil
}
