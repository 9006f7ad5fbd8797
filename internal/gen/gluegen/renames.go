package gluegen

import (
	"errors"
	"fmt"
	"slices"
)

// oldNames reads the option was= of a class or property that is now called name.
func (g *generator) oldNames(name string, opts options) ([]string, error) {
	names := opts["was"].list()
	if names != nil && !g.classdbHas("Property", "Was") {
		return nil, errors.New("the project's version of gdbridge is too old for was=; update the module")
	}
	for i, old := range names {
		switch {
		case !isIdentifier(old):
			return nil, fmt.Errorf("%q cannot be an old name; write the names that saved files have, divided by colons", old)
		case old == name:
			return nil, fmt.Errorf("%s is its present name; remove it from was=", old)
		case slices.Contains(names[:i], old):
			return nil, fmt.Errorf("was= has %s twice; remove one", old)
		}
	}
	return names, nil
}

// checkOldClassNames checks that a saved file's class name can mean only one class.
func (g *generator) checkOldClassNames(named map[string][]*class) {
	renamed := map[string][]*class{}
	for _, s := range g.sources {
		for _, c := range s.classes {
			meets := func(other *class) bool { return g.coexist(c, other) }
			for _, old := range c.was {
				if g.isEngineName(old) {
					g.errorf(c.pos, "the old name %s clashes with the engine's %[1]s; remove it from was=", old)
				} else if i := slices.IndexFunc(named[old], meets); i >= 0 {
					g.errorf(c.pos, "the old name %s clashes with the class at %s; remove it from was=, or rename that class", old, g.where(named[old][i].pos))
				} else if i := slices.IndexFunc(renamed[old], meets); i >= 0 {
					g.errorf(c.pos, "%s is also an old name of the class at %s; keep it in one was=", old, g.where(renamed[old][i].pos))
				}
				renamed[old] = append(renamed[old], c)
			}
		}
	}
}
