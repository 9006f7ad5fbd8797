package classdb

// A script's life on one object. csrc/script.c is the engine's half.

import (
	"fmt"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/task"
)

// defineScript is set by the first script, so that the linker drops all this from a library with none.
// firstMethod is the dispatch.Count from before c's methods were prepared.
var defineScript func(c *class, firstMethod int)

func enableScripts() {
	defineScript = func(c *class, firstMethod int) {
		c.object.MakeScript(scriptClass{c})
		dispatch.GiveTo(c.object, firstMethod)
		scripts = append(scripts, c)
	}
	abi.Callbacks.Script = abi.ScriptCallbacks{
		Ready: findScriptChildren, Member: readMember, MethodList: listMethods, FreeMethodList: freeMethodList, End: endScript,
	}
}

// scriptValueOf returns the value of owner's Go script, or nil.
func scriptValueOf(owner *godot.Object) *instance {
	if w := objects.Unwrap(owner); objects.Live(w) {
		return objects.ScriptValue(w)
	}
	return nil
}

// newScriptInstance gives owner the script c, as a value of kind: c.object, or that of its placeholders.
// It returns the engine's instance, which owner already has, or nil after it has logged why not.
func (c *class) newScriptInstance(kind *objects.Class, owner *godot.Object, script *godot.Script) unsafe.Pointer {
	_, engines, err := c.attach(kind, objects.Unwrap(owner), objects.Unwrap(script))
	if err != nil {
		fault.Error(err.Error())
	}
	return shim.Pointer(engines)
}

func (c *class) attach(kind *objects.Class, owner, script *instance) (self *instance, engines uintptr, err error) {
	if base := c.object.Native; !objects.ClassOf(owner).Native.Is(base) {
		return nil, 0, fmt.Errorf("the script %s (%s) embeds %s, so it cannot be attached to a %s: change the object's type, or embed a class that it extends",
			c.Script, c.Name, base.Name, asObject(owner).GetClass())
	}
	table, object := c.tableFor(kind), objects.Address(owner)
	setScriptInstance(object, 0) // The end of an earlier script must not take the new value for its own.
	objects.AddReference(script)
	self = objects.AttachScript(owner, kind)
	// The object gets it before OnInit, which may use the script's signals and methods through the engine.
	engines = shim.C.NewScriptInstance(table, objects.SideOf(self), object, objects.Address(script), languageAddress())
	setScriptInstance(object, engines)
	kind.Go.Init(self)
	objects.FinishScript(self)
	if objects.Live(self) && objects.IsScriptValue(self) {
		return self, engines, nil
	}
	if objects.Live(self) {
		setScriptInstance(object, 0) // The engine is about to overwrite it with this function's result.
	}
	return nil, 0, fmt.Errorf(`the OnInit of %s changed its object's script, which leaves it with none: use SetDeferred("script", ...)`, c.Name)
}

// setScriptInstance ends the instance that the object has.
func setScriptInstance(object, engines uintptr) {
	shim.CallForwarded(abi.FnObjectSetScriptInstance, object, engines)
}

func findScriptChildren(side uint64) {
	with(side, func(c *class, self *instance) { c.findChildren(self, asNode(self).IsNodeReady()) })
}

// endScript runs while the engine still has the instance, so OnPredelete finds the script whole.
func endScript(side uint64) {
	withAny(side, func(c *class, self *instance) {
		defer objects.DetachScript(self)
		defer objects.Detach(objects.Handle(self), scriptPlaceholderKey)
		defer ended.Delete(side)
		dying := objects.StateOf(self) == objects.Destructing // Then its OnPredelete is what has removed the script.
		objects.AsIfDestructing(self, func() {
			if !dying && endingOf(side) == notEnded {
				c.predelete(self)
			}
			task.EndOwnedBy(self)
			call.EndOwnedBy(self)
		})
	})
}

// predelete runs only the OnPredelete hooks, for an object that lives on.
func (c *class) predelete(self *instance) {
	hooked := c.hooked(self)
	for i := len(hooked) - 1; i >= 0; i-- {
		if a := hooked[i]; a.Hooks.OnPredelete != nil {
			a.guard("OnPredelete", func() { a.Hooks.OnPredelete(self) })
		}
	}
}

// scriptClass implements objects.Script.
type scriptClass struct{ *class }

func (c scriptClass) Resource() (*instance, error) {
	if script := c.scriptResource(); script != nil {
		return objects.Unwrap(script), nil
	}
	return nil, fmt.Errorf("the script %s is not registered with the engine at this point: use it after the scene level is initialised, "+
		"and look for an error above", c.Script)
}

func (c scriptClass) NewObject() *instance {
	script, err := c.Resource()
	if c.Abstract {
		err = fmt.Errorf("%s is abstract: create a script that extends it", c.Name)
	}
	if err != nil {
		shim.Fail(fmt.Errorf("godot.New: %w", err))
	}
	owner := objects.New(c.object.Native)
	self, _, err := c.attach(c.object, owner, script)
	if err != nil {
		discard(owner)
		shim.Fail(fmt.Errorf("godot.New: %w", err))
	}
	return self
}
