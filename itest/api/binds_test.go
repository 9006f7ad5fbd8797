package api

import (
	"reflect"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/godot/editor"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/call"
	"github.com/gdbridge/gdbridge/internal/core/codec"
	"github.com/gdbridge/gdbridge/internal/core/shim"
	"github.com/gdbridge/gdbridge/internal/core/text"
	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant"
)

// lookUp calls an interface function that takes one or two names and perhaps a hash.
func lookUp(f abi.Function, hash uint32, names ...string) uintptr {
	interned := new([2]uint64)
	shim.Leak(interned)
	var args []uintptr
	for i, name := range names {
		interned[i] = text.New(abi.TypeStringName, name)
		args = append(args, uintptr(unsafe.Pointer(&interned[i])))
	}
	result := shim.Call(f, append(args, uintptr(hash))...)
	for i := range names {
		text.Drop(abi.TypeStringName, interned[i])
	}
	return result
}

func templateLacks(c *api.Class) bool {
	return gdtest.Engine() != gdtest.Editor && (c.EditorOnly() || absentFromTemplates[c.Name])
}

func TestEveryMethodResolves(t *testing.T) {
	d := api.Load()
	var missing []string
	found := 0
	note := func(name string, address uintptr) {
		if found++; address == 0 {
			missing = append(missing, name)
		}
	}
	onMain(t, func() {
		for _, c := range d.Classes {
			for _, m := range c.Methods {
				if !m.Virtual && !templateLacks(c) {
					note(c.Name+"."+m.Name, lookUp(abi.FnClassdbGetMethodBind, m.Hash, c.Name, m.Name))
				}
			}
		}
		for _, m := range d.Utilities {
			note(m.Name, lookUp(abi.FnVariantGetPtrUtilityFunction, m.Hash, m.Name))
		}
		for _, b := range d.Builtins {
			builtin, _ := abi.TypeNamed(b.Name)
			for _, m := range b.Methods {
				name := text.Name(m.Name)
				note(b.Name+"."+m.Name, shim.Call(abi.FnVariantGetPtrBuiltinMethod, uintptr(builtin), uintptr(unsafe.Pointer(&name)), uintptr(m.Hash)))
			}
		}
	})
	assert.Empty(t, missing)
	assert.Greater(t, found, 15_000)
}

func TestEveryTypedArrayHasAConversion(t *testing.T) {
	d := api.Load()
	words := map[string]bool{}
	for _, c := range d.Classes {
		for _, m := range c.Methods {
			params, result, _ := d.Signature(m)
			if result != nil {
				params = append(params, *result)
			}
			for _, p := range params {
				switch {
				case p.Elem == nil || m.Virtual || templateLacks(c):
				case p.Elem.Kind == api.KindObject:
					words["[]Object:"+p.Elem.Engine] = true
				default:
					words["[]"+p.Elem.Engine] = true
				}
			}
		}
	}
	require.NotEmpty(t, words)
	for word := range words {
		assert.Equal(t, abi.TypeArray, codec.ForWord(word).Type, word)
	}
}

func TestAMethodThatTheEngineLacksIsAClearError(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node]())
	for _, description := range []string{"Node.from_the_future 1 void", "Node.queue_free 1 void"} {
		var bind call.Bind
		var err error
		gdtest.CaptureErrors(t, func() { err = panicOf(func() { bind.Method(description, &node.Wrapped, nil) }) })
		assert.ErrorContains(t, err, "this build of the engine has no "+strings.Fields(description)[0])
	}
	assert.False(t, node.IsQueuedForDeletion())
}

func TestAnEditorClassOutsideTheEditorIsAClearError(t *testing.T) {
	var err error
	gdtest.CaptureErrors(t, func() { err = panicOf(func() { godot.New[editor.EditorPlugin]() }) })
	assert.ErrorContains(t, err, "EditorPlugin")
}

func TestAnAbstractClassIsAClearError(t *testing.T) {
	var err error
	gdtest.CaptureErrors(t, func() { err = panicOf(func() { godot.New[godot.CanvasItem]() }) })
	assert.ErrorContains(t, err, "CanvasItem")
	assert.ErrorContains(t, err, "create a subclass")
}

func TestAnUnknownClassWorksAsItsAncestor(t *testing.T) {
	space := godot.PhysicsServer2D().SpaceCreate()
	defer godot.PhysicsServer2D().FreeRID(space)
	state := godot.PhysicsServer2D().SpaceGetDirectState(space)
	require.Nil(t, api.Load().Class(state.GetClass()), "the description must lack this class")

	assert.Empty(t, state.IntersectPoint(godot.New[godot.PhysicsPointQueryParameters2D]()))
	again, ok := godot.Cast[godot.PhysicsDirectSpaceState2D](godot.InstanceFromID(state.GetInstanceID()))
	assert.True(t, ok)
	assert.Same(t, state, again)
	_, ok = godot.Cast[godot.PhysicsDirectSpaceState2DExtension](state)
	assert.False(t, ok)
}

func TestNativeStructuresHaveTheEnginesSizes(t *testing.T) {
	require.Len(t, nativeSizes, len(api.Load().NativeStructures))
	for name, size := range nativeSizes {
		assert.Equal(t, lookUp(abi.FnGetNativeStructSize, 0, name), size, name)
	}
}

func TestEveryClassEmbedsTheEnginesParent(t *testing.T) {
	onMain(t, func() {
		for name, pointer := range classes {
			class := reflect.TypeOf(pointer).Elem()
			assert.Equal(t, unsafe.Sizeof(godot.Object{}), class.Size(), name)
			if name != "Object" && godot.ClassDB().ClassExists(variant.StringName(name)) {
				parent := class.Field(1).Type.Field(0).Tag.Get("class")
				assert.EqualValues(t, godot.ClassDB().GetParentClass(variant.StringName(name)), parent, name)
			}
		}
	})
}
