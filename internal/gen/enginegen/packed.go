package main

import (
	_ "embed"
	"go/parser"
	"go/token"
	"strings"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

//go:embed packed.go.txt
var packedTemplate string

// packedArrays writes the packed array types that have plain elements.
func (g *generator) packedArrays() {
	f := g.newFile(api.VariantPackage)
	f.qualifier("iter")
	f.qualifier(api.Module + "/internal/core/value")
	for _, element := range []string{"byte", "int32", "int64", "float32", "float64", "Vector2", "Vector3", "Vector4", "Color"} {
		name := f.name("Packed"+strings.ToUpper(element[:1])+element[1:]+"Array", "a packed array type")
		f.body.WriteString(strings.NewReplacer("$A", name, "$T", element).Replace(packedTemplate))
	}
	f.save("packed_types.gen.go")
	// The template is written by hand. If it does not parse, save has said so.
	if syntax, err := parser.ParseFile(token.NewFileSet(), "", g.files["variant/packed_types.gen.go"], parser.SkipObjectResolution); err == nil {
		for _, decl := range syntax.Decls {
			g.listHandWritten(f.pkg, decl)
		}
	}
}
