package gosource

import (
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"
)

// A Template is the text of a new script, with words in capitals for what Create fills in.
type Template struct{ Name, Description, Text string }

const emptyTemplate = `package _PACKAGE_

//gd:script
type _CLASS_ struct {
	_BASE_
}
`

// Templates are by the class that they suit. The dialog takes the one named Empty when templates are switched off.
var Templates = map[string]Template{
	"Object": {"Empty", "Only the type", emptyTemplate},
	"Node": {"Default", "With OnReady and OnProcess", emptyTemplate + `
// OnReady runs once the node and its children are in the scene.
func (_RECEIVER_ *_CLASS_) OnReady() {
}

// OnProcess runs every frame. delta is the seconds since the last one.
func (_RECEIVER_ *_CLASS_) OnProcess(delta float64) {
}
`},
}

// Create returns the text of a new script for the given file. parent is a class's name, or a script's quoted res:// path.
func (p *Project) Create(file, parent, template string) (string, error) {
	if err := p.CheckPlace(file); err != nil {
		return "", err
	}
	dir, parent := path.Dir(file), p.skipClasses(parent)
	base, err := p.parentFor(dir, parent)
	if err != nil {
		return "", err
	}
	if template == "" {
		template = emptyTemplate
	}
	name := p.typeNameFor(file)
	text := strings.NewReplacer("_PACKAGE_", p.packageFor(dir), "_CLASS_", name, "_RECEIVER_", receiverFor(name), "_TS_", "\t").Replace(template)

	forEditor := p.isForEditor(parent)
	if forEditor || base != nil && base.options.has("tool") {
		text = strings.Replace(text, "//gd:script\n", "//gd:script tool\n", 1)
	}
	if base != nil && strings.Contains(base.file.text, editorConstraint) || forEditor {
		text = editorConstraint + "\n\n" + text
	}
	e := edit{project: p, file: Parse(file, text)}
	if e.file.script() == nil {
		return "", fmt.Errorf("the template has no package clause or no //gd:script; start it with:\n%s", emptyTemplate)
	}
	var baseType string
	if base != nil {
		baseType = e.own(base)
	} else {
		baseType = e.wrapper(parent)
	}
	return formatted(strings.ReplaceAll(e.withImports(), "_BASE_", baseType)), nil
}

const editorConstraint = "//go:build !gdbridge_release"

func (p *Project) isForEditor(class string) bool {
	for ; class != ""; class = p.Engine.Parent(class) {
		if p.Engine.Kind(class).isEditors() {
			return true
		}
	}
	return false
}

// skipClasses returns the engine's class behind a Go class or another extension's, which a script cannot embed. It still fits their objects.
func (p *Project) skipClasses(parent string) string {
	for p.Engine.Kind(parent) == ExtensionClass {
		parent = p.Engine.Parent(parent)
	}
	return parent
}

// parentFor returns the Go script that parent names, or nil for one of the engine's classes.
func (p *Project) parentFor(dir, parent string) (base *class, err error) {
	if file, quoted := strings.CutPrefix(strings.Trim(parent, `"'`), "res://"); quoted {
		if text, err := fs.ReadFile(p.Files, file); err == nil && path.Ext(file) == ".go" {
			base = Parse(file, string(text)).script()
		}
	} else if p.Engine.Kind(parent).hasWrapper() {
		return nil, nil //nolint:nilnil // The engine's classes have no source.
	} else {
		base = p.findClass(parent)
	}
	if base == nil || !base.script {
		return nil, fmt.Errorf("a Go script cannot extend %s: choose one of the engine's classes, or a Go script of this project", parent)
	}
	if obstacle := p.importObstacle(dir, base); obstacle != "" {
		return nil, fmt.Errorf("%s %s: put the new script beside res://%s", base.goName(), obstacle, base.file.path)
	}
	return base, nil
}

// typeNameFor returns an exported name that neither the package nor the engine has.
func (p *Project) typeNameFor(file string) string {
	taken := func(name string) bool {
		return p.Engine.Kind(name) != Unknown || name == "Variant" || p.findClass(name) != nil ||
			slices.ContainsFunc(p.folder(path.Dir(file)), func(f *File) bool { return f.declares(name) })
	}
	name := pascal(strings.TrimSuffix(path.Base(file), ".go"))
	if !token.IsExported(name) {
		name = "Script" + name
	} else if taken(name) {
		name += "Script"
	}
	return numbered(name, taken)
}
