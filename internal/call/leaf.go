package call

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/internal/abi"
	"github.com/gdbridge/gdbridge/internal/leaf"
	"github.com/gdbridge/gdbridge/internal/objects"
	"github.com/gdbridge/gdbridge/internal/shim"
)

// Leaves lists the getters that are called as leaves. Each takes no argument and
// returns a plain value, and in the engine's source only reads or refreshes its own
// fields: no lock, no notification, no virtual, and on the main thread no error.
// That rules out the global transforms, which log an error outside the tree.
var Leaves = map[string]bool{
	"Node2D.get_position": true, "Node2D.get_rotation": true, "Node2D.get_rotation_degrees": true,
	"Node2D.get_scale": true, "Node2D.get_skew": true,

	"Node3D.get_position": true, "Node3D.get_transform": true, "Node3D.get_basis": true,

	"CharacterBody2D.get_velocity": true, "CharacterBody2D.is_on_floor": true, "CharacterBody2D.is_on_wall": true,
	"CharacterBody2D.is_on_ceiling": true, "CharacterBody2D.is_on_floor_only": true, "CharacterBody2D.is_on_wall_only": true,
}

var (
	leafSite                = shim.C.LeafSite()
	leafGet, leafProcessing = shim.C.LeafFunctions()
)

// Processing reports whether the engine would run the process callback of the live node w now. It is for the main thread.
func Processing(w *objects.Wrapped, physics bool) (yes bool) {
	call := abi.Leaf{Object: objects.Address(w), Result: unsafe.Pointer(&yes)}
	if physics {
		call.Bind = 1
	}
	if leaf.Call(&leafSite, leafProcessing, &call); call.Outcome == abi.LeafDone {
		return yes
	}
	return shim.C.NodeProcessing(call.Object, physics)
}
