package classdb

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/variant"
)

// publishOldNames registers each old name of c as an empty class that creates a c, and returns the name that c is to
// extend. They stand between c and its parent, since a file's Array[Old] takes only objects that descend from Old.
func (c *class) publishOldNames(p *publisher) (parent uint64) {
	parent = c.object.Parent.EngineName()
	for _, name := range c.Was {
		if godot.ClassDB().ClassExists(variant.StringName(name)) {
			fault.Error(fmt.Sprintf("the old name %s of the Go class %s is not in use, since another class has it: remove it from was=", name, c.Name))
			continue
		}
		info := keep(p, abi.ClassCreationInfo4{IsVirtual: true, IsAbstract: c.Abstract, IsExposed: !c.Internal, ClassUserdata: c.id})
		shim.C.RegisterClass(text.Name(name), parent, info, 0)
		parent = text.Name(name)
		c.oldNames = append(c.oldNames, parent)
	}
	return parent
}

func (c *class) withdrawOldNames() {
	for _, name := range slices.Backward(c.oldNames) {
		shim.Call(abi.FnClassdbUnregisterExtensionClass, shim.C.Library(), uintptr(unsafe.Pointer(&name)))
	}
	c.oldNames = nil
}

// renamedTo returns the present name of a property that had this one, or nothing.
func (c *class) renamedTo(old string) string {
	for _, a := range c.lineage {
		for i := range a.Properties {
			if slices.Contains(a.Properties[i].Was, old) {
				return a.Properties[i].Name
			}
		}
	}
	return ""
}

// A scene that instances or inherits another saves what differs from that one's file, name by name. While that file
// has a value under an old name, an override that equals the class's default would be left out, and so be lost.
// The editor therefore saves such an override under the old name too.

// overridable holds, for each old name under which a node was given a value, the default of its property.
type overridable map[string]variant.Variant

func (c *class) savesOldNames() bool {
	return inEditor && c.object.Node && slices.ContainsFunc(c.lineage, func(a *class) bool {
		return slices.ContainsFunc(a.Properties, func(p Property[*instance]) bool { return len(p.Was) > 0 })
	})
}

func (c *class) noteOldName(self *instance, name string, v variant.Variant) {
	present := c.renamedTo(name)
	if present == "" {
		return
	}
	start := c.defaultOf(variant.StringName(present))
	if v.Equal(start) {
		return
	}
	names, ok := objects.Attached(objects.Handle(self), oldNamesKey).(overridable)
	if !ok {
		names = overridable{}
		objects.Attach(self, oldNamesKey, names)
	}
	names[name] = start
}

func (c *class) defaultOf(property variant.StringName) variant.Variant {
	if !c.isScript() {
		return godot.ClassDB().ClassGetPropertyDefaultValue(variant.StringName(c.Name), property)
	}
	resource, err := c.object.Resource()
	codec.Check(err)
	script, _ := godot.Cast[godot.Script](resource)
	return script.GetPropertyDefaultValue(property)
}

func mustSaveOldName(self *instance, name string) bool {
	names, _ := objects.Attached(objects.Handle(self), oldNamesKey).(overridable)
	start, ok := names[name]
	if !ok {
		return false
	}
	now, err := asObject(self).Get(variant.StringName(name))
	return err == nil && now.Equal(start)
}
