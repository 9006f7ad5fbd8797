package api

import (
	"go/token"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/gdbridge/gdbridge/internal/test/seed"
)

func TestPascal(t *testing.T) {
	for engine, want := range map[string]string{
		"get_position": "GetPosition", "_process": "Process", "get_rid": "GetRID", "get_instance_id": "GetInstanceID",
		"get_camera_3d": "GetCamera3D", "TYPE_VECTOR2I": "TypeVector2i", "TYPE_TRANSFORM2D": "TypeTransform2D",
		"FORMAT_ASTC_4x4": "FormatAstc4x4", "R8G8_UNORM": "R8G8Unorm", "TLS_1_2": "TLS1_2", "grid": "Grid",
	} {
		assert.Equal(t, want, Pascal(engine))
	}
}

func TestNamesAreGoIdentifiers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.OneOf(rapid.StringMatching(`_?[a-z][a-z0-9_]{0,12}`), rapid.SampledFrom([]string{"type", "func", "range"})).Draw(t, "name")
		assert.True(t, token.IsIdentifier(Pascal(name)) && token.IsExported(Pascal(name)), Pascal(name))
		assert.True(t, token.IsIdentifier(ParameterName(name)), ParameterName(name))
	})
}

func TestGoTypes(t *testing.T) {
	d := Load()
	for engine, want := range map[string]string{
		"int":                    "int64",
		"Variant":                VariantPackage + ".Variant",
		"Input":                  "*" + GodotPackage + ".InputSingleton",
		"EditorPlugin":           "*" + EditorPackage + ".EditorPlugin",
		"MobileVRInterface":      "*" + XRPackage + ".MobileVRInterface",
		"enum::Node.ProcessMode": GodotPackage + ".NodeProcessMode",
		"enum::Error":            VariantPackage + ".Error",
		"enum::Vector3.Axis":     VariantPackage + ".Axis",
		"typedarray::Node":       VariantPackage + ".TypedArray[*" + GodotPackage + ".Node]",
		"const void*":            "unsafe.Pointer",
		"const uint8_t **":       "**byte",
		"AudioFrame*":            "*" + GodotPackage + ".AudioFrame",
	} {
		got, ok := d.Type(engine)
		require.True(t, ok, engine)
		assert.Equal(t, want, got.Format(nil))
	}
	result, _ := d.ResultType("enum::Error")
	assert.Equal(t, "error", result.Format(nil))
	for _, unknown := range []string{"Nothing", "enum::Nothing.Mode", "typedarray::Nothing", "other::int"} {
		_, ok := d.Type(unknown)
		assert.False(t, ok, unknown)
	}
}

func TestEveryVirtualHasASignatureAndItsOwnName(t *testing.T) {
	d := Load()
	for _, c := range d.Classes {
		names := map[string]bool{"OnInit": true}
		for _, v := range c.Virtuals() {
			_, _, ok := d.Signature(v.Method)
			assert.True(t, ok, "%s.%s", c.Name, v.Name)
			assert.False(t, names[v.GoName()], "%s has %s twice", c.Name, v.GoName())
			names[v.GoName()] = true
		}
	}
}

func TestEncodeDropsProseAndBuildNames(t *testing.T) {
	d, err := Parse([]byte(`{"header": {"precision": "single", "version_build": "vendor"},
		"classes": [{"name": "Object", "description": "prose", "methods": [{"name": "f", "description": "prose"}]}]}`))
	require.NoError(t, err)
	encoded, err := d.Encode()
	require.NoError(t, err)
	assert.NotRegexp(t, "prose|vendor", string(encoded))
	again, err := Parse(encoded)
	require.NoError(t, err)
	assert.Equal(t, d, again)
}

func TestParseRefusesWhatCannotBeGenerated(t *testing.T) {
	const single = `{"header": {"precision": "single"}, `
	for input, want := range map[string]string{
		`{`:  "reading the API description",
		`{}`: "no classes",
		`{"header": {"precision": "double"}, "classes": [{"name": "Object"}]}`:         "single-precision",
		single + `"classes": [{"name": "A", "inherits": "B"}]}`:                        `inherits from "B"`,
		single + `"classes": [{"name": "Object"}], "singletons": [{"type": "Other"}]}`: `class "Other"`,
	} {
		_, err := Parse([]byte(input))
		assert.ErrorContains(t, err, want)
	}
}

func BenchmarkParse(b *testing.B) {
	for b.Loop() {
		_, err := Parse(committed)
		require.NoError(b, err)
	}
}
