package godotgo

import (
	"fmt"
	"reflect"
	"sync"

	"github.com/godot-go/godot-go/pkg/builtin"
	"github.com/godot-go/godot-go/pkg/core"
	"github.com/godot-go/godot-go/pkg/gdclassinit"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/variant"
)

// introduceClasses makes godot-go treat each gdbridge class as its engine ancestor, and returns
// their names. godot-go looks an argument's class up by name, and ends the process if it finds none.
func introduceClasses() (names []string) {
	bindings := builtin.GDExtensionBindingGDExtensionInstanceBindingCallbacks
	for _, name := range godot.ClassDB().GetClassList().ToSlice() {
		if gdclassinit.GDNativeConstructors.HasKey(name) || godot.ClassDB().ClassGetAPIType(variant.StringName(name)) < godot.ClassDBAPIExtension {
			continue
		}
		class := objects.ClassNamed(name)
		if class.Go == nil || !class.Go.Registered.Load() {
			continue
		}
		ancestor := knownAncestor(class)
		constructor, _ := gdclassinit.GDNativeConstructors.Get(ancestor)
		gdclassinit.GDNativeConstructors.Set(name, constructor)
		callbacks, _ := bindings.Get(ancestor)
		bindings.Set(name, callbacks)
		names = append(names, name)
	}
	return names
}

// refuseClashes explains the panic of a godot-go initializer that registered one of these names again.
func refuseClashes(names []string) {
	for _, name := range names {
		if core.Internal.GDRegisteredGDClasses.HasKey(name) {
			core.Internal.GDRegisteredGDClasses.Delete(name)
			fault.Error(fmt.Sprintf("both gdbridge and godot-go register the class %s, so godot-go's initializer stopped there: "+
				"remove its ClassDBRegisterClass and ClassDBUnregisterClass calls", name))
		}
	}
}

// knownAncestor names the nearest class that godot-go has a wrapper for. It has one for Object.
func knownAncestor(c *objects.Class) string {
	for !gdclassinit.GDNativeConstructors.HasKey(c.Name) {
		c = c.Parent
	}
	return c.Name
}

var wrapperTypes sync.Map // *objects.Class to reflect.Type

// newWrapper calls godot-go's constructor only to learn the type, because that pins its result for good.
func newWrapper(c *objects.Class, owner *builtin.GodotObject) builtin.Wrapped {
	t, ok := wrapperTypes.Load(c)
	if !ok {
		constructor, _ := gdclassinit.GDNativeConstructors.Get(knownAncestor(c))
		t = reflect.TypeOf(constructor(nil)).Elem()
		wrapperTypes.Store(c, t)
	}
	wrapper := reflect.New(t.(reflect.Type)).Interface().(builtin.Wrapped)
	wrapper.SetGodotObjectOwner(owner)
	return wrapper
}
