package values

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdextension"
	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/precheck"
	"github.com/gdbridge/gdbridge/ref"
	"github.com/gdbridge/gdbridge/variant"
)

func second[T any](_ T, err error) error { return err }

func TestNoCallByNameIsMadeWithBadArguments(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node2D]())
	node.SetRotation(2)
	node.AddToGroup("turned")
	method := variant.NewMethodCallable(node, "set_rotation")
	type list = []any
	array := func(args list) variant.Array { return variant.NewArray(args...) }
	for name, call := range map[string]func(args list) error{
		"Object.Call":           func(a list) error { return second(node.Call("set_rotation", a...)) },
		"Object.Call of call":   func(a list) error { return second(node.Call("call", append(list{"set_rotation"}, a...)...)) },
		"Object.Call of callv":  func(a list) error { return second(node.Call("callv", "set_rotation", a)) },
		"Object.CallDeferred":   func(a list) error { return node.CallDeferred("set_rotation", a...) },
		"Object.Callv":          func(a list) error { node.Callv("set_rotation", array(a)); return nil },
		"Node.CallThreadSafe":   func(a list) error { return node.CallThreadSafe("set_rotation", a...) },
		"Variant.Call":          func(a list) error { return second(variant.New(node).Call("set_rotation", a...)) },
		"Callable.Call":         func(a list) error { return second(method.Call(a...)) },
		"Callable.Callv":        func(a list) error { method.Callv(array(a)); return nil },
		"Callable.CallDeferred": func(a list) error { method.CallDeferred(a...); return nil },
		"bound Callable":        func(a list) error { return second(method.Bind(a...).Unbind(1).Call("dropped")) },
		"SceneTree.CallGroup":   func(a list) error { return node.GetTree().CallGroup("turned", "set_rotation", a...) },
		"Node.PropagateCall":    func(a list) error { node.PropagateCallWith("set_rotation", array(a), false); return nil },
	} {
		t.Run(name, func(t *testing.T) {
			// A debug engine makes these two itself, with what it has.
			byEngine := godot.OS().IsDebugBuild() && (name == "SceneTree.CallGroup" || name == "Node.PropagateCall")
			for want, args := range map[string]list{"too few": nil, "too many": {1, 2}, "argument 1": {"far"}} {
				var err error
				logged := gdtest.CaptureErrors(t, func() { err = call(args); gdtest.Frames(t, 1) })
				if err != nil {
					logged = append(logged, err.Error())
				}
				require.NotEmpty(t, logged, want)
				if !byEngine {
					assert.Contains(t, strings.Join(logged, "\n"), want)
					assert.InDelta(t, 2, node.GetRotation(), 0, want)
				}
			}
			require.NoError(t, call(list{1}), "an int converts")
			gdtest.Frames(t, 1)
			assert.InDelta(t, 1, node.GetRotation(), 0)
			node.SetRotation(2)
		})
	}
}

func TestOtherDynamicOperationsCheckTheirArguments(t *testing.T) {
	sprite, counted := gdtest.Add(t, godot.New[godot.Sprite2D]()), godot.New[godot.Gradient]()
	control := gdtest.Add(t, godot.New[godot.Control]())
	sprite.SetRotation(2)
	for want, errs := range map[string][]error{
		"got String where float": {
			sprite.Set("rotation", "far"), control.Set("offset_left", "far"), second(variant.New(variant.Vector2{}).Call("rotated", "far")),
		},
		"got Gradient where Texture2D": {sprite.Set("texture", counted), second(sprite.Call("set_texture", counted))},
		"too few": {
			second(variant.New("text").Call("substr")), second(variant.CallStatic(variant.TypeColor, "html")),
			second(godot.ClassDB().ClassCallStatic("FileAccess", "file_exists")),
			second(variant.CallableCreate(variant.NewArray(), "append").Call()),
		},
		"too many":       {second(variant.New("text").Call("length", 1)), second(sprite.Call("free", 1))},
		"last reference": {second(counted.Call("free")), second(variant.NewMethodCallable(counted, "free").Call())},
		"no constructor": {second(variant.Construct(variant.TypeVector2, 1)), second(variant.Construct(variant.TypeVector2, "a", "b"))},
		"does not fit":   {second(variant.Evaluate(variant.OpDivide, math.MinInt64, -1))},
	} {
		for i, err := range errs {
			require.ErrorContains(t, err, want, "case %d", i)
		}
	}
	assert.InDelta(t, 2, sprite.GetRotation(), 0)
	require.NoError(t, errors.Join(control.Set("offset_left", 3), sprite.Set("texture", nil), second(sprite.Call("free"))))
	assert.False(t, godot.Alive(sprite))
}

