package api

import (
	"fmt"
	"math"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/godot/gltf"
	"github.com/gdbridge/gdbridge/godot/visualshader"
	"github.com/gdbridge/gdbridge/godot/xr"
	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/wrapped"
)

func TestStaticMethods(t *testing.T) {
	image := godot.ImageCreateEmpty(3, 2, false, godot.ImageFormatRgba8)
	assert.Equal(t, variant.Vector2i{X: 3, Y: 2}, image.GetSize())
	assert.Equal(t, godot.ImageFormatRgba8, image.GetFormat())
	assert.EqualValues(t, 1, image.GetReferenceCount())

	assert.JSONEq(t, `{"a":[1,2]}`, godot.JSONStringify(map[string][]int{"a": {1, 2}}))
	assert.Nil(t, godot.FileAccessOpen("user://absent", godot.FileAccessRead))
}

func TestErrorResults(t *testing.T) {
	config := godot.New[godot.ConfigFile]()
	require.NoError(t, config.Parse("[a]\nb=1"))
	err := config.Load("user://absent.cfg")
	require.ErrorIs(t, err, godot.ErrFileNotFound)
	assert.NotErrorIs(t, err, godot.ErrFailed)
}

func TestVarargMethods(t *testing.T) {
	o := gdtest.Instantiate(t, "extends Node\nsignal rang(a, b)\nvar got = []\n"+
		"func _init(): rang.connect(keep)\nfunc keep(a, b): got.append([a, b])")
	node, _ := godot.Cast[godot.Node](o)
	gdtest.Add(t, node).AddToGroup("bells")

	require.NoError(t, o.EmitSignal("rang", 1, "two"))
	require.NoError(t, gdtest.Tree(t).CallGroup("bells", "keep", 3.5, nil))
	require.NoError(t, o.CallDeferred("keep", true, variant.Vector2i{X: 1}))
	gdtest.Frames(t, 1)
	got, err := o.Get("got")
	require.NoError(t, err)
	assert.Equal(t, `[[1, "two"], [3.5, <null>], [true, (1, 0)]]`, got.String())

	result, err := godot.ClassDB().ClassCallStatic("JSON", "stringify", []int{7})
	require.NoError(t, err)
	assert.Equal(t, "[7]", result.Interface())

	assert.ErrorContains(t, o.EmitSignal("rang", make(chan int), 1), "chan int")
	gdtest.CaptureErrors(t, func() { assert.ErrorIs(t, o.EmitSignal("absent"), godot.ErrUnavailable) })
}

func TestDefaultArguments(t *testing.T) {
	parent := gdtest.Add(t, godot.New[godot.Node]())
	parent.AddChild(godot.New[godot.Sprite2D]())
	parent.AddChildWith(godot.New[godot.Timer](), true, godot.NodeInternalModeBack)
	assert.EqualValues(t, 1, parent.GetChildCount())
	assert.EqualValues(t, 2, parent.GetChildCountWith(true))

	parent.SetMeta("m", 1)
	assert.EqualValues(t, 1, parent.GetMeta("m").Interface())
	assert.Equal(t, "else", parent.GetMetaWith("other", "else").Interface())

	// The default up direction is (0, 1, 0), and the default transform the identity.
	eye := gdtest.Add(t, godot.New[godot.Node3D]())
	eye.LookAt(variant.Vector3{X: 1})
	assert.InDelta(t, -math.Pi/2, eye.GetRotation().Y, 1e-5)
	assert.InDelta(t, 0, eye.GetRotation().Z, 1e-5)

	body := godot.PhysicsServer3D().BodyCreate()
	shape := godot.PhysicsServer3D().SphereShapeCreate()
	godot.PhysicsServer3D().BodyAddShape(body, shape)
	identity, err := variant.Constant(variant.TypeTransform3D, "IDENTITY")
	require.NoError(t, err)
	assert.Equal(t, identity.Interface(), godot.PhysicsServer3D().BodyGetShapeTransform(body, 0))
	godot.PhysicsServer3D().FreeRID(body)
	godot.PhysicsServer3D().FreeRID(shape)
}

