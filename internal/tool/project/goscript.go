package project

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

// ScriptDirective marks the type that makes a Go file a script.
const ScriptDirective = "//gd:script"

// GoScriptHeading returns what the editor lists of a Go script: its directive, its name and what it embeds.
// It is "" for any other Go file.
func GoScriptHeading(name string, source []byte) string {
	if strings.HasSuffix(name, "_test.go") || !bytes.Contains(source, []byte(ScriptDirective)) {
		return ""
	}
	file, _ := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments|parser.SkipObjectResolution) // The build reports errors.
	var heading []string
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.GenDecl:
			if len(node.Specs) == 1 {
				heading = append(heading, describeScript(node.Doc, node.Specs[0])...)
			}
		case *ast.TypeSpec:
			heading = append(heading, describeScript(node.Doc, node)...)
		}
		return true
	})
	return strings.Join(heading, " ")
}

func describeScript(doc *ast.CommentGroup, spec ast.Spec) (words []string) {
	declared, ok := spec.(*ast.TypeSpec)
	if doc == nil || !ok {
		return nil
	}
	for _, comment := range doc.List {
		if strings.Fields(comment.Text)[0] == ScriptDirective {
			words = []string{comment.Text, declared.Name.Name}
		}
	}
	if body, ok := declared.Type.(*ast.StructType); ok && words != nil {
		for _, field := range body.Fields.List {
			if field.Names == nil {
				words = append(words, types.ExprString(field.Type))
			}
		}
	}
	return words
}
