package scripts

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	_ "github.com/gdbridge/gdbridge/itest/internal/inengine"
)

func TestScripts(t *testing.T) { gdtest.RunScripts(t, "res://scripts") }

func goScript(t *testing.T, name string) *godot.Script {
	t.Helper()
	script, err := godot.Load[godot.Script]("res://scripts/" + name + ".go")
	require.NoError(t, err)
	return script
}

func as[T any, P godot.Class[T]](t *testing.T, o godot.AnyObject) *T {
	t.Helper()
	v, ok := godot.Cast[T, P](o)
	require.True(t, ok, "%v is no %T", o, v)
	return v
}

func is[T any, P godot.Class[T]](o godot.AnyObject) bool {
	_, ok := godot.Cast[T, P](o)
	return ok
}

func panicOf(fn func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	fn()
	return nil
}

// eventuallyFreed runs frames and Go's collector, but no cycle check.
func eventuallyFreed(t *testing.T, id int64) {
	t.Helper()
	gdtest.WaitUntil(t, func() bool {
		runtime.GC()
		return !godot.IsInstanceIDValid(id)
	})
}

// idle gives whatever is unreachable the time to be released.
func idle(t *testing.T) {
	t.Helper()
	for range 5 {
		runtime.GC()
		gdtest.Frames(t, 3)
	}
}
