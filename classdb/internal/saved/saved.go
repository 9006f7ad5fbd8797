// Package saved finds out whether the file that an object came from has a value for a property.
package saved

import (
	"strings"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Files remembers what it has looked up, so that a program which probes each new object reads no file twice.
// The zero Files is ready to use, on the main thread.
type Files struct {
	nodes     map[query][]place
	resources map[query]bool
}

type query struct{ path, property string }

// A place is a node that has the property in a scene's file, which may be one that the scene inherits.
type place struct {
	file string
	node variant.NodePath
}

// Holding returns the path of a file that gives the object the property, or nothing.
func (f *Files) Holding(object *godot.Object, property string) string {
	if node, ok := godot.Cast[godot.Node](object); ok {
		return f.sceneHolding(node, property)
	}
	resource, ok := godot.Cast[godot.Resource](object)
	if !ok {
		return ""
	}
	q := query{resource.GetPath(), property}
	file, id, _ := strings.Cut(q.path, "::")
	if _, known := f.resources[q]; !known && file != "" {
		if f.resources == nil {
			f.resources = map[query]bool{}
		}
		f.resources[q] = godot.FileAccessFileExists(file) && resourceHas(godot.FileAccessGetFileAsBytes(file).ToSlice(), id, property)
	}
	if f.resources[q] {
		return file
	}
	return ""
}

// sceneHolding looks in the node's own scene, and then in each that instances the one before.
func (f *Files) sceneHolding(node *godot.Node, property string) string {
	for root := node; root != nil; root = root.GetOwner() {
		for _, p := range f.places(query{root.GetSceneFilePath(), property}) {
			if root.GetNodeOrNull(p.node) == node {
				return p.file
			}
		}
	}
	return ""
}

func (f *Files) places(q query) []place {
	found, known := f.nodes[q]
	if known || q.path == "" {
		return found
	}
	if scene, err := godot.Load[godot.PackedScene](q.path); err == nil {
		for state := scene.GetState(); state != nil; state = state.GetBaseSceneState() {
			for node := range state.GetNodeCount() {
				for i := range state.GetNodePropertyCount(node) {
					if string(state.GetNodePropertyName(node, i)) == q.property {
						found = append(found, place{state.GetPath(), state.GetNodePath(node)})
					}
				}
			}
		}
	}
	if f.nodes == nil {
		f.nodes = map[query][]place{}
	}
	f.nodes[q] = found
	return found
}
