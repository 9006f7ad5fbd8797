package api

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/gdbridge/gdbridge/gdtest"
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
	"github.com/gdbridge/gdbridge/variant/gdstring"
)

// routes returns s after each way that it can go into the engine and back.
func routes(s string) map[string]any {
	resource, bus := godot.New[godot.Resource](), godot.New[godot.InputEventAction]()
	resource.SetName(s)
	bus.SetAction(variant.StringName(s))
	name, _ := variant.New(variant.StringName(s)).Interface().(variant.StringName)
	return map[string]any{
		"String argument":       resource.GetName(),
		"StringName argument":   string(bus.GetAction()),
		"Variant":               variant.New(s).Interface(),
		"StringName in Variant": string(name),
		"receiver":              gdstring.Repeat(s, 1),
		"packed element":        variant.NewPackedStringArray(s).At(0),
	}
}

func TestStringsArriveAsStated(t *testing.T) {
	for sent, want := range map[string]string{
		"":                 "",
		"plain":            "plain",
		"é日本🎮":             "é日本🎮",
		"a\r\nb":           "a\r\nb",
		"\uFEFFmark":       "\uFEFFmark",
		"a\x00b":           "a\uFFFDb",
		"\x00":             "\uFFFD",
		"a\xffb":           "a\uFFFDb",
		"\xff\xfe":         "\uFFFD\uFFFD",
		"cut\xe6\x97":      "cut\uFFFD\uFFFD",
		"\xed\xa0\x80":     "\uFFFD\uFFFD\uFFFD", // a surrogate
		"\xc0\x80":         "\uFFFD\uFFFD",       // an overlong NUL
		"\xf4\x90\x80\x80": "\uFFFD\uFFFD\uFFFD\uFFFD",

		strings.Repeat("long é", 50_000): strings.Repeat("long é", 50_000),
	} {
		for route, got := range routes(sent) {
			assert.Equal(t, want, got, route)
		}
	}
}

func TestRandomBytesArriveAsStated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		edges := rapid.SampledFrom([]byte{0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5})
		sent := strings.Repeat("a", rapid.SampledFrom([]int{0, 50, 250}).Draw(t, "lead")) + rapid.String().Draw(t, "text") +
			string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes")) + string(rapid.SliceOfN(edges, 0, 200).Draw(t, "edges"))
		want := strings.ReplaceAll(string([]rune(sent)), "\x00", "\uFFFD")
		var got map[string]any
		assert.NoError(t, godot.OnMain(func() { got = routes(sent) }))
		for route := range got {
			assert.Equal(t, want, got[route], route)
		}
	})
}

func TestStringMethods(t *testing.T) {
	assert.EqualValues(t, 3, gdstring.Length("é日🎮"))
	assert.Equal(t, "res://a/c.png", gdstring.SimplifyPath("res://a/b/../c.png"))
	assert.Equal(t, "本語", gdstring.Substr("日本語", 1))
	assert.Equal(t, "本", gdstring.SubstrWith("日本語", 1, 1))
	assert.Equal(t, "  x", gdstring.Lpad("x", 3))
	assert.Equal(t, []string{"a", "b"}, gdstring.SplitWith("a,,b", ",", false, 0).ToSlice())
	assert.Equal(t, "a-b", gdstring.Join("-", variant.NewPackedStringArray("a", "b")))
	assert.Equal(t, "hi you", gdstring.Format("hi {who}", map[string]string{"who": "you"}))
	assert.Equal(t, "ff", gdstring.NumInt64With(255, 16, false))
	assert.Equal(t, []byte("é"), gdstring.ToUTF8Buffer("é").ToSlice())
}

func TestNodePaths(t *testing.T) {
	path := variant.NodePath("/root/Level:position:x")
	assert.True(t, path.IsAbsolute())
	assert.EqualValues(t, "Level", path.GetName(1))
	assert.EqualValues(t, 2, path.GetSubnameCount())
	assert.EqualValues(t, "Level:position:x", path.Slice(1))
	assert.True(t, variant.NodePath("").IsEmpty())

	node := gdtest.Add(t, godot.New[godot.Node]())
	node.SetName("Lével")
	assert.EqualValues(t, "/root/Lével", node.GetPath())
	assert.Same(t, node, gdtest.Root(t).GetNode("Lével"))
}
