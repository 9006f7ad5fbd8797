package editor

import (
	"fmt"
	"slices"

	"github.com/gdbridge/gdbridge/classdb/internal/gosource"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Validate returns what the script editor shows of a text as it is typed: its syntax errors and its functions.
func Validate(resource, text string) map[string]any {
	file := gosource.Parse(SourcePath(resource), text)
	errors := []any{}
	for _, e := range file.Errors {
		errors = append(errors, map[string]any{"path": resource, "line": e.Pos.Line, "column": e.Pos.Column, "message": e.Msg})
	}
	return map[string]any{"valid": len(errors) == 0, "errors": errors, "functions": outline(SourcePath(resource), file)}
}

// outline lists functions as name:line. The editor warns of each connection whose name it does not find here,
// so a connected method has that name, and is listed even if it is in another file of the package.
func outline(path string, file *gosource.File) []string {
	list := []string{}
	functions := file.Functions()
	for _, method := range Sources().Methods(file) {
		if method.Path != path {
			functions = append(functions, method)
		}
	}
	connected := connectedMethods("res://" + path)
	for _, fn := range functions {
		names := slices.DeleteFunc(fn.Names, func(name string) bool { return !connected[name] })
		if fn.Path != path {
			fn.Line = 1
		} else if len(names) == 0 {
			names = []string{fn.GoName}
		}
		for _, name := range names {
			list = append(list, fmt.Sprintf("%s:%d", name, fn.Line))
		}
	}
	return list
}

// connectedMethods returns the names that the edited scene connects on the nodes that have a script.
func connectedMethods(resource string) map[string]bool {
	names := map[string]bool{}
	tree, ok := godot.Cast[godot.SceneTree](godot.Engine().GetMainLoop())
	if !ok || tree.GetEditedSceneRoot() == nil {
		return names
	}
	root := tree.GetEditedSceneRoot()
	for _, node := range append(root.FindChildren("*"), root) {
		if script, _ := variant.As[*godot.Script](node.GetScript()); script == nil || script.GetPath() != resource {
			continue
		}
		for _, connection := range node.GetIncomingConnections() {
			target, _ := connection.Get("callable")
			names[string(must(variant.As[variant.Callable](target)).GetMethod())] = true
		}
	}
	return names
}
