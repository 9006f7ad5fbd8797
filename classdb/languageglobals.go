package classdb

// Scripts' global names. The editor's import lists them in a file, but a game's library knows better: that file may be
// missing or old, never has the scripts of tests, and loses those that an export's scenes do not name.

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/variant"
)

// globalClassesSetting is where projects once listed their classes. The engine still reads it before the file, and then erases it.
const globalClassesSetting = "_global_script_classes"

// listGlobalClasses must run before the engine starts its languages. The editor finds the names by itself.
func listGlobalClasses() {
	if inEditor {
		return
	}
	imported := map[string]variant.Dictionary{}
	for _, entry := range godot.ProjectSettings().GetGlobalClassList() {
		name, _ := entry.Get("class")
		imported[name.String()] = entry
	}
	list, _ := variant.As[variant.Array](godot.ProjectSettings().GetSettingWith(globalClassesSetting, variant.NewArray()))
	for _, c := range scripts {
		entry, listed := imported[c.Name]
		path, _ := entry.Get("path")
		switch {
		case c.hasClassName():
			fault.Error(c.nameClash(""))
		case c.hasAutoloadName():
			if isGoFile(path.String()) {
				entry.Erase("language") // The file is older than the autoload. The engine skips an entry that lacks a key.
			}
		case !listed:
			list.Append(c.globalClass())
		case !isGoFile(path.String()) && godot.ResourceLoader().Exists(path.String()):
			fault.Error(c.nameClash(path.String()))
		default:
			entry.MergeWith(c.globalClass(), true) // The engine shares it.
		}
	}
	godot.ProjectSettings().SetSetting(globalClassesSetting, list)
}

func (c *class) hasClassName() bool { return godot.ClassDB().ClassExists(variant.StringName(c.Name)) }

// hasAutoloadName reports whether GDScript knows an autoload by c's name. Then c gets no global name, which would hide it.
func (c *class) hasAutoloadName() bool {
	return strings.HasPrefix(godot.ProjectSettings().GetSettingWith("autoload/"+c.Name, "").String(), "*")
}

// globalBase names the nearest ancestor that GDScript knows by its name.
func (c *class) globalBase() string {
	for p := c.parent; p != nil; p = p.parent {
		if !p.hasAutoloadName() {
			return p.Name
		}
	}
	return c.object.Native.Name
}

// globalClass returns c's entry in the project's list.
func (c *class) globalClass() variant.Dictionary {
	return dictionaryOf(map[string]any{
		"class": variant.StringName(c.Name), "base": variant.StringName(c.globalBase()), "language": variant.StringName(languageName),
		"path": c.Script, "icon": c.Icon, "is_abstract": c.Abstract, "is_tool": c.Tool,
	})
}

// nameClash takes the file of the other class, if it has one.
func (c *class) nameClash(holder string) string {
	return fmt.Sprintf("the global name %s belongs to %s, so GDScript cannot use it for the Go script %s: rename one, or use //gd:script name=",
		c.Name, cmp.Or(holder, "a class of the engine or of an extension"), c.Script)
}
