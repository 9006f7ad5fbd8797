package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// sizes are those of every target.
var sizes = types.SizesFor("gc", "amd64")

type loader struct {
	dir      string
	patterns []string
	fset     *token.FileSet
	parsed   map[string]*ast.File
	// host holds the files of each package on the host, by ID.
	host map[string][]string
	// cgo holds the host's cgo output, by package path. All targets are 64-bit, so it stands in for theirs.
	cgo    map[string][]string
	faults []string
}

func newLoader(dir string, patterns []string) (*loader, error) {
	l := &loader{
		dir: dir, patterns: patterns, fset: token.NewFileSet(),
		parsed: map[string]*ast.File{}, host: map[string][]string{}, cgo: map[string][]string{},
	}
	all, err := l.list(target.Host())
	for _, p := range all {
		l.host[p.ID] = slices.Concat(p.GoFiles, p.OtherFiles)
	}
	return l, err
}

func (l *loader) list(t target.Target) ([]*packages.Package, error) {
	const mode = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedModule
	env := append(os.Environ(), "GOOS="+t.OS, "GOARCH="+t.Arch, "CGO_ENABLED=1", "GOFLAGS=-buildvcs=false")
	return packages.Load(&packages.Config{Mode: mode, Dir: l.dir, Env: env, Tests: true}, append([]string{"runtime/cgo"}, l.patterns...)...)
}

func (l *loader) sameAsHost(p *packages.Package) bool {
	return slices.Equal(l.host[p.ID], slices.Concat(p.GoFiles, p.OtherFiles))
}

// load type-checks the packages for t: themselves in full, and only the declarations of their dependencies.
func (l *loader) load(t target.Target) (roots []*packages.Package, faults []string, err error) {
	all, err := l.list(t)
	if err != nil {
		return nil, nil, err
	}
	l.faults = nil
	var runtimeCgo *packages.Package
	for _, p := range all {
		if p.ID == "runtime/cgo" {
			runtimeCgo = p
		} else if p.Module != nil && !strings.HasSuffix(p.ID, ".test") {
			roots = append(roots, p)
		}
	}
	if len(roots) == 0 {
		return nil, nil, fmt.Errorf("%q matches no packages", l.patterns)
	}
	// cgo's output imports runtime/cgo and syscall, which the source does not mention.
	implicit := map[string]*packages.Package{}
	for p := range packages.Postorder(all) {
		if p.ID == "syscall" || p.ID == "unsafe" || p == runtimeCgo {
			implicit[p.ID] = p
		}
	}
	for _, p := range implicit {
		for dep := range packages.Postorder([]*packages.Package{p}) {
			l.check(dep, dep.GoFiles, false)
		}
	}
	for p := range packages.Postorder(roots) {
		files, full := p.GoFiles, slices.Contains(roots, p)
		if p.Module != nil && slices.ContainsFunc(files, l.usesC) {
			generated, err := l.hostCgo(p.PkgPath)
			if err != nil {
				return nil, nil, err
			}
			files = append(slices.DeleteFunc(slices.Clone(files), l.usesC), generated...)
			for path, dep := range implicit {
				p.Imports[path] = dep
			}
		}
		l.check(p, files, full)
	}
	slices.Sort(l.faults)
	return roots, slices.Compact(l.faults), nil
}

func (l *loader) parse(path string) *ast.File {
	if l.parsed[path] == nil {
		file, err := parser.ParseFile(l.fset, path, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			l.faults = append(l.faults, err.Error())
		}
		if file == nil {
			file = &ast.File{Name: ast.NewIdent("_")}
		}
		l.parsed[path] = file
	}
	return l.parsed[path]
}

func (l *loader) usesC(path string) bool {
	return slices.ContainsFunc(l.parse(path).Imports, func(i *ast.ImportSpec) bool { return i.Path.Value == `"C"` })
}

func (l *loader) hostCgo(path string) ([]string, error) {
	if l.cgo[path] == nil {
		// Under -trimpath the cache may answer with output that names another copy of the source.
		env := append(os.Environ(), "GOFLAGS=-buildvcs=false")
		found, err := packages.Load(&packages.Config{Mode: packages.NeedFiles | packages.NeedCompiledGoFiles, Dir: l.dir, Env: env}, path)
		if err != nil {
			return nil, err
		}
		if p := found[0]; len(p.Errors) == 0 {
			l.cgo[path] = slices.DeleteFunc(p.CompiledGoFiles, func(file string) bool { return slices.Contains(p.GoFiles, file) })
		} else {
			return nil, p.Errors[0]
		}
	}
	return l.cgo[path], nil
}

func (l *loader) check(p *packages.Package, files []string, full bool) {
	if p.Types != nil {
		return
	}
	if p.ID == "unsafe" {
		p.Types = types.Unsafe
		return
	}
	for _, path := range files {
		p.Syntax = append(p.Syntax, l.parse(path))
	}
	config := types.Config{Sizes: sizes, IgnoreFuncBodies: !full, FakeImportC: true, Importer: importer(p.Imports), Error: func(error) {}}
	if full {
		for _, err := range p.Errors {
			l.faults = append(l.faults, err.Error())
		}
		config.Error = func(err error) { l.faults = append(l.faults, err.Error()) }
		p.TypesInfo = &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Instances: map[*ast.Ident]types.Instance{},
			Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{}, FileVersions: map[*ast.File]string{},
		}
	}
	p.Fset, p.TypesSizes = l.fset, sizes
	p.Types, _ = config.Check(p.PkgPath, l.fset, p.Syntax, p.TypesInfo) // config.Error has seen every error
}

type importer map[string]*packages.Package

func (imports importer) Import(path string) (*types.Package, error) {
	if p := imports[path]; p != nil && p.Types != nil {
		return p.Types, nil
	}
	return nil, fmt.Errorf("package %s was not loaded", path)
}
