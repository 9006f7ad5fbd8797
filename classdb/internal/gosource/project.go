package gosource

import (
	"go/build"
	"io"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Engine answers questions about the engine's classes, and about those of other languages.
type Engine interface {
	// Parent returns the parent of a class or global script class, or "" if it has none or is unknown.
	Parent(class string) string
	// Kind sorts a name.
	Kind(name string) Kind
	// Calls reports whether the engine calls the Go method of that name, in a class with this parent, as an override.
	Calls(parent, goName string) bool
}

// Kind is what a name means to the engine.
type Kind int

// The kinds of name.
const (
	Unknown     Kind = iota
	Builtin          // A type of Variant.
	EngineClass      // One that games have.
	Singleton        // An EngineClass whose Go type has the suffix Singleton.
	EditorClass
	EditorSingleton
	ExtensionClass // A Go class, for one.
	ScriptClass    // The global name of a script in any language.
)

// A Project is a Godot project whose folder is the main package of the library. It reads each folder once,
// so make one for each task.
type Project struct {
	Files  fs.FS
	Import string // The main package's import path.
	Engine Engine

	folders map[string][]*File
}

// buildContext stands for the go command on this machine, with the project's files.
func (p *Project) buildContext() build.Context {
	context := build.Default
	context.JoinPath = path.Join
	context.OpenFile = func(name string) (io.ReadCloser, error) { return p.Files.Open(name) }
	return context
}

// folder returns the hand-written files of the package in dir.
func (p *Project) folder(dir string) []*File {
	if files, ok := p.folders[dir]; ok {
		return files
	}
	var files []*File
	context := p.buildContext()
	entries, _ := fs.ReadDir(p.Files, dir) // A folder that cannot be read has no package.
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || isGlue(name) {
			continue
		}
		if built, err := context.MatchFile(dir, name); !built && err == nil {
			continue
		}
		if text, err := fs.ReadFile(p.Files, path.Join(dir, name)); err == nil {
			files = append(files, Parse(path.Join(dir, name), string(text)))
		}
	}
	if p.folders == nil {
		p.folders = map[string][]*File{}
	}
	p.folders[dir] = files
	return files
}

func isGlue(name string) bool {
	return strings.HasPrefix(name, "gdbridge") && strings.HasSuffix(name, ".gen.go")
}

// packageOf returns the files of f's package, with f in place of its text on disk.
func (p *Project) packageOf(f *File) []*File {
	others := slices.DeleteFunc(slices.Clone(p.folder(f.dir())), func(other *File) bool { return other.path == f.path })
	return append([]*File{f}, others...)
}

func (f *File) dir() string { return path.Dir(f.path) }

// packageName returns "" for a folder with no package.
func (p *Project) packageName(dir string) string {
	for _, f := range p.folder(dir) {
		if name := f.syntax.Name.Name; name != "" {
			return name
		}
	}
	return ""
}

func (p *Project) importPath(dir string) string { return path.Join(p.Import, dir) }

// findClass returns the project's Go class or script of that engine name, built or not.
func (p *Project) findClass(name string) (found *class) {
	_ = fs.WalkDir(p.Files, ".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return nil //nolint:nilerr // What cannot be read has no classes.
		}
		if dir != "." && (skippedByGo(entry.Name()) || p.isForeign(dir)) {
			return fs.SkipDir
		}
		for _, f := range p.folder(dir) {
			for _, c := range f.classes() {
				if c.name() == name {
					found = c
					return fs.SkipAll
				}
			}
		}
		return nil
	})
	return found
}

func skippedByGo(folder string) bool {
	return folder[0] == '.' || folder[0] == '_' || folder == "testdata" || folder == "vendor"
}

// foreignMarks are the files that set a folder, and all below it, apart from the main package's module.
var foreignMarks = []string{"go.mod", "project.godot", ".gdbridgeignore"}

func (p *Project) isForeign(dir string) bool { return p.foreignMark(dir) != "" }

func (p *Project) foreignMark(dir string) string {
	for _, mark := range foreignMarks {
		if _, err := fs.Stat(p.Files, path.Join(dir, mark)); err == nil {
			return mark
		}
	}
	return ""
}

// importObstacle says why the package in the folder from cannot use c's type, or returns "".
func (p *Project) importObstacle(from string, c *class) string {
	to := c.file.dir()
	owner, _, isInternal := strings.Cut("/"+to+"/", "/internal/")
	switch {
	case from == to:
		return ""
	case c.file.syntax.Name.Name == "main":
		return "is in package main, which Go cannot import"
	case !c.spec.Name.IsExported():
		return "is not exported from its package"
	case isInternal && !strings.HasPrefix("/"+from+"/", owner+"/"):
		return "is in an internal package"
	case p.imports(to, from, map[string]bool{}):
		return "is in a package that imports this one"
	}
	return ""
}

// imports reports whether the package in one folder imports that in another, directly or not.
func (p *Project) imports(from, to string, seen map[string]bool) bool {
	if seen[from] {
		return false
	}
	seen[from] = true
	for _, f := range p.folder(from) {
		for _, spec := range f.syntax.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if dir, ok := strings.CutPrefix(imported, p.Import+"/"); ok && (dir == to || p.imports(dir, to, seen)) {
				return true
			}
		}
	}
	return false
}
