// Package scaffold creates a project, or adds Go to an existing one.
package scaffold

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"text/template"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

// Options says how a project's Go module is set up.
type Options struct {
	// Module is the path of a new module. The default comes from the folder's name.
	Module string
	// Source is a checkout of gdbridge to use through a replace directive, instead of the tool's own version.
	Source string
	// Log receives progress. It may be nil.
	Log io.Writer
}

//go:embed template
var templateFiles embed.FS

// newFiles maps the files of a new project to their templates.
var newFiles = map[string]string{
	project.SettingsFile:       "project.godot",
	"main.tscn":                "main.tscn",
	"doc.go":                   "main.go", // That leaves main.go for the script of the node Main.
	"spinner.go":               "spinner.go",
	"spinner_test.go":          "spinner_test.go",
	".gitignore":               "gitignore",
	".github/workflows/ci.yml": "workflow.yml",
}

type templateData struct{ Title, DataDir, Gdbridge, Guard string }

func render(name, title, dataDir string) ([]byte, error) {
	t, err := template.New(name+".tmpl").Funcs(template.FuncMap{"quote": cfgfile.Quote}).ParseFS(templateFiles, "template/"+name+".tmpl")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, templateData{title, dataDir, toolchain.Module, guard.Plugin})
	return out.Bytes(), err
}

// addGuard writes those files of the guard that the project lacks.
func addGuard(changes *journal, dir string) error {
	all, err := guard.Files()
	if err != nil {
		return err
	}
	for name, content := range all {
		path := filepath.Join(dir, name)
		if _, err = os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			err = changes.write(path, content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// New creates a small working project in dir, which must be missing or empty but for a git repository.
// On failure dir is left as it was.
func New(ctx context.Context, dir string, opts Options) (p *project.Project, err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(dir)
	missing := errors.Is(err, fs.ErrNotExist)
	if err != nil && !missing {
		return nil, advice.Errorf("name a new or empty folder", "%w", err)
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() != ".git" && e.Name() != ".DS_Store" }) {
		return nil, advice.Errorf("name a new folder, or use `gdbridge init` to add Go to a Godot project", "%s is not empty", dir)
	}

	var changes journal
	defer func() {
		if err != nil {
			err = errors.Join(err, changes.undo())
		}
	}()
	for name, source := range newFiles {
		content, err := render(source, filepath.Base(dir), ".godot")
		if err == nil {
			err = changes.write(filepath.Join(dir, name), content)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := addGuard(&changes, dir); err != nil {
		return nil, err
	}
	if err := createModule(ctx, &changes, dir, opts); err != nil {
		return nil, err
	}
	return project.Open(dir)
}
