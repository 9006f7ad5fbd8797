package classdb

// The engine knows Go scripts through a language, a Script for each file, and a loader. These are Go classes of this
// package's own. Only one library of a process can give them, since the engine has one language for each file ending.

//go:generate go run ../internal/gen/languagegen

import (
	"fmt"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/gdbridge/gdbridge/classdb/internal/loaded"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/internal/core/life"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/variant"
)

const (
	languageName = "Go"
	scriptType   = "GdbridgeScript"
	scriptEnding = "go"

	// The engine's metadata, which all libraries share and which outlasts a reload.
	ownerKey    = "_gdbridge_language_owner" // The path of the library that gives the language.
	languageKey = "_gdbridge_language"       // The language's object.
)

// language is nil while this library gives the engine none.
var language atomic.Pointer[goLanguage]

// editorSide is what a debug library adds to the language in the editor. It is set by an init function.
var editorSide struct {
	describe      func(*Class[*goLanguage], *Class[*goScript])
	wantsLanguage func() bool // even with no scripts
	start         func()      // in place of the library's loader
	attach        func(*goScript, *godot.Object) unsafe.Pointer
}

// startLanguage is nil in a release library with no scripts, which then holds none of this code.
var startLanguage func()

var languageDefined sync.Once

// defineLanguage must be called from an init function.
func defineLanguage() {
	languageDefined.Do(func() {
		l := Class[*goLanguage]{Name: "GdbridgeLanguage", Overrides: goLanguageOverrides(), Hooks: Hooks[*goLanguage]{OnInit: (*goLanguage).OnInit}}
		s := Class[*goScript]{
			Name: scriptType, Overrides: goScriptOverrides(), Methods: []Method[*goScript]{newMethod()},
			Hooks: Hooks[*goScript]{OnInit: (*goScript).OnInit, OnGet: (*goScript).OnGet},
		}
		if editorSide.describe != nil {
			editorSide.describe(&l, &s)
		}
		defineOwn(l)
		defineOwn(s)
		defineOwn(Class[*libraryLoader]{Name: "GdbridgeLibraryLoader", Overrides: libraryLoaderOverrides()})
		startLanguage = publishLanguage
		life.OnLevel(life.StartEditor, life.LevelCore, func() {
			if len(scripts) > 0 {
				claimLanguage() // Before any library reaches the scene level, where one with no scripts may claim it.
			}
		})
		life.On(life.FreeSingletons, removeOwnFormats)
		life.OnLevel(life.DeinitHooks, life.LevelScene, endLanguage)
	})
}

// defineOwn registers one of this package's classes. An override with no Call does nothing.
func defineOwn[T any](d Class[*T]) {
	unanswered := func(m Method[*T]) bool { return m.Call == nil }
	overrides, before := d.Overrides, len(classes)
	d.Format, d.Tool, d.Internal, d.New = format, true, true, func() *T { return new(T) }
	d.Overrides = slices.DeleteFunc(slices.Clone(overrides), unanswered)
	Register(d)
	for _, c := range classes[before:] {
		c.own = true
		for _, m := range overrides {
			if unanswered(m) {
				c.overrides[m.Name] = override{abi.VirtualIgnored, m.Hash}
			} else if m.Name == "_get_name" {
				// The engine asks for it with every error that it logs, also when Go cannot be entered.
				c.overrides[m.Name] = override{abi.VirtualLanguageName, m.Hash}
			}
		}
	}
}

// answerZero describes an override that returns the zero R.
func answerZero[P, R any](name string, hash uint32) Method[P] {
	return Method[P]{Name: name, Hash: hash, Result: Param{Type: reflect.TypeFor[R]()}, Call: func(_ P, call Call) { Return(call, *new(R)) }}
}

// claimLanguage returns the library that gives the language, which is this one if no other was first.
func claimLanguage() (owner string) {
	if !godot.Engine().HasMeta(ownerKey) {
		godot.Engine().SetMeta(ownerKey, loaded.Path())
	}
	return godot.Engine().GetMeta(ownerKey).String()
}

// publishLanguage runs before any other class is published, so that a reload gives the Scripts their Go values first.
func publishLanguage() {
	forEditor := inEditor && editorSide.start != nil
	reloaded := godot.Engine().HasMeta(languageKey)
	if len(scripts) == 0 && (!forEditor || !reloaded && !editorSide.wantsLanguage()) {
		return
	}
	if owner := claimLanguage(); owner != loaded.Path() {
		if len(scripts) > 0 {
			fault.Error(fmt.Sprintf("the Go scripts of %s, such as %s, cannot be used: only one library can have scripts, and that is %s. "+
				"Build both from one Go module, or change one's //gd:script to //gd:class", loaded.Path(), scripts[0].Script, owner))
		}
		return
	}
	for _, c := range classes {
		if c.own {
			if c.Name == scriptType {
				c.methods = append(c.methods, staticMethods()...)
			}
			c.publish()
		}
	}
	for _, c := range scripts {
		if inEditor {
			c.preparePlaceholders() // A tool script needs them too, for its defaults.
			c.publishRequired()
		}
		c.object.Go.Registered.Store(true)
	}
	if forEditor {
		editorSide.start()
	} else {
		addLoader(godot.New[libraryLoader]())
		for _, c := range scripts {
			c.resource() // It lasts until exit, so the test that first used it would seem to leak.
		}
	}
	if !reloaded { // Or else the engine is about to give the old object its Go value.
		l := godot.New[goLanguage]()
		godot.Engine().SetMeta(languageKey, l)
		codec.Check(godot.Engine().RegisterScriptLanguage(l))
		listGlobalClasses()
	}
}

// endLanguage keeps the object through a reload, since placeholders and the debugger point to it.
func endLanguage() {
	l := language.Swap(nil)
	if l == nil || shim.Retiring.Load() {
		return
	}
	_ = godot.Engine().UnregisterScriptLanguage(l) // It fails only if it was never registered.
	godot.Engine().RemoveMeta(languageKey)
	godot.Engine().RemoveMeta(ownerKey)
	objects.Free(objects.Unwrap(l))
}

// languageAddress is 0 while this library gives the engine no language.
func languageAddress() uintptr {
	if l := language.Load(); l != nil {
		return objects.Address(objects.Unwrap(l))
	}
	return 0
}

// scriptResource returns the one Script that stands for c, on any thread. It is nil while there is no language.
func (c *class) scriptResource() *godot.Script {
	if language.Load() == nil {
		return nil
	}
	return c.resource().AsScript()
}

// goLanguage is the language. The engine calls it on any thread.
type goLanguage struct {
	godot.ScriptLanguageExtension

	revived []uint64 // During a reload, the sides of the scripts' new values.
}

func (l *goLanguage) OnInit() { language.CompareAndSwap(nil, l) }

func (*goLanguage) OnGetName() string      { return languageName }
func (*goLanguage) OnGetType() string      { return scriptType }
func (*goLanguage) OnGetExtension() string { return scriptEnding }

func (*goLanguage) OnGetRecognizedExtensions() variant.PackedStringArray {
	return variant.NewPackedStringArray(scriptEnding)
}

func (*goLanguage) OnCreateScript() *godot.Object { return godot.New[goScript]().AsObject() }
