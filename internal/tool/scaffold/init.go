package scaffold

import (
	"context"
	"errors"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/advice"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

// Init adds Go to a Godot project. It only adds files and lines, and doing it twice changes nothing more.
// On failure the project is left as it was.
func Init(ctx context.Context, p *project.Project, opts Options) (err error) {
	var changes journal
	defer func() {
		if err != nil {
			err = errors.Join(err, changes.undo())
		}
	}()
	if err := addMainPackage(&changes, p); err != nil {
		return err
	}
	if root, ok := project.Above(p.Dir, "go.mod"); ok && (root == p.Dir || opts.Module == "") {
		err = extendModule(ctx, &changes, root, p.Dir, opts)
	} else {
		err = createModule(ctx, &changes, p.Dir, opts)
	}
	if err != nil {
		return err
	}
	// The extension takes its name from the module, which may be new.
	if p, err = project.Open(p.Dir); err != nil {
		return err
	}
	if err := addGuard(&changes, p.Dir); err != nil {
		return err
	}
	return addIgnores(&changes, p)
}

func addMainPackage(changes *journal, p *project.Project) error {
	entries, err := os.ReadDir(p.Dir)
	if err != nil {
		return err
	}
	other := ""
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.ContainsAny(name[:1], "._") {
			continue
		}
		text, err := cfgfile.ReadText(p.Path(name))
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), p.Path(name), text.Body, parser.PackageClauseOnly)
		if err != nil {
			return err
		}
		if file.Name.Name == "main" {
			return nil
		}
		other = name + " is in package " + file.Name.Name
	}
	if other != "" {
		return advice.Errorf("move that package into a folder of its own", "the Go code beside %s must be package main, but %s", project.SettingsFile, other)
	}
	content, err := render("main.go", "", p.DataDir())
	if err != nil {
		return err
	}
	return changes.write(p.Path("main.go"), content)
}

// addIgnores appends the patterns that .gitignore lacks. It names only gdbridge's own libraries,
// since bin may hold others that the user commits.
func addIgnores(changes *journal, p *project.Project) error {
	name := p.Path(".gitignore")
	old, err := os.ReadFile(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	text := cfgfile.Text{Body: string(old)}
	if strings.Contains(text.Body, "\x00") {
		return advice.Errorf("save it as UTF-8", "%s is UTF-16, which git does not read", name)
	}
	have := map[string]bool{}
	for line := range strings.Lines(text.Body) {
		have[strings.Trim(line, "\ufeff/ \r\n")] = true
	}
	var wanted []string
	if !have[p.DataDir()] {
		wanted = append(wanted, "/"+p.DataDir()+"/")
	}
	// On Windows the editor loads a copy, whose name starts with a tilde.
	for _, pattern := range []string{p.LibraryPattern(), project.LibraryDir + "/~" + path.Base(p.LibraryPattern())} {
		if !have[project.LibraryDir] && !have[pattern] {
			wanted = append(wanted, "/"+pattern)
		}
	}
	for _, folder := range p.ExportFolders() {
		if !have[project.ExportDir] && !have[folder] {
			wanted = append(wanted, "/"+folder+"/")
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	if text.Body != "" && !strings.HasSuffix(text.Body, "\n") {
		text.Body += text.Newline()
	}
	return changes.write(name, []byte(text.Body+strings.Join(wanted, text.Newline())+text.Newline()))
}
