// Package loaded tells a library how the engine loaded it.
package loaded

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
)

// Path is the file that the engine opened for this extension, as the engine names it. A reload does not change it.
func Path() string {
	var path uint64
	shim.Call(abi.FnGetLibraryPath, shim.C.Library(), uintptr(unsafe.Pointer(&path)))
	defer text.Drop(abi.TypeString, path)
	return text.Read(abi.TypeString, path)
}
