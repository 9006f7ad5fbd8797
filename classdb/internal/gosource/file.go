// Package gosource reads and writes a project's Go files for the editor: new scripts, and stubs for signals.
// It works on text that may not compile, and needs no engine.
package gosource

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/gdbridge/gdbridge/internal/naming"
)

// A File is as much of a Go file as could be parsed.
type File struct {
	// Errors are its syntax errors, at most one a line.
	Errors scanner.ErrorList

	path, text string
	lines      *token.File
	syntax     *ast.File
}

// Parse reads the text of the file at path, which is from the project's folder.
func Parse(path, text string) *File {
	files := token.NewFileSet()
	// Without AllErrors, the eleventh error discards the whole file.
	syntax, err := parser.ParseFile(files, path, text, parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
	f := &File{path: path, text: text, syntax: syntax, lines: files.File(syntax.FileStart)}
	if errors.As(err, &f.Errors) {
		f.Errors.RemoveMultiples()
	}
	return f
}

func (f *File) line(pos token.Pos) int { return f.lines.PositionFor(pos, false).Line }

// options are the words after a directive. One with no = has an empty value.
type options map[string]string

// directive returns nil if the comment has none of that name.
func directive(doc *ast.CommentGroup, name string) options {
	if doc == nil {
		return nil
	}
	for _, comment := range doc.List {
		if words := strings.Fields(comment.Text); words[0] == "//gd:"+name {
			found := options{}
			for _, word := range words[1:] {
				key, value, _ := strings.Cut(word, "=")
				found[key] = strings.Trim(value, `"'`)
			}
			return found
		}
	}
	return nil
}

func (o options) has(key string) bool {
	_, ok := o[key]
	return ok
}

// A class is a struct marked //gd:class or //gd:script.
type class struct {
	file    *File
	spec    *ast.TypeSpec
	options options
	script  bool
}

func (c *class) goName() string { return c.spec.Name.Name }

func (c *class) name() string {
	if name := c.options["name"]; name != "" {
		return name
	}
	return c.goName()
}

func (c *class) fields() (names []*ast.Ident) {
	if s, ok := c.spec.Type.(*ast.StructType); ok {
		for _, field := range s.Fields.List {
			names = append(names, field.Names...)
		}
	}
	return names
}

func (f *File) classes() (all []*class) {
	for _, decl := range f.syntax.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok {
			continue
		}
		for _, spec := range group.Specs {
			t, ok := spec.(*ast.TypeSpec)
			if !ok {
				continue
			}
			doc := t.Doc
			if !group.Lparen.IsValid() {
				doc = group.Doc
			}
			if o := directive(doc, "script"); o != nil {
				all = append(all, &class{f, t, o, true})
			} else if o := directive(doc, "class"); o != nil {
				all = append(all, &class{f, t, o, false})
			}
		}
	}
	return all
}

func (f *File) script() *class {
	for _, c := range f.classes() {
		if c.script {
			return c
		}
	}
	return nil
}

// declares reports whether the file gives name a meaning in its package.
func (f *File) declares(name string) bool {
	named := func(id *ast.Ident) bool { return id.Name == name }
	return slices.ContainsFunc(f.syntax.Decls, func(decl ast.Decl) bool {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			return fn.Recv == nil && named(fn.Name)
		}
		group, ok := decl.(*ast.GenDecl)
		return ok && slices.ContainsFunc(group.Specs, func(spec ast.Spec) bool {
			if t, ok := spec.(*ast.TypeSpec); ok {
				return named(t.Name)
			}
			values, ok := spec.(*ast.ValueSpec)
			return ok && slices.ContainsFunc(values.Names, named)
		})
	})
}

// A Function is a function or method of a file.
type Function struct {
	GoName string
	// Names are those that it answers to in the engine, if a directive exposes it. The editor's comes last.
	Names []string
	// Path and Line say where it is. Lines count from 1.
	Path string
	Line int

	receiver, receiverType string
}

// Functions lists the file's functions and methods.
func (f *File) Functions() (all []Function) {
	for _, decl := range f.syntax.Decls {
		fn, ok := decl.(*ast.FuncDecl)
		if !ok {
			continue
		}
		found := Function{GoName: fn.Name.Name, Names: engineNames(fn), Path: f.path, Line: f.line(fn.Pos())}
		if fn.Recv != nil && len(fn.Recv.List) > 0 {
			receiver := fn.Recv.List[0]
			if len(receiver.Names) > 0 {
				found.receiver = receiver.Names[0].Name
			}
			t := receiver.Type
			if pointer, ok := t.(*ast.StarExpr); ok {
				t = pointer.X
			}
			if id, ok := t.(*ast.Ident); ok {
				found.receiverType = id.Name
			}
		}
		all = append(all, found)
	}
	return all
}

func engineNames(fn *ast.FuncDecl) []string {
	name, exposed := naming.Snake(fn.Name.Name), false
	for _, kind := range []string{"method", "rpc", "static"} {
		o := directive(fn.Doc, kind)
		exposed = exposed || o != nil
		if o["name"] != "" {
			name = o["name"]
		}
	}
	if !exposed {
		return nil
	}
	return append([]string{name}, naming.EditorNames(name)...)
}

// MethodLine returns the line of the script's exposed method of that engine name, or 0.
func (f *File) MethodLine(name string) int {
	if c := f.script(); c != nil {
		for _, fn := range f.Functions() {
			if fn.receiverType == c.goName() && slices.Contains(fn.Names, name) {
				return fn.Line
			}
		}
	}
	return 0
}

// MemberLine is like MethodLine, and also finds an override, a signal or a property.
func (f *File) MemberLine(name string) int {
	c := f.script()
	if line := f.MethodLine(name); line > 0 || c == nil {
		return line
	}
	for _, fn := range f.Functions() {
		if fn.receiverType == c.goName() && fn.mayOverride(name) {
			return fn.Line
		}
	}
	for _, field := range c.fields() {
		if naming.Snake(field.Name) == name {
			return f.line(field.Pos())
		}
	}
	return 0
}

func (fn *Function) mayOverride(virtual string) bool {
	return fn.Names == nil && "on"+virtual == naming.Snake(fn.GoName)
}
