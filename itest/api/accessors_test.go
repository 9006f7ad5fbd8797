package api

import (
	"reflect"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/internal/gen/api"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/variant/gdstring"
)

// Each accessor is used on one object, and the property by name on its twin, as a script would.
func TestEveryAccessorServesItsProperty(t *testing.T) {
	gdtest.AllowLeaks(t, "the engine keeps defaults that classes make on first use; the check at exit still applies")
	d := api.Load()
	var compared, changed int
	for _, owner := range d.Classes {
		all := d.Accessors(owner)
		i := slices.IndexFunc(d.Classes, func(c *api.Class) bool {
			return len(all) > 0 && c.Is(owner.Name) && c.Instantiable && !c.EditorOnly() && !c.Singleton && !templateLacks(c) && !isUnswept(c, "")
		})
		if i < 0 {
			continue
		}
		typed, twin := create(t, d.Classes[i]), create(t, d.Classes[i])
		// The engine refuses some values with an error, and must refuse them for both.
		gdtest.CaptureErrors(t, func() {
			onMain(t, func() {
				for _, a := range all {
					if compared++; compareAccessor(t, owner, a, typed, twin) {
						changed++
					}
				}
			})
		})
		free(t, d.Classes[i], typed)
		free(t, d.Classes[i], twin)
	}
	t.Logf("compared %d of %d accessors, and changed %d values", compared, len(accessors), changed)
	assert.Greater(t, compared, len(accessors)*9/10)
	assert.Greater(t, changed, compared/4)
}

func compareAccessor(t *testing.T, owner *api.Class, a api.Accessor, typed, twin *godot.Object) (changed bool) {
	label, name := owner.Name+"."+a.GoName, variant.StringName(a.Property.Name)
	fn := reflect.ValueOf(accessors[label])
	receiver := reflect.NewAt(fn.Type().In(0).Elem(), unsafe.Pointer(typed))
	get := func(o *godot.Object) variant.Variant {
		v, err := o.Get(name)
		assert.NoError(t, err, label)
		return v
	}
	before := get(typed)
	if !a.Sets {
		got := toVariant(fn.Call([]reflect.Value{receiver})[0])
		assert.True(t, got.Equal(before) || got.IsNil() && before.IsNil(), "%s is %v, but %v by name", label, got, before)
		return false
	}
	value := otherValue(fn.Type().In(1), a.Arguments()[0], before)
	if !value.IsValid() {
		return false
	}
	assert.NoError(t, twin.Set(name, value.Interface()), label)
	want := get(twin).String()
	if name == "resource_path" { // No two resources may have one.
		assert.NoError(t, twin.Set(name, ""))
	}
	fn.Call([]reflect.Value{receiver, value})
	assert.Equal(t, want, get(typed).String(), label)
	return !get(typed).Equal(before)
}

// otherValue returns a value that differs from now, if the type is a simple one.
func otherValue(t reflect.Type, a api.Argument, now variant.Variant) reflect.Value {
	var next any
	switch now := now.Interface().(type) {
	case bool:
		next = !now
	case float64:
		next = now + 0.25
	case string:
		next = now + "a"
	case variant.Vector2:
		next = now.Add(variant.Vector2One)
	case variant.Vector3:
		next = now.Add(variant.Vector3One)
	case variant.Color:
		next = now.WithG(0.125)
	case int64:
		next = now + 1
		declared, _ := api.Load().Type(a.Type)
		if enum, _ := api.Load().Enum(declared.Engine); enum != nil {
			next = enum.Values[max(0, slices.IndexFunc(enum.Values, func(v api.Constant) bool { return v.Value != now }))].Value
		}
	}
	if v := reflect.ValueOf(next); v.IsValid() && v.CanConvert(t) {
		return v.Convert(t)
	}
	return reflect.Value{}
}

func TestAnAnchorsSetterKeepsTheOffsetAsTheProperty(t *testing.T) {
	parent := gdtest.Add(t, godot.New[godot.Control]())
	parent.SetSize(variant.Vector2{X: 200, Y: 100})
	typed, twin := godot.New[godot.Control](), godot.New[godot.Control]()
	parent.AddChild(typed)
	parent.AddChild(twin)

	typed.SetAnchorLeft(0.5)
	assert.NoError(t, twin.Set("anchor_left", 0.5))
	assert.Equal(t, twin.GetRect(), typed.GetRect())
	assert.Equal(t, twin.GetAnchorRight(), typed.GetAnchorRight())
	assert.EqualValues(t, 100, typed.GetPosition().X)
}

func TestTheFirstOptionalArgumentAlone(t *testing.T) {
	frames := godot.New[godot.SpriteFrames]()
	frames.AddAnimation("walk")
	frames.AddFrameWithDuration("walk", godot.New[godot.PlaceholderTexture2D](), 3)
	sprite := gdtest.Add(t, godot.New[godot.AnimatedSprite2D]())
	sprite.SetSpriteFrames(frames)

	sprite.PlayWithName("walk")
	assert.EqualValues(t, "walk", sprite.GetAnimation())
	assert.Equal(t, 1.0, sprite.GetPlayingSpeed())
	assert.Equal(t, 3.0, frames.GetFrameDuration("walk", 0))

	assert.Equal(t, []string{"a", "", "b"}, gdstring.SplitWithDelimiter("a,,b", ",").ToSlice())
	assert.Equal(t, "[2, 3]", variant.NewArray(1, 2, 3, 4).SliceWithEnd(1, 3).String())
	assert.Equal(t, "[\n\t1\n]", godot.JSONStringifyWithIndent([]any{1}, "\t"))
}