func TestObjectArguments(t *testing.T) {
	sprite := gdtest.Add(t, godot.New[godot.Sprite2D]())
	texture := godot.New[godot.GradientTexture2D]()
	sprite.SetTexture(texture)
	assert.Same(t, texture.AsTexture2D(), sprite.GetTexture())

	var none *godot.ImageTexture
	for _, null := range []godot.AnyTexture2D{nil, none} {
		sprite.SetTexture(texture)
		sprite.SetTexture(null)
		assert.Nil(t, sprite.GetTexture())
	}
	assert.ErrorIs(t, panicOf(func() { sprite.AddChild(nil) }), wrapped.ErrNil, "the engine marks it as required")
}

func TestManyArguments(t *testing.T) {
	assert.InDelta(t, 1.5, godot.CubicInterpolateInTime(1, 2, 0, 3, 0.5, 1, -1, 2), 1e-9)
	for _, c := range api.Load().Classes {
		for _, m := range c.Methods {
			assert.LessOrEqual(t, len(m.Arguments), abi.MaxArgs, "%s.%s", c.Name, m.Name)
		}
	}
}

func TestANativePointerArgumentIsAccepted(t *testing.T) {
	// The other two methods that take one need OpenXR. This one returns before it follows the pointer.
	manager := godot.GDExtensionManager()
	status := manager.LoadExtensionFromFunction(manager.GetLoadedExtensions().At(0), unsafe.Pointer(new(int64)))
	assert.Equal(t, godot.GDExtensionManagerLoadStatusAlreadyLoaded, status)
}

func TestTypedArraysAreSlices(t *testing.T) {
	parent := gdtest.Add(t, godot.New[godot.Node]())
	assert.Empty(t, parent.GetChildren())
	a, b := godot.New[godot.Node2D](), godot.New[godot.Timer]()
	parent.AddChild(a)
	parent.AddChild(b)
	children := parent.GetChildren()
	require.Len(t, children, 2)
	assert.Same(t, a.AsNode(), children[0])
	assert.Same(t, b.AsNode(), children[1])

	font, fallback := godot.New[godot.FontVariation](), godot.New[godot.FontVariation]()
	font.SetFallbacks([]*godot.Font{fallback.AsFont()})
	assert.Same(t, fallback.AsFont(), font.GetFallbacks()[0])
	font.SetFallbacks(nil)
	assert.Empty(t, font.GetFallbacks())

	// These element types would be packed arrays in a Go class's own methods.
	code := godot.New[godot.CodeEdit]()
	defer code.Free()
	code.SetAutoIndentPrefixes([]string{"é"})
	assert.Equal(t, []string{"é"}, code.GetAutoIndentPrefixes())
	code.SetLineLengthGuidelines([]int64{80, 120})
	assert.Equal(t, []int64{80, 120}, code.GetLineLengthGuidelines())

	query := godot.New[godot.PhysicsRayQueryParameters3D]()
	query.SetExclude([]variant.RID{7})
	assert.Equal(t, []variant.RID{7}, query.GetExclude())
	assert.Len(t, godot.Geometry3D().BuildBoxPlanes(variant.Vector3{X: 1, Y: 1, Z: 1}), 6)
}

func TestEnumsAndConstants(t *testing.T) {
	control := gdtest.Add(t, godot.New[godot.Control]())
	control.SetHSizeFlags(godot.ControlSizeExpand | godot.ControlSizeShrinkEnd)
	assert.Equal(t, "SIZE_EXPAND|SIZE_SHRINK_END", fmt.Sprint(control.GetHSizeFlags()))
	assert.Equal(t, "PROCESS_MODE_INHERIT", fmt.Sprint(control.GetProcessMode()))
	assert.Equal(t, "NodeProcessMode(99)", fmt.Sprint(godot.NodeProcessMode(99)))
	assert.Equal(t, "Escape", godot.OS().GetKeycodeString(godot.KeyEscape))

	button := godot.New[godot.InputEventJoypadButton]()
	button.SetButtonIndex(godot.JoyButtonInvalid)
	assert.Equal(t, godot.JoyButtonInvalid, button.GetButtonIndex(), "a negative value")

	assert.EqualValues(t, godot.NodeNotificationReady, godot.ClassDB().ClassGetIntegerConstant("Node", "NOTIFICATION_READY"))
	assert.EqualValues(t, godot.MeshArrayFlagUsesEmptyVertexArray,
		godot.ClassDB().ClassGetIntegerConstant("Mesh", "ARRAY_FLAG_USES_EMPTY_VERTEX_ARRAY"))
}

