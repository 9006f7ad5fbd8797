package editor

import (
	"path/filepath"
	"strings"

	"github.com/gdbridge/gdbridge/classdb/internal/loaded"

	"github.com/gdbridge/gdbridge/godot"
)

// libraryPath is the file that the engine opened for this extension, whichever copy is running.
func libraryPath() string { return systemPath(loaded.Path()) }

func systemPath(resource string) string {
	return filepath.Clean(godot.ProjectSettings().GlobalizePath(resource))
}

// resourcePath names a file, given from the project's folder or in full, as the editor does.
func resourcePath(path string) string {
	project := systemPath("res://")
	if !filepath.IsAbs(path) {
		path = filepath.Join(project, path)
	}
	if rel, err := filepath.Rel(project, path); err == nil && filepath.IsLocal(rel) {
		return "res://" + filepath.ToSlash(rel)
	}
	return path
}

// isProjectLibrary tells the library that the project's sources build from a Go add-on's.
func isProjectLibrary() bool { return strings.HasPrefix(resourcePath(libraryPath()), "res://bin/") }

// workDir is the tool's scratch folder.
func workDir() string {
	if !godot.ProjectSettings().GetSettingWith("application/config/use_hidden_project_data_directory", true).IsTrue() {
		return systemPath("res://godot/.gdbridge")
	}
	return systemPath("res://.godot/.gdbridge")
}
