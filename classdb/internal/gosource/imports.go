package gosource

import (
	"go/ast"
	"go/format"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// An edit is a change to one file, with the imports that its new text needs.
type edit struct {
	project *Project
	file    *File
	added   []addedImport
}

type addedImport struct{ name, path, spec string }

// qualify returns how the file can write a name of the package at importPath, whose own name is packageName.
func (e *edit) qualify(importPath, packageName, name string) string {
	for _, spec := range e.file.syntax.Imports {
		switch imported, _ := strconv.Unquote(spec.Path.Value); {
		case imported != importPath:
		case spec.Name == nil:
			return packageName + "." + name
		case spec.Name.Name == ".":
			return name
		case spec.Name.Name != "_":
			return spec.Name.Name + "." + name
		}
	}
	for _, a := range e.added {
		if a.path == importPath {
			return a.name + "." + name
		}
	}
	a := addedImport{numbered(packageName, e.isTaken), importPath, strconv.Quote(importPath)}
	if a.name != packageName {
		a.spec = a.name + " " + a.spec
	}
	e.added = append(e.added, a)
	return a.name + "." + name
}

// isTaken reports whether a name already has a meaning at the top of the file.
func (e *edit) isTaken(name string) bool {
	return slices.ContainsFunc(e.added, func(a addedImport) bool { return a.name == name }) ||
		slices.ContainsFunc(e.project.packageOf(e.file), func(f *File) bool { return f.declares(name) }) ||
		slices.ContainsFunc(e.file.syntax.Imports, func(spec *ast.ImportSpec) bool {
			if spec.Name != nil {
				return spec.Name.Name == name
			}
			return path.Base(strings.Trim(spec.Path.Value, "\"`")) == name
		})
}

// withImports returns the file's text with the added imports.
func (e *edit) withImports() string {
	text := e.file.text
	if len(e.added) == 0 {
		return text
	}
	var specs strings.Builder
	for _, a := range e.added {
		specs.WriteString("\t" + a.spec + "\n")
	}
	var last *ast.GenDecl
	end := e.file.syntax.Name.End()
	for _, decl := range e.file.syntax.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.IMPORT {
			last, end = group, group.End()
		}
	}
	offset := e.file.lines.Offset
	lineEnd := func(pos token.Pos) int { return offset(pos) + strings.IndexByte(text[offset(pos):]+"\n", '\n') }
	var final *ast.ImportSpec
	if last != nil && len(last.Specs) > 0 {
		final, _ = last.Specs[len(last.Specs)-1].(*ast.ImportSpec)
	}
	// The import of C must stay below its comment, and what follows on an import's line may be more code.
	if final == nil || final.Path.Value == `"C"` || !isBlankOrComment(text[offset(final.End()):lineEnd(final.End())]) {
		declaration := "import (\n" + specs.String() + ")"
		if len(e.added) == 1 {
			declaration = "import " + e.added[0].spec
		}
		at := offset(end)
		if isBlankOrComment(text[at:lineEnd(end)]) {
			at = lineEnd(end)
		}
		return text[:at] + "\n\n" + declaration + text[at:]
	}
	gap := "\n"
	if top, _, _ := strings.Cut(final.Path.Value, "/"); !strings.Contains(top, ".") {
		gap = "\n\n" // The standard library is a group of its own.
	}
	at := lineEnd(final.End())
	if last.Lparen.IsValid() {
		return text[:at] + gap + strings.TrimSuffix(specs.String(), "\n") + text[at:]
	}
	start := offset(final.Pos())
	return text[:start] + "(\n\t" + text[start:at] + gap + specs.String() + ")" + text[at:]
}

func isBlankOrComment(rest string) bool {
	rest = strings.TrimSpace(rest)
	return rest == "" || strings.HasPrefix(rest, "//")
}

// formatted returns text as gofmt leaves it, or unchanged if it has a syntax error.
func formatted(text string) string {
	if out, err := format.Source([]byte(text)); err == nil {
		return string(out)
	}
	return text
}

// Indented returns text as gofmt leaves it, unless that would move lines.
func Indented(text string) string {
	if out := formatted(text); strings.Count(out, "\n") == strings.Count(text, "\n") {
		return out
	}
	return text
}

// WithLineEndsOf returns text with Windows line ends if the first line of model has one, and with plain ones otherwise.
func WithLineEndsOf(model, text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	if first, _, _ := strings.Cut(model, "\n"); strings.HasSuffix(first, "\r") {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}
