package classdb

// Which objects are real in the editor, although their class is not a tool: those of godot.New, those that a script
// makes with new(), and those that another extension builds on. The engine asks for a script's object in the same way
// as for a scene's. So a class that no scene or resource is made of is always real, and for a node or a resource
// the only sign of a script's new() is the statement that it is running.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/gdbridge/gdbridge/classdb/internal/statement"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
)

// kindToCreate returns the class of the object that the engine is asking for. Only extensions hold back postInitialize.
func (c *class) kindToCreate(postInitialize bool) *objects.Class {
	if c.placeholders == nil || !postInitialize || !c.isMadeByEditor() || c.isScriptsNew() {
		return c.object
	}
	return c.placeholders.object
}

// isMadeByEditor reports whether the editor creates objects of c without being asked to by a script.
func (c *class) isMadeByEditor() bool {
	for a := c.object; a != nil; a = a.Parent {
		if a.Name == "Resource" {
			return true
		}
	}
	return c.object.Node || c.Singleton
}

func (c *class) isNamed(name string) bool { return name == c.Name || slices.Contains(c.Was, name) }

func (c *class) isScriptsNew() bool {
	if asked := call.Constructing.Load(); asked != nil {
		script, ok := godot.Cast[godot.Script](asked)
		if ok && c.isNamed(string(script.GetInstanceBaseType())) && call.Constructing.CompareAndSwap(asked, nil) {
			return true
		}
	}
	for _, trace := range godot.Engine().CaptureScriptBacktraces() {
		if trace.IsEmpty() {
			continue
		}
		script, source := scriptAt(trace.GetFrameFile(0))
		if statement.Constructs(source, int(trace.GetFrameLine(0)), func(name string) statement.Maker { return c.makerOf(script, name) }) {
			return true
		}
	}
	return false
}

// makerOf looks a name up as the script does, which may be nil.
func (c *class) makerOf(script *godot.Script, name string) statement.Maker {
	if script != nil {
		constants, _ := variant.As[map[string]any](variant.New(script.GetScriptConstantMap()))
		if object, ok := constants[name].(objects.Any); ok {
			if named, ok := godot.Cast[godot.Script](object); ok {
				name = string(named.GetInstanceBaseType())
			}
		}
	}
	switch name = engineClassOf(name); {
	case c.isNamed(name):
		return statement.Own
	case godot.ClassDB().ClassExists(variant.StringName(name)):
		return statement.Other
	}
	return statement.Unknown
}

// engineClassOf returns the class that the script with this class_name is built on, or else the name itself.
func engineClassOf(name string) string {
	if godot.ClassDB().ClassExists(variant.StringName(name)) {
		return name
	}
	bases := map[string]string{}
	for _, entry := range godot.ProjectSettings().GetGlobalClassList() {
		fields, _ := variant.As[map[string]any](variant.New(entry))
		bases[fmt.Sprint(fields["class"])] = fmt.Sprint(fields["base"])
	}
	for range len(bases) { // Scripts may extend each other.
		base, ok := bases[name]
		if !ok {
			break
		}
		name = base
	}
	return name
}

// scriptAt returns the script that a backtrace names, and its text. One with no file is named by its instance ID.
// One that is setting its static variables does not count as loaded yet, so only its text is found.
func scriptAt(path string) (script *godot.Script, source string) {
	if id, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimPrefix(path, "gdscript://"), ".gd"), 10, 64); err == nil {
		script, _ = godot.Cast[godot.Script](godot.InstanceFromID(id))
	} else {
		script, _ = godot.Cast[godot.Script](godot.ResourceLoader().GetCachedRef(path))
	}
	if script != nil {
		return script, script.GetSourceCode()
	}
	if godot.FileAccessFileExists(path) {
		source = godot.FileAccessGetFileAsString(path)
	}
	return nil, source
}

// noteReal lets the engine find the overrides of c from now on. It asks once for each object, without saying which.
// So placeholders have no overrides at all until there is a real object, and later ones have some that do nothing.
func (c *class) noteReal() {
	if ps := c.placeholders; ps != nil && !ps.isSampling() {
		ps.hasReal.Store(true)
	}
}

func (ps *placeholders) isSampling() bool {
	_, ok := ps.sampling.Load(godot.OS().GetThreadCallerID())
	return ok
}

// realKey is where a runtime leaves its successor the IDs of the real objects, across a reload.
func realKey() variant.StringName {
	return variant.StringName(fmt.Sprintf("_gdbridge_real_%x", shim.C.Library()))
}

var realBeforeReload = sync.OnceValue(func() []int64 {
	ids, _ := variant.As[[]int64](godot.Engine().GetMetaWith(realKey(), []int64{}))
	slices.Sort(ids)
	return ids
})

// kindToRecreate returns the class that the object had before the reload.
func (c *class) kindToRecreate(object uintptr) *objects.Class {
	if c.placeholders == nil {
		return c.object
	}
	if _, wasReal := slices.BinarySearch(realBeforeReload(), int64(shim.Call(abi.FnObjectGetInstanceID, object))); wasReal {
		return c.object
	}
	return c.placeholders.object
}
