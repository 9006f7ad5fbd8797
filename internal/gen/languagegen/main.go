// Languagegen writes the glue of the classes that package classdb gives the engine for Go scripts. The generator for
// programs cannot, since its glue imports that package.
//
// Run it from that package's folder. It takes each struct that embeds an engine class, with its methods that begin with On.
package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"

	"github.com/gdbridge/gdbridge/internal/mode"
)

func main() {
	files, err := generate(".")
	for name, content := range files {
		if err == nil {
			err = os.WriteFile(name, content, 0o644)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "languagegen:", err)
		os.Exit(1)
	}
}

// generate returns the glue of a debug library and of a release one, by file name.
func generate(dir string) (map[string][]byte, error) {
	files := map[string][]byte{}
	for name, constraint := range map[string]string{"language_debug.gen.go": "!" + mode.ReleaseTag, "language_release.gen.go": mode.ReleaseTag} {
		classes, err := read(dir, constraint)
		if err != nil {
			return nil, err
		}
		if files[name], err = emit(classes, constraint); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// A class is a Go type that embeds an engine class.
type class struct {
	name, parent string
	methods      []string
}

// read finds the classes among the files that a build with this tag has.
func read(dir, tag string) ([]class, error) {
	context := build.Default
	context.BuildTags = []string{tag}
	pkg, err := context.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	var classes []class
	methods := map[string][]string{}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.TypeSpec:
				if parent := engineParent(node); parent != "" {
					classes = append(classes, class{name: node.Name.Name, parent: parent})
				}
			case *ast.FuncDecl:
				methods[receiver(node)] = append(methods[receiver(node)], node.Name.Name)
			}
		}
	}
	for i := range classes {
		classes[i].methods = methods[classes[i].name]
	}
	return classes, nil
}

func engineParent(spec *ast.TypeSpec) string {
	s, ok := spec.Type.(*ast.StructType)
	if !ok || len(s.Fields.List) == 0 || len(s.Fields.List[0].Names) > 0 {
		return ""
	}
	if parent, ok := s.Fields.List[0].Type.(*ast.SelectorExpr); ok && fmt.Sprint(parent.X) == "godot" {
		return parent.Sel.Name
	}
	return ""
}

func receiver(f *ast.FuncDecl) string {
	if f.Recv != nil {
		if pointer, ok := f.Recv.List[0].Type.(*ast.StarExpr); ok {
			return fmt.Sprint(pointer.X)
		}
	}
	return ""
}
