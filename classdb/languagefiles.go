//go:build !gdbridge_release

package classdb

// In the editor a script is a file, whether or not the library has it yet. The engine reads files on any thread.

import (
	"go/scanner"
	"go/token"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
	"github.com/gdbridge/gdbridge/variant"
)

var (
	// sawScript makes the editor list Go files. Until then, it treats a project as it would with no Go language.
	sawScript atomic.Bool
	// departing is a file that still counts as a script, for the one update in which the editor drops its global name.
	departing atomic.Pointer[string]
)

// beforeSave, if it is set, may change or refuse the text of a file that is about to be written.
var beforeSave func(path, text string) (string, error)

func addEditorFormats() {
	addLoader(godot.New[scriptLoader]())
	addLoader(godot.New[textLoader]())
	saver := godot.New[textSaver]()
	godot.ResourceSaver().AddResourceFormatSaver(saver)
	ownFormats = append(ownFormats, func() { godot.ResourceSaver().RemoveResourceFormatSaver(saver) })
}

// isScriptFile reports whether a file of the game declares a script.
func isScriptFile(path string) bool {
	if !isGoFile(path) || strings.HasSuffix(path, "_test.go") || !hasDirective(readText(path)) {
		return false
	}
	sawScript.Store(true)
	return true
}

func readText(path string) string {
	if !godot.FileAccessFileExists(path) {
		return ""
	}
	return string(godot.FileAccessGetFileAsBytes(path).ToSlice())
}

// hasDirective works on text that does not compile.
func hasDirective(text string) bool {
	const directive = "//gd:script"
	if !strings.Contains(text, directive) {
		return false
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, scanner.ScanComments)
	for {
		switch _, kind, literal := s.Scan(); {
		case kind == token.EOF:
			return false
		case kind == token.COMMENT && strings.Fields(literal)[0] == directive:
			return true
		}
	}
}

// loadFile returns the same object for as long as the editor has one, whatever the cache mode, as GDScript's loader does.
func loadFile(path string) variant.Variant {
	if !godot.FileAccessFileExists(path) {
		return variant.New(int64(godot.ErrFileNotFound))
	}
	s, cached := godot.Cast[goScript](godot.ResourceLoader().GetCachedRef(path))
	if c := scriptAtPath(path); !cached && c != nil && c.resource().GetPath() == path {
		s = c.resource()
	} else if !cached {
		s = godot.New[goScript]()
	}
	s.OnSetSourceCode(readText(path))
	return variant.New(s)
}

// newTextScript returns a script that has no file yet.
func newTextScript(text string) *goScript {
	s := godot.New[goScript]()
	s.OnSetSourceCode(text)
	s.draft.Store(true)
	return s
}

// fileTime is zero if there is no file. The engine's own times are in whole seconds.
func (s *goScript) fileTime() time.Time {
	if path := s.GetPath(); path != "" {
		if info, err := os.Stat(godot.ProjectSettings().GlobalizePath(path)); err == nil {
			return info.ModTime()
		}
	}
	return time.Time{}
}

// source returns the text as the editor has it, which may not be saved yet, or the file's if that has changed since.
// Otherwise a tab could open with old text, and save it over the new. An open tab sets its own text before it saves.
func (s *goScript) source() string {
	known := s.text.Load()
	if inEditor && !s.draft.Load() {
		if now := s.fileTime(); !now.IsZero() && (known == nil || !now.Equal(known.fileTime)) {
			s.text.CompareAndSwap(known, &scriptText{readText(s.GetPath()), now})
			known = s.text.Load()
		}
	}
	if known == nil {
		return ""
	}
	return known.text
}

func (s *goScript) OnHasSourceCode() bool         { return s.source() != "" }
func (s *goScript) OnGetSourceCode() string       { return s.source() }
func (s *goScript) OnSetSourceCode(text string)   { s.text.Store(&scriptText{text, s.fileTime()}) }
func (*goScript) OnEditorCanReloadFromFile() bool { return true }

// scriptLoader loads the files that declare scripts. The editor gives each of them a UID.
type scriptLoader struct {
	godot.ResourceFormatLoader
}

func (*scriptLoader) OnGetRecognizedExtensions() (endings variant.PackedStringArray) {
	if len(scripts) > 0 || sawScript.Load() {
		return variant.NewPackedStringArray(scriptEnding)
	}
	return endings
}

func (*scriptLoader) OnHandlesType(name variant.StringName) bool { return isScriptType(name) }

func (*scriptLoader) OnRecognizePath(path string, name variant.StringName) bool {
	return isScriptType(name) && isScriptFile(path)
}

func (*scriptLoader) OnGetResourceType(path string) string {
	if last := departing.Load(); isScriptFile(path) || last != nil && *last == path {
		return scriptType
	}
	return ""
}

func (*scriptLoader) OnLoad(path, _ string, _ bool, _ int64) variant.Variant { return loadFile(path) }

// textLoader loads any other Go file, so that a link opens it, and a scene that names it keeps its values.
type textLoader struct {
	godot.ResourceFormatLoader
}

func (*textLoader) OnRecognizePath(path string, name variant.StringName) bool {
	return isScriptType(name) && isGoFile(path)
}

// OnGetResourceUID keeps the editor from writing a .uid file, which it does for a loader that lacks this method.
func (*textLoader) OnGetResourceUID(string) int64 { return godot.ResourceUIDInvalidID }

func (*textLoader) OnLoad(path, _ string, _ bool, _ int64) variant.Variant { return loadFile(path) }

type textSaver struct {
	godot.ResourceFormatSaver
}

func (*textSaver) OnRecognize(resource *godot.Resource) bool {
	_, ok := godot.Cast[goScript](resource)
	return ok
}

func (t *textSaver) OnGetRecognizedExtensions(resource *godot.Resource) (endings variant.PackedStringArray) {
	if t.OnRecognize(resource) {
		return variant.NewPackedStringArray(scriptEnding)
	}
	return endings
}

func (*textSaver) OnSave(resource *godot.Resource, path string, _ int64) error {
	s, ok := godot.Cast[goScript](resource)
	if !ok {
		return godot.ErrInvalidParameter
	}
	text := s.source()
	if beforeSave != nil {
		var err error
		if text, err = beforeSave(path, text); err != nil {
			fault.Error(path + " was not saved: " + err.Error())
			return godot.ErrFileCantWrite
		}
	}
	if err := writeText(path, text); err != nil {
		return err
	}
	if s.draft.Swap(false) {
		s.warned.Store(true)
		s.SetMeta(newScriptKey, true)
		s.OnSetSourceCode(text)
	}
	return nil
}

func writeText(path, text string) error {
	file := godot.FileAccessOpen(path, godot.FileAccessWrite) // In the editor, it replaces the old file only as it closes.
	if file == nil {
		return godot.ErrFileCantOpen
	}
	defer file.Close()
	if !file.StoreString(text) {
		return godot.ErrFileCantWrite
	}
	return nil
}
