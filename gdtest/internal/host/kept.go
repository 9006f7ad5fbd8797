package host

import (
	_ "embed"
	"io/fs"
	"os"
	"path"
	"sync"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

//go:embed kept.gd
var keptCounterSource string

var keptCounter = sync.OnceValue(func() *godot.Object {
	var files []string
	must(fs.WalkDir(os.DirFS(godot.ProjectSettings().GlobalizePath("res://")), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".gd" {
			files = append(files, "res://"+name)
		}
		return err
	}))
	script := godot.New[godot.GDScript]()
	script.SetSourceCode(keptCounterSource)
	must(script.Reload())
	return call[*godot.Object](&script.Object, "new", files)
})

// NoteScript tells the leak check of a script that has no file.
func NoteScript(script *godot.GDScript) { call[any](keptCounter(), "add_compiled", script) }

// keptByEngine returns the number of objects that no test can free, because the engine never unloads a script.
// It first empties the caches that can be emptied.
func keptByEngine() int64 { return call[int64](keptCounter(), "count") }

func call[T any](o *godot.Object, method variant.StringName, args ...any) (value T) {
	var err error
	must(godot.OnMain(func() {
		var result variant.Variant
		if result, err = o.Call(method, args...); err == nil {
			value, err = variant.As[T](result)
		}
	}))
	must(err)
	return value
}
