package gluegen

import (
	"errors"
	"fmt"
	"strings"
)

// preload is a field that is set to a resource.
type preload struct{ field, path string }

// readLoad reads the option load=, which stands alone or gives a property its default.
func (g *generator) readLoad(c *class, f field) error {
	path := f.opts["load"].text()
	e, err := g.engineType(f.Type())
	switch {
	case !g.classdbHas("Load"):
		return tooOld("load=")
	case f.Name() == "_":
		return errors.New("a blank field cannot hold a resource; give it a name")
	case err != nil || !e.mayHold("Resource"):
		return fmt.Errorf("a resource cannot be stored in %s; use a pointer to a Resource class, such as *godot.PackedScene", display(f.Type()))
	case !strings.HasPrefix(path, "res://") && !strings.HasPrefix(path, "uid://"):
		return fmt.Errorf("load= takes a resource path; write load=res://%s", strings.TrimLeft(path, "./"))
	case c.flags["singleton"]:
		return errors.New("a singleton is made before the engine can load resources; use godot.Preload")
	}
	c.loads = append(c.loads, preload{f.Name(), path})
	return nil
}

func (w *writer) loads(c *class) {
	each(w, "Loads", "Load[*"+c.object.Name()+"]", c.loads, func(l preload) {
		w.text("Name", l.field)
		w.text("Path", l.path)
		w.field(c, l.field)
	})
}
