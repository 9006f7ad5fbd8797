package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/tool/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// Stage copies a project into dir, where files can be changed without touching the user's.
// It leaves out version control, vendored modules, the caches that only the editor and the tool use, and the absolute paths in omit.
func Stage(p *project.Project, dir string, omit ...string) (*project.Project, error) {
	return StageForEditor(p, dir, append(slices.Clip(omit), p.Path(p.DataDir()+"/editor"))...)
}

// StageForEditor is like [Stage], but keeps the editor's own folder, where plugins keep their state.
func StageForEditor(p *project.Project, dir string, omit ...string) (*project.Project, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	skip := map[string]bool{dir: true, p.WorkDir(): true}
	for _, path := range omit {
		skip[path] = true
	}
	for _, name := range []string{"exported", "shader_cache"} {
		skip[p.Path(p.DataDir()+"/"+name)] = true
	}
	if err := copyTree(dir, p.Dir, skip, nil); err != nil {
		return nil, fmt.Errorf("stage %s: %w", p.Dir, err)
	}
	return project.Open(dir)
}

// PlaceTemplate puts a template into a staged project and returns the program to run. A template takes
// no --path or --script: it runs the main scene of the project that lies beside it.
func PlaceTemplate(template string, staged *project.Project) (string, error) {
	if strings.HasSuffix(template, ".zip") {
		return "", errors.New("a macOS template is an app bundle, which only `gdbridge export` can use")
	}
	// A template reports an error without this file, which only an import writes.
	classes := staged.Path(staged.DataDir() + "/global_script_class_cache.cfg")
	if _, err := os.Stat(classes); errors.Is(err, fs.ErrNotExist) {
		if _, err := files.Write(classes, []byte("list=[]\n"), 0o644); err != nil {
			return "", err
		}
	}
	// A symbolic link will not do, because the engine resolves its own path.
	template, err := filepath.EvalSymlinks(template)
	if err != nil {
		return "", err
	}
	program := staged.Path("gdbridge-template" + target.Host().ExeSuffix())
	if err := os.Remove(program); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", err
	}
	if os.Link(template, program) == nil {
		return program, nil
	}
	return program, copyFile(program, template, 0o755)
}

// copyTree follows symbolic links, as the engine does, except those that lead back into a folder being copied.
func copyTree(dst, src string, skip map[string]bool, parents []fs.FileInfo) error {
	info, err := os.Stat(src)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil // a dangling link, or a temporary file that has gone
	case err != nil:
		return err
	case info.Mode().IsRegular():
		return copyFile(dst, src, info.Mode().Perm()|0o200)
	case !info.IsDir():
		return nil
	}
	for _, parent := range parents {
		if os.SameFile(parent, info) {
			return nil
		}
	}
	entries, err := os.ReadDir(src)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dst, 0o755); err != nil {
		return err
	}
	for _, entry := range entries {
		from := filepath.Join(src, entry.Name())
		if skip[from] || entry.Name() == ".git" || project.IsVendor(from) {
			continue
		}
		if err := copyTree(filepath.Join(dst, entry.Name()), from, skip, append(parents, info)); err != nil {
			return err
		}
	}
	return nil
}

func copyFile(dst, src string, perm fs.FileMode) error {
	in, err := os.Open(src)
	if err != nil {
		return err
	}
	defer in.Close()
	return writeFile(dst, in, perm)
}

func writeFile(path string, content io.Reader, perm fs.FileMode) error {
	out, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, perm)
	if err != nil {
		return err
	}
	_, err = io.Copy(out, content)
	return errors.Join(err, out.Close())
}
