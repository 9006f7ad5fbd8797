package classdb

// Which objects are real in the editor, although their class is not a tool: those of godot.New, those that a script
// makes with new(), and those that another extension builds on. The engine asks for a script's object in the same way
// as for a scene's, so the only sign of a script's new() is the statement that it is running.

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
	if c.placeholders == nil || !postInitialize || c.isScriptsNew() {
		return c.object
	}
	return c.placeholders.object
}

func (c *class) isScriptsNew() bool {
	isOwn := func(name string) bool { return name == c.Name || slices.Contains(c.Was, name) }
	isClass := func(name string) bool { return godot.ClassDB().ClassExists(variant.StringName(name)) }
	if asked := call.Constructing.Load(); asked != nil {
		script, ok := godot.Cast[godot.Script](asked)
		if ok && isOwn(string(script.GetInstanceBaseType())) && call.Constructing.CompareAndSwap(asked, nil) {
			return true
		}
	}
	for _, trace := range godot.Engine().CaptureScriptBacktraces() {
		if trace.IsEmpty() {
			continue
		}
		if script, ok := godot.Cast[godot.Script](scriptAt(trace.GetFrameFile(0))); ok &&
			statement.Constructs(statement.At(script.GetSourceCode(), int(trace.GetFrameLine(0))), isOwn, isClass) {
			return true
		}
	}
	return false
}

// scriptAt returns the loaded script that a backtrace names, or nil. One with no file is named by its instance ID.
func scriptAt(path string) objects.Any {
	if id, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimPrefix(path, "gdscript://"), ".gd"), 10, 64); err == nil {
		return godot.InstanceFromID(id)
	}
	return godot.ResourceLoader().GetCachedRef(path)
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
