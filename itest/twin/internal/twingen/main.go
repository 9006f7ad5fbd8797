// Command twingen writes a Go class, a Go script and a GDScript, with the same members for each type, and typed callers of each.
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
	inGo := func(name, kind string) any { return map[string]any{"Name": name, "Kind": kind, "Members": members()} }
	for name, source := range map[string]struct {
		template string
		data     any
	}{
		"subject.gen_test.go": {"subject.go.tmpl", inGo("Subject", "class")}, "attached.gen_test.go": {"subject.go.tmpl", inGo("Attached", "script")},
		"subject.gen.gd": {"subject.gd.tmpl", members()}, "typed.gen.gd": {"typed.gd.tmpl", members()},
	} {
		var out bytes.Buffer
		if err := all.ExecuteTemplate(&out, source.template, source.data); err != nil {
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
