package main

import (
	"fmt"
	"go/ast"
	"go/printer"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

// handWrittenPath gives `gdbridge doc` the declarations that it cannot derive from the description. A line has the engine's
// type (none for a utility function), the package's name, the Go name and the declaration, with tabs between them.
const handWrittenPath = "internal/tool/reference/handwritten.gen.txt"

// listHandWritten lists decl if it stands for something of the engine's. gdbridge's own helpers are for `go doc`.
func (g *generator) listHandWritten(pkg string, decl ast.Decl) {
	add := func(owner, name, text string) {
		if ast.IsExported(name) {
			g.handWritten = fmt.Appendf(g.handWritten, "%s\t%s\t%s\t%s\n", owner, path.Base(pkg), name, strings.Join(strings.Fields(text), " "))
		}
	}
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if owner, ok := g.functionOwner(pkg, decl); ok && !deprecated(decl.Doc) {
			var text strings.Builder
			_ = printer.Fprint(&text, token.NewFileSet(), &ast.FuncDecl{Recv: decl.Recv, Name: decl.Name, Type: decl.Type}) // A Builder cannot fail.
			add(owner, decl.Name.Name, text.String())
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			if pkg == api.VariantPackage {
				g.listSpec(decl.Tok, spec, add)
			}
		}
	}
}

// listSpec lists the constants and fields of the built-in types.
func (g *generator) listSpec(kind token.Token, spec ast.Spec, add func(owner, name, text string)) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		for _, name := range spec.Names {
			owner := g.namedAfter(name.Name)
			if strings.HasPrefix(name.Name, "Axis") {
				owner = "Axis" // Each vector has its own in the engine.
			}
			if owner != "" && !deprecated(spec.Doc) {
				add(owner, name.Name, kind.String()+" "+name.Name)
			}
		}
	case *ast.TypeSpec:
		if fields, ok := spec.Type.(*ast.StructType); ok && g.api.Builtin(spec.Name.Name) != nil {
			for _, field := range fields.Fields.List {
				for _, name := range field.Names {
					add(spec.Name.Name, name.Name, fmt.Sprintf("type %s struct { %s %s; ... }", spec.Name, name, types.ExprString(field.Type)))
				}
			}
		}
	}
}

func (g *generator) functionOwner(pkg string, fn *ast.FuncDecl) (owner string, ok bool) {
	name, receiver := fn.Name.Name, receiverName(fn)
	switch {
	case pkg == api.GodotPackage:
		return receiver, receiver == "Object" && (name == "Free" || api.Omission(receiver, strings.ToLower(name)) != "")
	case receiver != "":
		return receiver, g.api.Builtin(receiver) != nil
	case slices.ContainsFunc(g.api.Utilities, func(m *api.Method) bool { return api.GlobalName(m.Name) == name }):
		return "", true
	}
	owner = g.namedAfter(strings.TrimPrefix(name, "New"))
	return owner, owner != ""
}

// namedAfter returns the built-in type that name starts with, or "".
func (g *generator) namedAfter(name string) (owner string) {
	for _, b := range g.api.Builtins {
		if strings.HasPrefix(name, b.Name) && len(b.Name) > len(owner) {
			owner = b.Name
		}
	}
	return owner
}

func deprecated(doc *ast.CommentGroup) bool { return strings.Contains(doc.Text(), "Deprecated:") }
