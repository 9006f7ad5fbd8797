package editor

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/variant"
)

// build is rewritten in the linked file, to make one library into many.
var build = "gdbridge-build-000"

// No editor for Windows is at hand, so internal/test/windows links this package's tests as a library, and a script
// in a template does what the supervisor and the editor would. This gives that script the real host.
func init() {
	if os.Getenv("GDBRIDGE_RELOAD_TEST") == "" {
		return
	}
	life.OnLevel(life.StartEditor, life.LevelScene, func() {
		path := systemPath("res://bin/game.dll")
		running := godot.Engine().GetMetaWith("running_copy", path).String()
		h := &host{library: openLibrary(path, running, filepath.Join(workDir(), "loaded"))}
		functions := h.functions()
		functions["build_name"] = variant.NewCallable(func() string { return build })
		functions["survives"] = variant.NewCallable(survivesAFault)
		functions["stays"] = variant.NewCallable(func() bool { return bytes.Contains(debug.Stack(), []byte("gdbGoStay")) })
		godot.Engine().SetMeta("host", functions)
		life.On(life.CloseEditor, func() { h.library.close(true) })
	})
	life.OnLevel(life.DetachEditor, life.LevelCore, call.ForgetClosures)
}

// survivesAFault has every runtime's exception handler look at a fault that only this one may claim.
func survivesAFault() (recovered bool) {
	defer func() { _, recovered = recover().(runtime.Error) }()
	runtime.GC()
	var nowhere *int
	return *nowhere == 0
}
