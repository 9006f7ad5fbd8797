// Command twingen writes one class in Go and in GDScript, with the same members for each type, and typed callers of both.
package main

import (
	"bytes"
	"embed"
	"go/format"
	"log"
	"os"
	"strings"
	"text/template"
)

//go:embed *.tmpl
var templates embed.FS

func main() {
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(name, content, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func generate() (map[string][]byte, error) {
	all, err := template.ParseFS(templates, "*.tmpl")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for name, source := range map[string]string{
		"subject.gen_test.go": "subject.go.tmpl", "subject.gen.gd": "subject.gd.tmpl", "typed.gen.gd": "typed.gd.tmpl",
	} {
		var out bytes.Buffer
		if err := all.ExecuteTemplate(&out, source, members()); err != nil {
			return nil, err
		}
		if files[name] = out.Bytes(); strings.HasSuffix(name, ".go") {
			if files[name], err = format.Source(out.Bytes()); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}
