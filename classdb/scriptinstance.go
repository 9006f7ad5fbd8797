package classdb

import (
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
)

func (c *class) newScriptInstance(*objects.Class, *godot.Object, *godot.Script) unsafe.Pointer {
	fault.Error(c.Name + " cannot be attached to an object yet")
	return nil
}
