package compat

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// interopDir is a module of its own, whose dependency godot-go takes minutes to compile.
const interopDir = "interop/godotgo"

// isPublic leaves out the packages that users cannot import, and the project's own in-engine tests.
func isPublic(importPath string) bool {
	parts := strings.Split(importPath, "/")
	return !slices.Contains(parts, "internal") && !slices.Contains(parts, "itest")
}

// loadPublic returns the public packages of the checkout at dir. It reads the compiler's export data,
// so with the Makefile's GOFLAGS it compiles nothing that the tests have not.
func loadPublic(ctx context.Context, dir string) ([]*types.Package, error) {
	names, err := packages.Load(&packages.Config{Context: ctx, Dir: dir, Mode: packages.NeedName}, "./...")
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, p := range names {
		if p.Name != "main" && isPublic(p.PkgPath) {
			paths = append(paths, p.PkgPath)
		}
	}
	const mode = packages.NeedName | packages.NeedTypes | packages.NeedImports | packages.NeedDeps
	roots, err := packages.Load(&packages.Config{Context: ctx, Dir: dir, Mode: mode}, paths...)
	if err != nil {
		return nil, err
	}
	loaded := importer{}
	for p := range packages.Postorder(roots) {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("load %s: %w", p.PkgPath, p.Errors[0])
		}
		loaded[p.PkgPath] = p.Types
	}
	var public []*types.Package
	for _, p := range roots {
		public = append(public, p.Types)
	}
	interop, err := loadDeclarations(filepath.Join(dir, interopDir), module+"/"+interopDir, loaded)
	return append(public, interop), err
}

// importer serves packages that are already loaded.
type importer map[string]*types.Package

func (i importer) Import(importPath string) (*types.Package, error) {
	if p := i[importPath]; p != nil {
		return p, nil
	}
	return nil, errors.New("not loaded")
}

// loadDeclarations type-checks the declarations in dir. What they use of a package that is not loaded is known by name alone.
func loadDeclarations(dir, importPath string, loaded importer) (*types.Package, error) {
	names, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return nil, err
	}
	fset := token.NewFileSet()
	var sources []*ast.File
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		sources = append(sources, file)
	}
	loaded.addStandIns(sources)
	// Stand-ins cause errors. One that touches the API leaves an invalid type there, which describeAPI refuses.
	config := types.Config{Importer: loaded, IgnoreFuncBodies: true, FakeImportC: true, Error: func(error) {}}
	p, _ := config.Check(importPath, fset, sources, nil)
	return p, nil
}

// addStandIns makes up each missing import, with an empty interface type for every name that the files use of it.
func (i importer) addStandIns(sources []*ast.File) {
	standIns := map[string]*types.Package{}
	for _, file := range sources {
		imported := map[string]*types.Package{}
		for _, spec := range file.Imports {
			importPath := strings.Trim(spec.Path.Value, `"`)
			name := path.Base(importPath)
			if i[importPath] == nil {
				standIns[importPath] = types.NewPackage(importPath, name)
				standIns[importPath].MarkComplete()
				i[importPath] = standIns[importPath]
			}
			if spec.Name != nil {
				name = spec.Name.Name
			}
			imported[name] = standIns[importPath]
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.BlockStmt:
				return false
			case *ast.IndexExpr:
				declareStandIn(imported, n.X, 1)
			case *ast.IndexListExpr:
				declareStandIn(imported, n.X, len(n.Indices))
			case *ast.SelectorExpr:
				declareStandIn(imported, n, 0)
			}
			return true
		})
	}
}

func declareStandIn(imported map[string]*types.Package, use ast.Expr, typeParams int) {
	selector, ok := use.(*ast.SelectorExpr)
	if !ok {
		return
	}
	p := imported[types.ExprString(selector.X)]
	if p == nil {
		return
	}
	empty := types.NewInterfaceType(nil, nil).Complete()
	name := types.NewTypeName(token.NoPos, p, selector.Sel.Name, nil)
	params := make([]*types.TypeParam, typeParams)
	for n := range params {
		params[n] = types.NewTypeParam(types.NewTypeName(token.NoPos, p, "T", nil), empty)
	}
	types.NewNamed(name, empty, nil).SetTypeParams(params)
	p.Scope().Insert(name) // It keeps an earlier one.
}
