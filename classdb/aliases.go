package classdb

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"sync"

	"github.com/gdbridge/gdbridge/classdb/internal/dispatch"
	"github.com/gdbridge/gdbridge/classdb/internal/scriptscan"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/naming"
)

// A handlerAlias is one of the editor's names for a method.
type handlerAlias struct {
	name     string
	of       method
	yielding uintptr // The ID of a form that gives way to a script's function.
}

func (c *class) prepareAliases(m method) {
	for _, name := range naming.EditorNames(m.Name) {
		if !m.Static && !slices.ContainsFunc(c.handlers, func(h handlerAlias) bool { return h.name == name }) {
			c.handlers = append(c.handlers, handlerAlias{name, m, dispatch.AddAlias(name, m.id)})
		}
	}
}

// aliases returns c's signal handlers under the editor's names too, so that a scene's connections reach them.
func (c *class) aliases() (all []method) {
	for _, h := range c.handlers {
		if c.familyDeclares(h.name) {
			continue
		}
		description := *h.of.Method
		description.Name = h.name
		alias := method{&description, h.of.target, h.of.id}
		if !godot.OS().HasFeature("editor") {
			// An exported script may declare the name. Scripts make only Variant calls to a variadic method.
			alias.id, description.Variadic = h.yielding, true
			if description.Result.Type == nil {
				description.Result.Type = reflect.TypeFor[any]() // The script's function may have a result.
			}
		} else if path := c.scriptDeclaring(h.name); path != "" {
			// An editor build refuses to compile a script that has a function with the name of a native method.
			fault.Warning(fmt.Sprintf("%s does not answer to %s in the editor, since %s declares it: rename that function, "+
				"or remove it if it only calls %s", c.Name, h.name, path, h.of.Name))
			continue
		}
		all = append(all, alias)
	}
	return all
}

// projectScripts is read when first needed: classes are published before the engine can load a script.
var projectScripts = sync.OnceValue(func() *scriptscan.Project {
	return scriptscan.Read(os.DirFS(godot.ProjectSettings().GlobalizePath("res://")))
})

// scriptDeclaring returns the path of a file with a script that descends from c and has a function of that name, or "".
func (c *class) scriptDeclaring(function string) string {
	return projectScripts().Declaring(function, func(base string) bool {
		return slices.ContainsFunc(classes, func(other *class) bool {
			return (other.Name == base || slices.Contains(other.Was, base)) && slices.Contains(other.lineage, c)
		})
	})
}

// familyDeclares reports whether c, an ancestor or a descendant already has a use for the name.
func (c *class) familyDeclares(name string) bool {
	return slices.ContainsFunc(classes, func(other *class) bool {
		if !slices.Contains(c.lineage, other) && !slices.Contains(other.lineage, c) {
			return false
		}
		_, overrides := other.overrides[name]
		return overrides || slices.ContainsFunc(other.virtuals, func(v *virtualField) bool { return v.name == name }) ||
			slices.Contains(c.lineage, other) && slices.ContainsFunc(other.methods, func(m method) bool { return m.Name == name })
	})
}
