package heirs

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
)

// source is what a package's files say about its types. Syntax is enough, since whatever is in doubt is left out.
type source struct {
	name string
	// embedders are the types whose inherited methods would all get the receiver unchanged, if they are of a class.
	embedders map[string]embedder
}

// embedder is a struct that starts with its only embedded field, which is not a pointer.
type embedder struct {
	// qualifier and parent are the two sides of the field's type. The first may be empty.
	qualifier, parent string
	imports           []*ast.ImportSpec
}

func readSource(paths []string) (*source, error) {
	s := &source{embedders: map[string]embedder{}}
	defined := map[string]bool{}
	var needWrappers []string
	fset := token.NewFileSet()
	for _, path := range paths {
		file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		s.name = file.Name.Name
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if receiver, ok := unusualReceiver(n); ok {
					needWrappers = append(needWrappers, receiver)
				}
			case *ast.TypeSpec:
				defined[n.Name.Name] = !n.Assign.IsValid()
				if e, ok := asEmbedder(n); ok {
					e.imports = file.Imports
					s.embedders[n.Name.Name] = e
				}
			case *ast.File, *ast.GenDecl:
				return true
			}
			return false
		})
	}
	for _, receiver := range needWrappers {
		delete(s.embedders, receiver)
		if !defined[receiver] { // An alias may stand for any of them.
			clear(s.embedders)
		}
	}
	return s, nil
}

// unusualReceiver returns the type of a method that takes it by value, and so needs a wrapper that copies it,
// or that has no body, and so no symbol to show that it is not inherited.
func unusualReceiver(fn *ast.FuncDecl) (name string, ok bool) {
	if fn.Recv == nil || len(fn.Recv.List) == 0 {
		return "", false
	}
	t := ast.Unparen(fn.Recv.List[0].Type)
	if pointer, ok := t.(*ast.StarExpr); ok {
		if fn.Body != nil {
			return "", false
		}
		t = ast.Unparen(pointer.X)
	}
	ident, ok := t.(*ast.Ident) // A generic type is no embedder anyway.
	if !ok {
		return "", false
	}
	return ident.Name, true
}

func asEmbedder(spec *ast.TypeSpec) (embedder, bool) {
	fields, ok := spec.Type.(*ast.StructType)
	if !ok || spec.Assign.IsValid() || spec.TypeParams != nil || spec.Name.Name == "_" {
		return embedder{}, false
	}
	var embedded ast.Expr
	for _, field := range fields.Fields.List {
		switch isEmbedded := len(field.Names) == 0; {
		case isEmbedded && embedded == nil:
			embedded = field.Type
		case isEmbedded, embedded == nil && !isEmptyArray(field.Type):
			return embedder{}, false
		}
	}
	switch t := embedded.(type) {
	case *ast.Ident:
		return embedder{parent: t.Name}, true
	case *ast.SelectorExpr:
		if qualifier, ok := t.X.(*ast.Ident); ok {
			return embedder{qualifier: qualifier.Name, parent: t.Sel.Name}, true
		}
	}
	return embedder{}, false
}

func isEmptyArray(t ast.Expr) bool {
	array, ok := t.(*ast.ArrayType)
	if !ok {
		return false
	}
	length, ok := array.Len.(*ast.BasicLit)
	return ok && length.Value == "0"
}

// importedParent returns e's parent if that is a class of another package, with the path by which e imports it.
func (e embedder) importedParent(f *family, prefixOf func(path string) string) (parent typeName, path string, ok bool) {
	for _, spec := range e.imports {
		path, _ = strconv.Unquote(spec.Path.Value) // The parser has checked it.
		parent = typeName{prefixOf(path), e.parent}
		name := f.names[parent.pkg]
		if spec.Name != nil {
			name = spec.Name.Name
		}
		visible := name == e.qualifier || name == "." && e.qualifier == ""
		if visible && token.IsExported(e.parent) && f.classes[parent] != nil {
			return parent, path, true
		}
	}
	return typeName{}, "", false
}
