package gdtest

import (
	"testing"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Compile compiles GDScript source, and stops the test if it has a mistake.
func Compile(t testing.TB, source string) *godot.GDScript {
	t.Helper()
	enter(t)
	script := godot.New[godot.GDScript]()
	script.SetSourceCode(source)
	err := script.Reload()
	host.NoteScript(script)
	host.CheckErrors(t)
	if err != nil {
		t.Fatalf("gdtest.Compile: %v", err)
	}
	return script
}

// Instantiate compiles GDScript source and returns a new instance, passing args to its _init.
// One that is not RefCounted is freed when the test ends, unless it is gone by then. A node is not added to the tree.
func Instantiate(t testing.TB, source string, args ...any) *godot.Object {
	t.Helper()
	return instantiate(t, Compile(t, source), args...)
}

func instantiate(t testing.TB, script *godot.GDScript, args ...any) *godot.Object {
	t.Helper()
	o := Call[*godot.Object](t, script, "new", args...)
	if o == nil {
		t.Fatal("gdtest: the script cannot be instantiated")
	}
	if _, counted := godot.Cast[godot.RefCounted](o); !counted {
		freeAtEnd(t, o)
	}
	return o
}

// Call calls a method by its engine name and returns the result as a T. It stops the test if either step fails.
// For a method with no result, use Call[any].
func Call[T any](t testing.TB, o godot.AnyObject, method string, args ...any) T {
	t.Helper()
	enter(t)
	if !godot.Alive(o) {
		t.Fatalf("gdtest.Call: cannot call %s: the object is nil or freed", method)
	}
	result, err := o.AsObject().Call(variant.StringName(method), args...)
	if err != nil {
		t.Fatalf("gdtest.Call: %v", err)
	}
	value, err := variant.As[T](result)
	if err != nil {
		t.Fatalf("gdtest.Call: the result of %s: %v", method, err)
	}
	return value
}
