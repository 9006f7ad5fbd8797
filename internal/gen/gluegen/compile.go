package gluegen

import (
	"context"
	"go/build"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// compiled holds packages with their export data, by path. That comes from the cache that the build uses.
type compiled map[string]*packages.Package

// compile returns the named packages and all that they import.
func compile(ctx context.Context, cfg Config, paths ...string) (compiled, error) {
	cfg.Tests = false
	roots, err := loadPackages(ctx, cfg, packages.NeedExportFile|packages.NeedFiles|packages.NeedModule, paths...)
	all := compiled{}
	for p := range packages.Postorder(roots) {
		all[p.PkgPath] = p
	}
	return all, err
}

// compileAhead starts on what every build needs, while the project is still being listed.
func compileAhead(ctx context.Context, cfg Config) <-chan compiled {
	result := make(chan compiled, 1)
	go func() {
		all, _ := compile(ctx, cfg, likelyImports(cfg.Dir)...) // What is missing is asked for again, and fails then.
		result <- all
	}()
	return result
}

// likelyImports returns classdb, and what the root folder imports of the binding and the standard library.
// Guessing these saves a run of the go command.
func likelyImports(dir string) []string {
	paths := []string{classdbPackage}
	root, _ := build.ImportDir(dir, 0) // Listing reports any fault.
	for _, path := range root.Imports {
		// A package of the project whose path has no dot passes too, which costs only time.
		if top, _, _ := strings.Cut(path, "/"); top != "C" && !strings.Contains(top, ".") || isBinding(path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// compileImports fills g.compiled with at least the given packages.
func (g *generator) compileImports(ctx context.Context, paths []string, usesEngine bool) error {
	g.compiled = compiled{}
	if usesEngine {
		g.compiled = <-g.ahead
	}
	if paths = slices.DeleteFunc(paths, func(path string) bool { return g.compiled[path] != nil }); len(paths) == 0 {
		return nil
	}
	rest, err := compile(ctx, g.cfg, paths...)
	maps.Copy(g.compiled, rest)
	return err
}
