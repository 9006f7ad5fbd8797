package gluegen

import (
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/gdbridge/gdbridge/internal/mode"
)

// output is the contents of one glue file.
type output struct {
	pkg     *types.Package
	classes []*class
	links   []string // packages imported only so that their classes are registered
	main    bool     // it declares func main
}

// outputs holds glue files by path.
type outputs map[string]*output

func (o outputs) file(dir, name string, pkg *types.Package) *output {
	path := filepath.Join(dir, name)
	if o[path] == nil {
		o[path] = &output{pkg: pkg}
	}
	return o[path]
}

func (g *generator) inTest(c *class) bool {
	return strings.HasSuffix(g.fset.File(c.pos).Name(), "_test.go")
}

// plan decides which glue files there are, and what goes in each.
func (g *generator) plan() outputs {
	all := outputs{}
	var root *source
	for _, s := range g.sources {
		if s.Dir == g.cfg.Dir && s.ForTest == "" {
			root = s
		}
		for _, c := range s.classes {
			if name := g.glueName(c); name != "" && s.writable {
				o := all.file(s.Dir, name, s.types)
				o.classes = append(o.classes, c)
			}
		}
	}
	switch {
	case root == nil && !g.cfg.Tests:
		g.planMain(all, nil, types.NewPackage("main", "main"))
	case root != nil && root.Name == "main":
		g.planMain(all, root, root.types)
	}
	return all
}

// glueName returns the file for a class, or nothing if another variant of its package provides it.
func (g *generator) glueName(c *class) string {
	s := c.source
	switch {
	case g.inTest(c) && strings.HasSuffix(s.Name, "_test"):
		return ExternalTestGlueFile
	case g.inTest(c):
		return TestGlueFile
	case s.ForTest != "" && slices.ContainsFunc(g.sources, func(o *source) bool { return o.ID == s.PkgPath }):
		return ""
	case c.editorOnly():
		return EditorGlueFile
	}
	return GlueFile
}

// planMain makes the root folder a library that links every class below it. root is nil if it has no Go files.
func (g *generator) planMain(all outputs, root *source, pkg *types.Package) {
	main := all.file(g.cfg.Dir, GlueFile, pkg)
	main.main = pkg.Scope().Lookup("main") == nil
	var linked, hidden []*source
	if root != nil {
		linked = append(linked, root)
	}
	for _, s := range g.sources {
		rel, err := filepath.Rel(g.cfg.Dir, s.Dir)
		if err != nil || !filepath.IsLocal(rel) || len(s.classes) == 0 || !s.writable || s.Name == "main" || s.ForTest != "" {
			continue
		}
		if slices.Contains(strings.Split(filepath.ToSlash(rel), "/")[1:], "internal") {
			hidden = append(hidden, s)
			continue
		}
		o := main
		if !slices.ContainsFunc(s.classes, func(c *class) bool { return !c.editorOnly() }) {
			o = all.file(g.cfg.Dir, EditorGlueFile, pkg)
		}
		o.links, linked = append(o.links, s.PkgPath), append(linked, s)
	}
	for _, s := range hidden {
		if !slices.ContainsFunc(linked, func(from *source) bool { return imports(from, s) }) {
			g.errorf(s.classes[0].pos, "the main package may not import %s, so its classes would be left out; import it from a package that may and that is part of the game", s.PkgPath)
		}
	}
	g.warnings = g.unlinked(linked)
}

// imports reports whether from imports to, directly or not.
func imports(from, to *source) bool {
	for p := range packages.Postorder([]*packages.Package{from.Package}) {
		if p.PkgPath == to.PkgPath {
			return true
		}
	}
	return false
}

func (g *generator) result(all outputs, existing []string) (Result, error) {
	// A release build does not see the files that are for the editor alone, so it cannot judge their glue.
	release := slices.ContainsFunc(g.cfg.BuildFlags, func(flag string) bool { return strings.Contains(flag, mode.ReleaseTag) })
	r := Result{Warnings: g.warnings}
	for _, path := range slices.Sorted(maps.Keys(all)) {
		if release && filepath.Base(path) == EditorGlueFile {
			continue
		}
		content, err := g.emit(all[path], filepath.Base(path) == EditorGlueFile)
		if err != nil {
			return Result{}, err
		}
		r.Files = append(r.Files, File{Path: path, Content: content})
	}
	for _, s := range g.sources { // those of the workspace may be outside the root folder
		for _, name := range []string{GlueFile, EditorGlueFile} {
			path := filepath.Join(s.Dir, name)
			// Another module's main package has glue even when it has no classes.
			if _, err := os.Stat(path); err == nil && s.writable && s.Name != "main" && !slices.Contains(existing, path) {
				existing = append(existing, path)
			}
		}
	}
	for _, path := range existing {
		// A root folder with no Go files gets its glue from builds alone.
		rootOfBuild := g.cfg.Tests && filepath.Dir(path) == g.cfg.Dir && !strings.HasSuffix(path, "_test.go") &&
			!slices.ContainsFunc(g.sources, func(s *source) bool { return s.Dir == g.cfg.Dir })
		unseen := rootOfBuild || (release && filepath.Base(path) == EditorGlueFile) || (!g.cfg.Tests && strings.HasSuffix(path, "_test.go"))
		if all[path] == nil && !unseen && !g.isOtherProject(filepath.Dir(path)) {
			r.Stale = append(r.Stale, path)
		}
	}
	return r, nil
}

// isOtherProject reports whether dir is the root of a Godot project nested in this one, with main glue of its own.
func (g *generator) isOtherProject(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "project.godot"))
	return err == nil && dir != g.cfg.Dir
}
