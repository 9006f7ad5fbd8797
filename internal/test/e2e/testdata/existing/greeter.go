package main

import "github.com/gdbridge/gdbridge/godot"

// Greeter says "héllo" & <nothing> else.
//
//gd:class
type Greeter struct{ godot.RefCounted }

//gd:method
func (*Greeter) Greet(name string) string { return "Héllo, " + name }
