package classdb

// A debug library warns of a saved value that its class no longer has. The engine sets such a value exactly as a
// program that probes with Set does, so an unknown name is only noted at first. When the object is complete,
// the warning is given if its file has that name.

import (
	"fmt"
	"runtime"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/classdb/internal/saved"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/variant"
)

type member struct {
	class *class
	name  string
}

var (
	knownMembers sync.Map // the members that have been seen to exist

	// These are for the main thread.
	files  saved.Files
	warned = map[string]bool{}
)

// watchSet hears of a Set that no hook has taken, on any thread, before the engine looks for the property.
func (c *class) watchSet(self *instance, name string) {
	if _, ok := knownMembers.Load(member{c, name}); ok {
		return
	}
	_, isResource := godot.Cast[godot.Resource](self)
	switch {
	case strings.Contains(name, "/"): // The engine takes many such names that it cannot give back.
		return
	case c.object.Node:
		// Only the main thread could look at the node later, and a scene's values are set outside the tree.
		if os := godot.OS(); os.GetThreadCallerID() != os.GetMainThreadID() || asNode(self).IsInsideTree() {
			return
		}
	case !isResource:
		return
	}
	if c.hasProperty(self, variant.StringName(name)) {
		knownMembers.Store(member{c, name}, true)
		return
	}
	object := objects.WeakOf(self)
	variant.NewCallable(func() { c.warnIfSaved(object.Value(), name) }).CallDeferred()
}

// hasProperty calls no declared getter, which may need values that the object has not been given yet.
func (c *class) hasProperty(self *instance, name variant.StringName) bool {
	if godot.ClassDB().ClassGetPropertyGetter(variant.StringName(asObject(self).GetClass()), name) != "" {
		return true
	}
	_, err := variant.New(asObject(self)).Get(name)
	return err == nil
}

func (c *class) warnIfSaved(self *instance, name string) {
	if !objects.Live(self) {
		return
	}
	file := files.Holding(asObject(self), name)
	message := fmt.Sprintf("gdbridge: %s has a value for %s, which the %s %s no longer has, so it is ignored and the next save drops it: "+
		"if the field was renamed, add was=%[2]s to its tag", file, name, c.kind(), c.Name)
	if file != "" && !warned[message] {
		warned[message] = true
		fault.At(runtime.Frame{Function: c.Name, File: file}, true, message)
	}
}
