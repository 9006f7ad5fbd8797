package classdb

// A script is a class record that the engine's ClassDB never hears of. Its ancestors are scripts, and then the engine's classes.

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// scripts has parents first. Like classes, it grows only while init functions run.
var scripts []*class

// RegisterScript is [Register] for a //gd:script, whose description has a Script. The engine knows it as a script of
// the language Go, and not as a class.
func RegisterScript[P any](description Class[P]) {
	registerScript((*Class[*instance])(unsafe.Pointer(&description)), reflect.TypeFor[P]())
}

func registerScript(description *Class[*instance], pointer reflect.Type) {
	defineLanguage()
	enableScripts()
	register(description, pointer)
}

func (c *class) isScript() bool { return c.Script != "" }

// kind is for messages.
func (c *class) kind() string {
	if c.isScript() {
		return "script"
	}
	return "class"
}

// scriptAtPath returns the script whose file has this res:// path, or nil.
func scriptAtPath(path string) *class {
	if i := slices.IndexFunc(scripts, func(c *class) bool { return c.Script == path }); i >= 0 {
		return scripts[i]
	}
	return nil
}

// checkKind repeats the generator's checks, for glue that is out of date or comes from several projects.
func (c *class) checkKind() error {
	if c.isScript() && defineScript == nil {
		return errors.New("its description has a Script: pass it to classdb.RegisterScript")
	}
	if c.parent != nil && c.parent.isScript() != c.isScript() {
		return errors.New("a script and a Go class cannot extend each other: run `gdbridge build`")
	}
	if other := scriptAtPath(c.Script); other != nil {
		return fmt.Errorf("%s is already the script %v: move one of the files, and run `gdbridge build`", c.Script, other.goType)
	}
	return nil
}

// scriptMethods returns all that an object with the script c answers to: overrides, methods, and the editor's names
// for signal handlers. Of those with one name, it has the youngest script's.
func (c *class) scriptMethods() (all []method) {
	taken := map[string]bool{}
	add := func(m method) {
		if !taken[m.Name] {
			taken[m.Name], all = true, append(all, m)
		}
	}
	for _, a := range slices.Backward(c.lineage) {
		for i := range a.Overrides {
			add(method{&a.Overrides[i], a.ownOverrides[i], a.overrides[a.Overrides[i].Name].id})
		}
		for _, m := range a.methods {
			add(m)
		}
	}
	for _, a := range slices.Backward(c.lineage) {
		for _, h := range a.handlers {
			renamed := *h.of.Method
			renamed.Name = h.name
			add(method{&renamed, h.of.target, h.of.id})
		}
	}
	return all
}

// ownScriptProperties returns the properties and headings that c itself declares.
func (c *class) ownScriptProperties() (all []PropertyInfo) {
	for _, d := range c.Properties {
		info := d.Value.info(godot.PropertyUsageFlags(d.Usage))
		info.Name = d.Name
		if d.Value.Type != nil {
			info.Usage |= godot.PropertyUsageScriptVariable
		}
		if d.Hint != 0 || d.Value.Type == nil {
			info.Hint, info.HintString = godot.PropertyHint(d.Hint), d.HintString
		}
		all = append(all, info)
	}
	return all
}

// rpcConfig returns what the engine asks a Script for. It numbers a script's methods apart from those of Node.rpc_config,
// so only these match the methods of a peer that runs GDScript.
func (c *class) rpcConfig() map[variant.StringName]any {
	all := map[variant.StringName]any{}
	for _, m := range c.remotes {
		all[variant.StringName(m.Name)] = m.RPC.config()
	}
	return all
}
