package main

import "github.com/gdbridge/gdbridge/godot"

// ScriptSubject is the part of GoSubject that the engine calls, as a script.
//
//gd:script
type ScriptSubject struct{ godot.Node2D }

// Add is the callee of typed_in and untyped_in.
//
//gd:method
func (*ScriptSubject) Add(a, b int64) int64 { return a + b }
