package classdb

import (
	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

// Every call that the engine makes to a Go class starts at one of these.
func init() {
	abi.Callbacks.Class = abi.ClassCallbacks{
		Create:       createInstance,
		Recreate:     recreateInstance,
		Free:         objects.EndInstance,
		Notification: notify,
		ToString:     toString,

		Ptrcall:     dispatch.CallNative,
		Call:        dispatch.CallBoxed,
		FindVirtual: findVirtual,
		Batch:       dispatch.CallBatch,

		Set:              setDynamic,
		Get:              getDynamic,
		PropertyList:     listDynamic,
		FreePropertyList: freeList,
		GetRevert:        getRevert,
		ValidateProperty: validate,
	}
}
