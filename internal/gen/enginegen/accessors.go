package main

import (
	"fmt"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// accessors writes the methods that have a property's own name.
func (f *file) accessors(c *api.Class, accessors []api.Accessor) {
	for _, a := range accessors {
		call := f.scope().AccessorCall(a)
		fn := function{Method: a.Method, goName: a.GoName, engineName: c.Name + "." + a.Property.Name, receiver: "o", receiverType: "*" + c.GoName()}
		f.comment(f.api.Link(c.Name, "property", a.Property.Name),
			fmt.Sprintf("%s %s the property %s. It is %s.", a.GoName, verb(a.Sets), a.Property.Name, call), f.api.NilResult(a.Method))
		f.forward(fn, a.Arguments(), call)
		f.coverage.accessors++
	}
}

func verb(sets bool) string {
	if sets {
		return "sets"
	}
	return "returns"
}
