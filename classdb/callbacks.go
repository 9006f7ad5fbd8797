package classdb

import (
	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/internal/core/abi"
)

// Every call that the engine makes to a Go class starts at one of these.
func init() {
	abi.Callbacks.Class = abi.ClassCallbacks{
		Create:       createInstance,
		Recreate:     recreateInstance,
		Free:         endInstance,
		Notification: notify,
		ToString:     toString,

		Ptrcall:     dispatch.CallNative,
		Call:        dispatch.CallBoxed,
		Skip:        dispatch.Skip,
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
