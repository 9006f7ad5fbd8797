package godotgo

// A godot-go value is a bare address, which says nothing once the object is
// freed. So each value that passes through here has its instance ID noted.

import (
	"reflect"
	"runtime"
	"slices"
	"sync"
	"unsafe"
	"weak"

	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/shim"
)

type identity struct {
	address uintptr
	id      uint64
}

// An ownerField is the place in a godot-go value that holds the address.
type ownerField = *builtin.GodotObject

var identities sync.Map // weak.Pointer[ownerField] to identity

func fieldOf(o builtin.Wrapped) *ownerField { return (*ownerField)(o.AsGDExtensionTypePtr()) }

func addressOf(o builtin.Wrapped) uintptr {
	if v := reflect.ValueOf(o); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return 0
	}
	return uintptr(unsafe.Pointer(o.GetGodotObjectOwner()))
}

func remember(o builtin.Wrapped, id uint64) {
	field := fieldOf(o)
	key := weak.Make(field)
	if _, known := identities.Swap(key, identity{addressOf(o), id}); !known {
		runtime.AddCleanup(field, func(key weak.Pointer[ownerField]) { identities.Delete(key) }, key)
	}
}

// exists reports whether the object of o, which is not null, is still there.
// It has to trust a wrapper of an engine class that it meets for the first time.
func exists(o builtin.Wrapped) bool {
	address := addressOf(o)
	if known, ok := identities.Load(weak.Make(fieldOf(o))); ok && known.(identity).address == address {
		return shim.Call(abi.FnObjectGetInstanceFromID, uintptr(known.(identity).id)) == address
	}
	if core.Internal.GDRegisteredGDClasses.HasKey(o.GetClassName()) && !isInstance(address) {
		return false
	}
	remember(o, uint64(shim.Call(abi.FnObjectGetInstanceID, address)))
	return true
}

// isInstance reports whether an object of a godot-go class lives at the address.
func isInstance(address uintptr) bool {
	return slices.ContainsFunc(core.Internal.GDClassInstances.Values(), func(instance builtin.GDClass) bool {
		return uintptr(unsafe.Pointer(instance.GetGodotObjectOwner())) == address
	})
}
