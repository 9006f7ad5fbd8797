package gluegen

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// checkRequired checks that the editor can tell when the property is not set, and has a place to say so.
func (g *generator) checkRequired(c *class, p *property, e *engineType) error {
	canBeEmpty := slices.Contains([]string{"Object", "String", "StringName", "NodePath", "Array", "Dictionary"}, e.name) ||
		strings.HasPrefix(e.name, "Packed")
	switch {
	case !g.classdbHas("Property", "Required"):
		return tooOld("required")
	case !c.native.Is("Node"):
		return fmt.Errorf("only a Node has configuration warnings, and %s is not one; remove required", c.object.Name())
	case !canBeEmpty || e.isStruct:
		return fmt.Errorf("every %s counts as set; required suits objects, text, paths and containers", display(p.typ))
	case p.field == "" && p.setter == "":
		return errors.New("this property cannot be set; add set=, or remove required")
	}
	return nil
}
