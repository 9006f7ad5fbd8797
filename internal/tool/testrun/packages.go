package testrun

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// goPackage is a package as `go list` describes it.
type goPackage struct {
	Dir, Name, ForTest                           string
	Match                                        []string
	GoFiles, CgoFiles, TestGoFiles, XTestGoFiles []string
	Module                                       *struct{ Main bool }
}

func (p goPackage) tested() bool {
	return len(p.Match) > 0 && p.ForTest == "" && len(p.TestGoFiles)+len(p.XTestGoFiles) > 0
}

// list returns the named packages and all that their tests import. Broken ones are left for `go test` to report.
func list(ctx context.Context, o Options, env []string, library builder.Options) ([]goPackage, error) {
	args := append([]string{"list", "-e", "-test", "-deps", "-json=Dir,Name,ForTest,Match,GoFiles,CgoFiles,TestGoFiles,XTestGoFiles,Module"},
		library.LoadFlags()...)
	for _, flag := range o.GoFlags {
		if strings.HasPrefix(flag, "-mod=") || strings.HasPrefix(flag, "-modfile=") {
			args = append(args, flag)
		}
	}
	out, err := toolchain.Output(ctx, o.Dir, env, append(args, o.Packages...)...)
	if err != nil {
		return nil, err
	}
	var packages []goPackage
	for decoder := json.NewDecoder(strings.NewReader(out)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// generate brings up to date the glue that the tests link. It reads no more than it must, so that
// a half-written package elsewhere in the project does not stop them.
func generate(ctx context.Context, packages []goPackage, library builder.Options) error {
	var dirs []string
	for _, p := range packages {
		if p.Module != nil && p.Module.Main && p.needsGlue() {
			dirs = append(dirs, p.Dir)
		}
	}
	slices.Sort(dirs)
	var done []string
	for _, dir := range dirs {
		if slices.ContainsFunc(done, func(parent string) bool { return within(dir, parent) }) {
			continue
		}
		if err := builder.Generate(ctx, dir, true, library); err != nil {
			return err
		}
		done = append(done, dir)
	}
	return nil
}

func (p goPackage) needsGlue() bool {
	// A project's main package links the classes of the packages below it.
	if _, err := os.Stat(filepath.Join(p.Dir, project.SettingsFile)); err == nil && p.Name == "main" {
		return true
	}
	files := slices.Concat(p.GoFiles, p.CgoFiles)
	if p.tested() {
		files = slices.Concat(files, p.TestGoFiles, p.XTestGoFiles)
	}
	return slices.ContainsFunc(files, func(name string) bool {
		source, _ := os.ReadFile(filepath.Join(p.Dir, name)) // The go command reports an unreadable file.
		return gluegen.IsGlue(name) || hasDirective(source)
	})
}

// hasDirective is generous, so that the generator gets to explain a misspelt directive.
func hasDirective(source []byte) bool {
	for line := range bytes.Lines(source) {
		comment, ok := bytes.CutPrefix(bytes.TrimSpace(line), []byte("//"))
		if ok && bytes.HasPrefix(bytes.TrimLeft(comment, " "), []byte("gd:")) {
			return true
		}
	}
	return false
}

func within(dir, parent string) bool {
	return dir == parent || strings.HasPrefix(dir, parent+string(filepath.Separator))
}