func TestAScriptsFunctionIsNotHeldToTheEnginesSignature(t *testing.T) {
	const source = "extends Node\n@warning_ignore('native_method_override')\nfunc get_index(a = false, b = 0): return b\n" +
		"static func get_rid(n): return n\n"
	assert.Equal(t, 7, gdtest.Call[int](t, gdtest.Instantiate(t, source), "get_index", true, 7))
	assert.Equal(t, 8, gdtest.Call[int](t, gdtest.Compile(t, source), "get_rid", 8))
}

// The check takes an engine property's type from its setter, and so must pick the right parameter of each.
func TestEveryEnginePropertyAdmitsItsOwnType(t *testing.T) {
	lister := gdtest.Instantiate(t, `
func list():
	var all = []
	for name in ClassDB.get_class_list():
		for p in ClassDB.class_get_property_list(name, true):
			if p.type != TYPE_NIL: all.append([str(name), p.name, p.type])
	return all
`)
	all := gdtest.Call[[][]any](t, lister, "list")
	require.Greater(t, len(all), 3000)
	var refused []string
	for _, p := range all {
		class, name := as[string](t, p[0]), as[string](t, p[1])
		if err := precheck.Set(objects.ClassNamed(class), name, &abi.Variant{Type: as[abi.Type](t, p[2])}); err != nil {
			refused = append(refused, class+"."+name)
		}
	}
	// The engine declares these with another type than their setters take.
	assert.Subset(t, strings.Fields(`Curve._data Curve2D._data Curve3D._data NavigationMeshSourceGeometryData3D.vertices
		OpenXRMarkerTracker.bounds_size OpenXRPlaneTracker.bounds_size XRPose.transform XRPose.linear_velocity
		XRPose.angular_velocity XRServer.world_origin`), refused)
}

var (
	errEarlyLoad   = second(godot.Load[godot.Resource]("res://values/none.tres"))
	errEarlyStatic = godot.DirAccessRemoveAbsolute("/no/such/file")
)

func TestAPackageVariableGetsAnError(t *testing.T) {
	require.ErrorIs(t, errEarlyLoad, gdextension.ErrNoEngine)
	assert.Error(t, errEarlyStatic)
}

//gd:class
type Farewell struct {
	godot.Resource

	Note int           `gd:"property"`
	Said godot.Signal0 `gd:"signal"`
	last func(*Farewell)
}

func (f *Farewell) OnPredelete() {
	if f.last != nil {
		f.last(f)
	}
}

func TestADyingRefCountedAnswersByName(t *testing.T) {
	f, heard, ran := godot.New[Farewell](), 0, false
	require.NoError(t, f.Connect("said", variant.NewCallable(func() { heard++ })))
	f.last = func(f *Farewell) {
		boxed := variant.New(f)
		f.Said.Emit()
		assert.NoError(t, errors.Join(
			f.Set("note", 1), boxed.Set("resource_name", "gone"), second(f.Get("note")), second(f.Call("get_name")),
			second(boxed.Call("get_name")), second(variant.NewMethodCallable(f, "get_name").Call()), f.EmitSignal("said")))
		assert.Equal(t, []any{1, "gone", 2}, []any{f.Note, f.GetName(), heard})
		ran = true
	}
	ref.Take(f).Release()
	assert.True(t, ran)
}
