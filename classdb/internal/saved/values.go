package saved

import (
	"iter"

	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Values returns each name and value that the files of a node's scenes give it. An override comes before what it overrides.
func Values(node *godot.Node) iter.Seq2[variant.StringName, variant.Variant] {
	return func(yield func(variant.StringName, variant.Variant) bool) { yieldValues(node, node, yield) }
}

func yieldValues(node, root *godot.Node, yield func(variant.StringName, variant.Variant) bool) (more bool) {
	if outer := root.GetOwner(); outer != nil && !yieldValues(node, outer, yield) {
		return false
	}
	for state := stateOf(root.GetSceneFilePath()); state != nil; state = state.GetBaseSceneState() {
		for n := range state.GetNodeCount() {
			if root.GetNodeOrNull(state.GetNodePath(n)) != node {
				continue
			}
			for i := range state.GetNodePropertyCount(n) {
				if !yield(state.GetNodePropertyName(n, i), state.GetNodePropertyValue(n, i)) {
					return false
				}
			}
		}
	}
	return true
}

func stateOf(path string) *godot.SceneState {
	if path == "" {
		return nil
	}
	scene, err := godot.Load[godot.PackedScene](path)
	if err != nil {
		return nil
	}
	return scene.GetState()
}
