// The Go side of bench/calls.
package main

import "github.com/gdbridge/gdbridge/godot"

// GoAdder is the twin of the class Adder in driver.gd.
//
//gd:class
type GoAdder struct{ godot.RefCounted }

// Add is the method that is called.
//
//gd:method
func (*GoAdder) Add(a, b int64) int64 { return a + b }

func main() {}
