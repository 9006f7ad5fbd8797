package main

import (
	"fmt"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// accessors writes the methods that have a property's own name.
func (f *file) accessors(c *api.Class, accessors []api.Accessor) {
	for _, a := range accessors {
		var args []string
		if index := a.Property.Index; index != nil {
			args = append(args, f.enumValue(f.resolve(a.Method.Arguments[0].Type), *index))
		}
		for _, value := range a.Arguments() {
			args = append(args, api.ArgumentName(value))
		}
		forms := a.Method.Forms(a.Owner.MethodName(a.Method))
		call := fmt.Sprintf("%s(%s)", forms[len(forms)-1].GoName, strings.Join(append(args, a.Rest...), ", "))
		fn := function{Method: a.Method, goName: a.GoName, engineName: c.Name + "." + a.Property.Name, receiver: "o", receiverType: "*" + c.GoName()}
		f.comment(f.link(c.Name, "property", a.Property.Name),
			fmt.Sprintf("%s %s the property %s. It is %s.", a.GoName, verb(a.Sets), a.Property.Name, call), f.nilResult(a.Method))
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
