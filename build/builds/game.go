//go:build unix

package main

import (
	"crypto/rand"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/template"
)

//go:embed class.go.tmpl
var classSource string

var classTemplate = template.Must(template.New("class").Parse(classSource))

// parents differ widely in how many methods they have.
var parents = []string{"Sprite2D", "RigidBody3D", "Button", "Resource", "Node"}

// class fills in the template. Body and Declaration are random, so that Go's cache has never seen the file.
type class struct{ Path, Package, Name, Parent, Body, Declaration string }

// game is a project whose first class gets edited.
type game struct {
	dir    string
	edited class
}

func (t tool) newGame(classes, packages int) (*game, error) {
	dir, err := os.MkdirTemp(t.dir, "game")
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(dir, "project.godot"), []byte("config_version=5\n"), 0o644); err != nil {
		return nil, err
	}
	if _, err := execute(nil, t.program(), "init", "--source", t.checkout, dir); err != nil {
		return nil, err
	}
	g := &game{dir: dir}
	for i := range classes {
		c := class{Package: "main", Name: fmt.Sprint("Actor", i), Parent: parents[i%len(parents)], Body: rand.Text(), Declaration: rand.Text()}
		folder := dir
		if packages > 1 {
			c.Package = fmt.Sprint("part", i*packages/classes)
			folder = filepath.Join(dir, c.Package)
		}
		c.Path = filepath.Join(folder, strings.ToLower(c.Name)+".go")
		if err := c.write(); err != nil {
			return nil, err
		}
		if i == 0 {
			g.edited = c
		}
	}
	return g, nil
}

func (g *game) editBody() error {
	g.edited.Body = rand.Text()
	return g.edited.write()
}

// editDeclaration renames a property, which changes the glue.
func (g *game) editDeclaration() error {
	g.edited.Declaration = rand.Text()
	return g.edited.write()
}

func (c class) write() error {
	var source strings.Builder
	if err := classTemplate.Execute(&source, c); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(c.Path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(c.Path, []byte(source.String()), 0o644)
}
