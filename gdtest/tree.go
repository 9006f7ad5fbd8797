package gdtest

import (
	"testing"

	"github.com/gdbridge/gdbridge/gdtest/internal/host"
	"github.com/gdbridge/gdbridge/godot"
)

// Tree returns the scene tree.
func Tree(t testing.TB) *godot.SceneTree {
	t.Helper()
	enter(t)
	return host.Tree()
}

// Root returns the tree's root window. Its children are an empty main scene and, in the tests of a
// project's main package, the autoloads.
func Root(t testing.TB) *godot.Window {
	t.Helper()
	return Tree(t).GetRoot()
}

// Add puts node under the root, which makes it ready, and returns it.
// The node is freed when the test ends, unless it is gone by then.
func Add[N godot.AnyNode](t testing.TB, node N) N {
	t.Helper()
	root := Root(t)
	if !godot.Alive(node) {
		t.Fatal("gdtest.Add: the node is nil or freed")
	}
	freeAtEnd(t, &node.AsNode().Object)
	root.AddChild(node)
	return node
}

// LoadScene instantiates the scene at a res:// path, adds it as [Add] does, and returns its root, which must be a T.
func LoadScene[T any, P interface {
	*T
	godot.AnyNode
}](t testing.TB, path string) *T {
	t.Helper()
	enter(t)
	scene, err := godot.Load[godot.PackedScene](path)
	if err != nil {
		t.Fatalf("gdtest.LoadScene: %v", err)
	}
	node := scene.Instantiate()
	if node == nil {
		t.Fatalf("gdtest.LoadScene: %s cannot be instantiated", path)
	}
	root, ok := godot.Cast[T, P](node)
	if !ok {
		defer node.Free()
		t.Fatalf("gdtest.LoadScene: the root of %s is a %s, not a %T", path, node.GetClass(), root)
	}
	Add(t, node)
	return root
}

func freeAtEnd(t testing.TB, o *godot.Object) {
	t.Cleanup(func() {
		if godot.Alive(o) {
			o.Free()
		}
	})
}
