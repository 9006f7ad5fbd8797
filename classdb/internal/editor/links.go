package editor

import (
	"path/filepath"
	"runtime/debug"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/fault"
)

// linkSources makes errors name their files as the editor does, if an editor will show them. A terminal keeps Go's own paths.
func linkSources() {
	if (godot.Engine().IsEditorHint() || godot.EngineDebugger().IsActive()) && isProjectLibrary() {
		// A stack has the first form with -trimpath, and the second without.
		fault.LinkSources(mainPackage()+"/", filepath.ToSlash(systemPath("res://"))+"/")
	}
}

// mainPackage returns the import path of the project's folder.
func mainPackage() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return info.Path
	}
	return "main"
}
