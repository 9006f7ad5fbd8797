package main

import (
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

const maxSignalArguments = 5 // godot.Signal5

func (f *file) signals(c *api.Class) {
	if len(c.Signals) > 0 {
		f.linef("\nvar signals%s [%d]%s", c.Name, len(c.Signals), f.ref(callPackage, "SignalName"))
	}
	for i, s := range c.Signals {
		if len(s.Arguments) > maxSignalArguments {
			f.failf("signal %s.%s needs a godot.Signal%d", c.Name, s.Name, len(s.Arguments))
		}
		var names []string
		for _, a := range s.Arguments {
			names = append(names, a.Name)
		}
		goType := f.scope().SignalType(s)
		name := c.SignalName(s)
		f.declare(symbol{f.pkg, c.GoName(), name}, c.Name+"."+s.Name)
		f.linef("\n// %s returns the signal %s(%s): %s", name, s.Name, strings.Join(names, ", "), f.api.Link(c.Name, "signal", s.Name))
		f.linef("//\n//go:noinline\nfunc (o *%s) %s() %s {", c.GoName(), name, goType)
		f.linef("return %s(signals%s[%d].Of(%q, &o.Wrapped))\n}", goType, c.Name, i, s.Name)
	}
}
