// Package editor is what a debug library does inside the editor: help pages, hot reload, and building before Play.
//
// A reload replaces the Go runtime, so the part that must outlast it is a script, supervisor.gd. Each runtime
// in turn gives that script a host, which does the work on files and processes. All of it runs on the main thread.
package editor

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/classinfo"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/variant"
)

var (
	//go:embed supervisor.gd
	supervisorSource string
	//go:embed values.gd
	valuesSource string
	//go:embed play.gd
	playSource string
	//go:embed writing.gd
	writingSource string
	//go:embed stacks.gd
	stacksSource string
)

// Setup must be called from an init function. describe lists the library's classes, and needs no running engine.
func Setup(describe func() []classinfo.Class) {
	life.OnLevel(life.StartEditor, life.LevelCore, func() {
		answerProbe(describe)
		if godot.Engine().IsEditorHint() {
			start(describe())
		}
	})
	life.OnLevel(life.StartEditor, life.LevelScene, linkSources)
}

// start runs as early as it can, to see the library's file as the engine saw it.
func start(classes []classinfo.Class) {
	h := &host{classes: classes, workDir: workDir(), ownsProject: isProjectLibrary()}
	supervisor, _ := variant.As[*godot.Object](godot.Engine().GetMetaWith(supervisorKey(), false))
	running := libraryPath()
	if supervisor != nil {
		running = must(supervisor.Get("running_copy")).String()
	}
	h.library = openLibrary(libraryPath(), running, filepath.Join(h.workDir, "loaded"))

	life.OnLevel(life.AttachEditor, life.LevelEditor, func() {
		loadHelp(classes)
		if supervisor != nil {
			must(supervisor.Call("attach", h.functions()))
		}
	})
	if supervisor == nil {
		life.On(life.SuperviseEditor, sync.OnceFunc(h.createSupervisor))
	}
	life.On(life.CloseEditor, func() {
		h.library.close(shim.Retiring.Load())
		if shim.Retiring.Load() {
			call.DisconnectAll()
		}
	})
	life.OnLevel(life.DetachEditor, life.LevelCore, func() {
		if shim.Retiring.Load() {
			call.ForgetClosures()
			go giveBackHeap()
		}
	})
}

// giveBackHeap waits for the last hooks, which drop the last references. A retired runtime allocates nothing that would start a collection.
func giveBackHeap() {
	for life.Loaded() {
		time.Sleep(10 * time.Millisecond)
	}
	runtime.GC() // Finalizers keep their values through one collection.
	time.Sleep(100 * time.Millisecond)
	debug.FreeOSMemory()
}

// supervisorKey is where the engine keeps this extension's supervisor. The token is the same for all its runtimes.
func supervisorKey() variant.StringName {
	return variant.StringName(fmt.Sprintf("_gdbridge_%x", shim.C.Library()))
}

func (h *host) createSupervisor() {
	extension := objects.Borrow(shim.C.Library())
	supervisor := instantiate(supervisorSource)
	must(supervisor.Call("install", supervisorKey(), (*godot.Resource)(unsafe.Pointer(extension)).GetPath(), instantiate(valuesSource), h.functions()))
	if h.ownsProject {
		must(supervisor.Call("add_child", instantiate(writingSource)))
		must(supervisor.Call("add_child", instantiate(stacksSource)))
		// The editor asks only its plugins before Play. One of the engine's own class, with a script, outlasts reloads.
		must(supervisor.Call("expect_plugin", compile(playSource)))
		name := text.Name("EditorPlugin")
		shim.Call(abi.FnEditorAddPlugin, uintptr(unsafe.Pointer(&name)))
	}
}

func compile(source string) *godot.GDScript {
	script := godot.New[godot.GDScript]()
	script.SetSourceCode(source)
	codec.Check(script.Reload())
	return script
}

func instantiate(source string) *godot.Object {
	return must(variant.As[*godot.Object](must(compile(source).Call("new"))))
}

func must[T any](v T, err error) T {
	codec.Check(err)
	return v
}

func loadHelp(classes []classinfo.Class) {
	isClass := func(name string) bool { return godot.ClassDB().ClassExists(variant.StringName(name)) }
	for i := range classes {
		if !classes[i].Internal {
			page := []byte(classinfo.Help(&classes[i], classes, isClass))
			shim.Call(abi.FnEditorHelpLoadXmlFromUtf8CharsAndLen, uintptr(unsafe.Pointer(&page[0])), uintptr(len(page)))
		}
	}
}
