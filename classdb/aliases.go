package classdb

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// editorNames returns the names that the editor would give the signal handler called name, if it looks like one.
// The editor makes _on_button_2_pressed for the node Button2.
func editorNames(name string) []string {
	if !strings.HasPrefix(name, "on_") {
		return nil
	}
	spaced := []rune{'_'}
	for _, r := range name {
		if unicode.IsDigit(r) && unicode.IsLetter(spaced[len(spaced)-1]) {
			spaced = append(spaced, '_')
		}
		spaced = append(spaced, r)
	}
	return slices.Compact([]string{"_" + name, string(spaced)})
}

// aliases returns c's signal handlers under the editor's names too, so that a scene's connections reach them.
func (c *class) aliases() (all []method) {
	for _, m := range c.methods {
		for _, name := range editorNames(m.Name) {
			if m.Static || c.familyDeclares(name) || slices.ContainsFunc(all, func(a method) bool { return a.Name == name }) {
				continue
			}
			// An editor build refuses to compile a script that has a function with the name of a native method.
			if path := c.scriptDeclaring(name); path != "" {
				fault.Warning(fmt.Sprintf("%s does not answer to %s in the editor, since %s declares it: rename that function, "+
					"or remove it if it only calls %s", c.Name, name, path, m.Name))
				continue
			}
			description := *m.Method
			description.Name = name
			all = append(all, method{&description, m.target, m.id})
		}
	}
	return all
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