func TestNarrowNativeNumbers(t *testing.T) {
	body := godot.New[godot.Area2D]()
	defer body.Free()
	body.SetCollisionMask(math.MaxUint32)
	assert.EqualValues(t, uint32(math.MaxUint32), body.GetCollisionMask())
	body.SetZIndex(-7)
	assert.EqualValues(t, -7, body.GetZIndex())
	body.SetRotation(0.1)
	assert.Equal(t, math.Float64bits(float64(float32(0.1))), math.Float64bits(body.GetRotation()))
}

func TestUtilityFunctions(t *testing.T) {
	assert.EqualValues(t, 2, godot.Posmod(-1, 3))
	assert.Equal(t, variant.Vector2{X: 1}, godot.Lerp(variant.Vector2{}, variant.Vector2{X: 4}, 0.25).Interface())
	assert.EqualValues(t, 9, godot.Max(1, 2, 9, 3).Interface())
	assert.Equal(t, "a1(2, 0)", godot.Str("a", 1, variant.Vector2i{X: 2}))
	assert.Empty(t, godot.Str())
	assert.EqualValues(t, variant.TypeColor, godot.Typeof(variant.Color{}))
	assert.Equal(t, "text", godot.BytesToVar(godot.VarToBytes("text")).Interface())

	godot.Seed(5)
	first := godot.Randi()
	godot.Seed(5)
	assert.Equal(t, first, godot.Randi())

	counted := godot.New[godot.RefCounted]()
	assert.Same(t, counted.AsObject(), godot.InstanceFromID(counted.GetInstanceID()))
	assert.EqualValues(t, 1, counted.GetReferenceCount())
	assert.Nil(t, godot.InstanceFromID(0))
	gdtest.ExpectError(t, "code 7", func() { godot.PushError("code ", 7) })
}

func TestEngineSignalAccessors(t *testing.T) {
	parent := gdtest.Add(t, godot.New[godot.Node]())
	var entered *godot.Node
	parent.ChildEnteredTreeSignal().Connect(parent, func(n *godot.Node) { entered = n })
	child := godot.New[godot.Node]()
	parent.AddChild(child)
	assert.Same(t, child, entered)
}

func TestClassesOfTheSubpackages(t *testing.T) {
	shader := godot.New[visualshader.VisualShader]()
	constant := godot.New[visualshader.VisualShaderNodeFloatConstant]()
	shader.AddNode(visualshader.VisualShaderTypeFragment, constant, variant.Vector2{}, 2)
	assert.Same(t, constant.AsVisualShaderNode(), shader.GetNode(visualshader.VisualShaderTypeFragment, 2))

	lamp := gdtest.Add(t, godot.New[godot.OmniLight3D]())
	assert.Equal(t, "point", gltf.GLTFLightFromNode(lamp).GetLightType())
	assert.InDelta(t, 1, xr.XRServer().GetWorldScale(), 0)
}

func TestDynamicCallsReturnErrors(t *testing.T) {
	node := gdtest.Add(t, godot.New[godot.Node2D]())
	require.NoError(t, node.Set("position", variant.Vector2{X: 2}))
	position, err := node.Get("position")
	require.NoError(t, err)
	assert.Equal(t, node.GetPosition(), position.Interface())

	_, err = node.Get("positon")
	assert.ErrorContains(t, err, "positon")
	assert.ErrorContains(t, node.Set("positon", 1), "positon")
	_, err = node.Call("absent")
	assert.ErrorContains(t, err, "Node2D.absent")
	if gdtest.Engine() != gdtest.ReleaseTemplate { // That one does not check the arguments of its own methods.
		_, err = node.Call("set_position")
		assert.ErrorContains(t, err, "too few arguments")
		_, err = node.Call("set_position", "text")
		assert.ErrorIs(t, err, variant.ErrWrongType)
	}
}
