// Package project finds a Godot project and writes the files that make Godot load its Go library.
package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
)

// SettingsFile marks the root of a Godot project.
const SettingsFile = "project.godot"

// ErrNotFound is the error of [Find] outside any project.
var ErrNotFound = errors.New("no " + SettingsFile)

// Project is a folder that holds project.godot and a Go main package.
type Project struct {
	// Dir is the absolute path of the folder.
	Dir string
	// Name names the extension: its description is Name.gdextension, and its libraries start with Name.
	Name string
	// Settings is project.godot as it was when the project was opened.
	Settings *cfgfile.File
}

// Find opens the project that dir is in, looking upwards as the go command does for go.mod.
func Find(dir string) (*Project, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	info, err := os.Stat(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, advice.Errorf("check the path, or create a project there with `gdbridge new`", "%s does not exist", dir)
	} else if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		dir = filepath.Dir(dir)
	}
	if root, ok := Above(dir, SettingsFile); ok {
		return Open(root)
	}
	return nil, advice.Errorf("run this in a Godot project, name its folder, or start one with `gdbridge new DIR`",
		"%w in %s or any folder above it", ErrNotFound, dir)
}

// Above returns the nearest folder, from the absolute path dir upwards, that holds a file of this name.
func Above(dir, name string) (string, bool) {
	for {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && !info.IsDir() {
			return dir, true
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", false
		}
		dir = parent
	}
}

// Open opens the project whose project.godot is in dir.
func Open(dir string) (*Project, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	p := &Project{Dir: dir}
	if p.Settings, err = cfgfile.Read(p.Path(SettingsFile)); err != nil {
		return nil, err
	}
	switch version := p.Settings.Get("", "config_version"); {
	case version == "3" || version == "4":
		return nil, advice.Errorf("convert it by opening it in Godot 4", "%s is a Godot 3 project", dir)
	case version == "" && p.Settings.HasBOM():
		// Godot takes the mark for part of the first name, which is harmless only if that is config_version.
		return nil, advice.Errorf("save it as UTF-8 without the mark",
			"%s starts with a byte-order mark, which makes Godot lose its first section", p.Path(SettingsFile))
	}
	if p.Name, err = extensionName(dir); err != nil {
		return nil, fmt.Errorf("open project: %w", err)
	}
	return p, nil
}

// Path returns the absolute form of a slash-separated path inside the project.
func (p *Project) Path(rel string) string { return filepath.Join(p.Dir, filepath.FromSlash(rel)) }

// DataDir returns the folder, relative to the project, where the engine keeps its caches.
func (p *Project) DataDir() string {
	if p.Settings.Get("application", "config/use_hidden_project_data_directory") == "false" {
		return "godot"
	}
	return ".godot"
}

// WorkDir returns the absolute path of the tool's scratch folder, which the editor and the go command both skip.
func (p *Project) WorkDir() string { return p.Path(p.DataDir() + "/.gdbridge") }
