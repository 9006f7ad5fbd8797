package gluegen

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/packages"
)

// list asks the go command for the packages under cfg.Dir and what they import. It compiles nothing.
// Glue so damaged that the go command stumbles on it is masked, in a second attempt.
func list(ctx context.Context, cfg Config, glue []string) ([]*packages.Package, error) {
	roots, err := runList(ctx, cfg)
	if len(glue) == 0 || (err == nil && len(listErrors(roots)) == 0) {
		return roots, err
	}
	dir, err := os.MkdirTemp("", "gdbridge-glue-")
	if err != nil {
		return nil, fmt.Errorf("mask the old glue: %w", err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	deleted := map[string]string{}
	for _, path := range glue {
		deleted[path] = ""
	}
	packages.Visit(roots, nil, func(p *packages.Package) {
		if p.Module != nil && p.Module.Main && p.Dir != "" {
			deleted[filepath.Join(p.Dir, GlueFile)] = ""
		}
	})
	overlay := filepath.Join(dir, "overlay.json")
	data, err := json.Marshal(map[string]any{"Replace": deleted})
	if err == nil {
		err = os.WriteFile(overlay, data, 0o600)
	}
	if err != nil {
		return nil, fmt.Errorf("mask the old glue: %w", err)
	}
	cfg.BuildFlags = append(slices.Clone(cfg.BuildFlags), "-overlay="+overlay)
	return runList(ctx, cfg)
}

func runList(ctx context.Context, cfg Config) ([]*packages.Package, error) {
	// Types are not requested: go/packages would compile the user's packages, old glue and all.
	return loadPackages(ctx, cfg, packages.NeedFiles|packages.NeedModule|packages.NeedForTest, "./...")
}

func loadPackages(ctx context.Context, cfg Config, mode packages.LoadMode, patterns ...string) ([]*packages.Package, error) {
	roots, err := packages.Load(&packages.Config{
		Context: ctx, Dir: cfg.Dir, Env: cfg.Env, BuildFlags: cfg.BuildFlags, Tests: cfg.Tests,
		Mode: mode | packages.NeedName | packages.NeedImports | packages.NeedDeps,
	}, patterns...)
	if ctx.Err() != nil {
		return nil, fmt.Errorf("list the Go packages: %w", ctx.Err())
	}
	if err != nil {
		return nil, fmt.Errorf("list the Go packages in %s: %w", cfg.Dir, err)
	}
	return roots, nil
}

func listErrors(roots []*packages.Package) []packages.Error {
	var errs []packages.Error
	packages.Visit(roots, nil, func(p *packages.Package) { errs = append(errs, p.Errors...) })
	return errs
}

// findGlue returns the glue files in the folders that the pattern ./... covers.
func findGlue(root string) ([]string, error) {
	var found []string
	// The separator makes the walk enter a root that is a symbolic link.
	err := filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		isRoot := filepath.Clean(path) == root
		switch {
		case err != nil && isRoot:
			return err
		case err != nil || isRoot:
			return nil //nolint:nilerr // The go command reports an unreadable folder if it matters.
		case d.IsDir() && outsideBuild(path):
			return filepath.SkipDir
		case !d.IsDir() && IsGlue(d.Name()):
			found = append(found, path)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("read the project: %w", err)
	}
	return found, nil
}

func outsideBuild(dir string) bool {
	name := filepath.Base(dir)
	if name[0] == '.' || name[0] == '_' || name == "testdata" || name == "vendor" {
		return true
	}
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil
}
