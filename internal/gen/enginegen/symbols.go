package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// symbol is a Go name in a package or, if it has a receiver, among that type's methods.
type symbol struct{ pkg, receiver, name string }

const (
	byHand   = "a hand-written declaration"
	renameIt = "add one to `renamed` in internal/gen/api/exceptions.go"
)

// declare records that s stands for origin, and reports a clash.
func (g *generator) declare(s symbol, origin string) {
	if other, taken := g.declared[s]; taken {
		g.failf("%s and %s are both named %s in Go; %s", other, origin, s.name, renameIt)
	}
	g.declared[s] = origin
}

// checkShadowing reports a method that would hide an inherited one of a different engine name, which compiles.
func (g *generator) checkShadowing() {
	classes := map[string]*api.Class{}
	for _, c := range g.api.Classes {
		classes[c.GoName()] = c
	}
	member := func(origin string) string { return origin[strings.LastIndexByte(origin, '.')+1:] }
	for s, origin := range g.declared {
		c := classes[s.receiver]
		if c == nil || c.Package != s.pkg {
			continue
		}
		for p := c.Parent; p != nil; p = p.Parent {
			if other, ok := g.declared[symbol{p.Package, p.GoName(), s.name}]; ok && member(other) != member(origin) {
				g.failf("%s would hide %s as %s; %s", origin, other, s.name, renameIt)
			}
		}
	}
}

func (g *generator) declareHandWritten(root string) {
	for _, pkg := range []string{api.GodotPackage, api.VariantPackage, api.MathPackage} {
		paths, _ := filepath.Glob(filepath.Join(root, folder(pkg), "*.go")) // The pattern is well formed.
		for _, path := range paths {
			if strings.HasSuffix(path, ".gen.go") || strings.HasSuffix(path, "_test.go") {
				continue
			}
			syntax, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution|parser.ParseComments)
			if err != nil {
				g.failf("%w", err)
				continue
			}
			for _, decl := range syntax.Decls {
				g.declareSyntax(pkg, decl)
				g.listHandWritten(pkg, decl)
			}
		}
	}
}

func (g *generator) declareSyntax(pkg string, decl ast.Decl) {
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			g.declared[symbol{pkg, receiverName(n), n.Name.Name}] = byHand
		case *ast.TypeSpec:
			g.declared[symbol{pkg, "", n.Name.Name}] = byHand
		case *ast.ValueSpec:
			for _, name := range n.Names {
				g.declared[symbol{pkg, "", name.Name}] = byHand
			}
		}
		return false
	})
}

func receiverName(fn *ast.FuncDecl) (name string) {
	if fn.Recv != nil {
		ast.Inspect(fn.Recv.List[0].Type, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok && name == "" {
				name = id.Name
			}
			return true
		})
	}
	return name
}
