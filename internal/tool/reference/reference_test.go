package reference

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/tool/engine"
)

var index = sync.OnceValue(NewIndex)

func everyEntry() (all []*Entry) {
	for _, e := range index().top {
		all = append(append(all, e), where(e.members, func(m *Entry) bool { return m.owner == e })...)
	}
	return all
}

func find(t *testing.T, query string) *Entry {
	t.Helper()
	found, err := index().Find(query)
	require.NoError(t, err, query)
	require.Len(t, found, 1, query)
	return found[0]
}

func TestEitherSpellingIsFound(t *testing.T) {
	for want, queries := range map[string]string{
		"class Sprite2D":                     "Sprite2D sprite2d *godot.Sprite2D AnySprite2D",
		"class Input":                        "Input InputSingleton godot.Input()",
		"class EditorPlugin":                 "editor.EditorPlugin",
		"method Node2D.get_position":         "Sprite2D.GetPosition Sprite2D.get_position() godot.sprite2d.GetPosition",
		"method AnimatedSprite2D.play":       "AnimatedSprite2D.PlayWithName AnimatedSprite2D.PlayWith",
		"method Input.is_action_pressed":     "godot.Input().IsActionPressed",
		"method Image.create_empty":          "ImageCreateEmpty Image.create_empty Image.CreateEmpty",
		"method Node.add_sibling":            "add_sibling AddSibling",
		"method Object.call":                 "Node.Call",
		"property BaseButton.button_pressed": "Button.button_pressed Button.SetButtonPressed Button.ButtonPressed",
		"property Node3D.visible":            "Camera3D.GetVisible",
		"signal BaseButton.pressed":          "Button.pressed Button.PressedSignal",
		"virtual BaseButton._pressed":        "Button._pressed Button.OnPressed",
		"virtual Object._notification":       "Node.OnNotification",
		"enum Node.ProcessMode":              "NodeProcessMode Control.ProcessMode",
		"enum Variant.Type":                  "Variant.Type variant.Type",
		"constant Node.PROCESS_MODE_ALWAYS":  "godot.NodeProcessModeAlways Node.PROCESS_MODE_ALWAYS Node.ProcessMode.PROCESS_MODE_ALWAYS",
		"constant Node.NOTIFICATION_READY":   "NodeNotificationReady Label.NotificationReady",
		"constant KEY_ESCAPE":                "KEY_ESCAPE KeyEscape Key.KEY_ESCAPE @GlobalScope.KEY_ESCAPE",
		"constant FAILED":                    "FAILED ErrFailed",
		"function move_toward":               "move_toward gdmath.MoveToward variant.MoveToward",
		"type Vector2":                       "variant.Vector2",
		"method Vector2.distance_to":         "Vector2.distance_to Vector2.DistanceTo",
		"method Color.from_hsv":              "Color.from_hsv ColorFromHsv ColorFromHSV",
		"method String.get_extension":        "String.get_extension gdstring.GetExtension",
		"member Vector3.Up":                  "Vector3.UP Vector3Up",
		"member Vector2.AxisY":               "Vector2.AXIS_Y",
		"member PackedByteArray.Len":         "PackedByteArray.Len",
	} {
		for query := range strings.FieldsSeq(queries) {
			e := find(t, query)
			assert.Equal(t, want, e.kind+" "+e.String(), query)
		}
	}
}

func TestAnUnknownNameGetsSuggestions(t *testing.T) {
	for query, want := range map[string]string{
		"Sprite2D.GetPositon":  "did you mean Node2D.GetPosition",
		"Sprite2D.get_positon": "did you mean Node2D.get_position",
		"Sprit2D.GetPosition":  "did you mean Sprite2D",
		"Node.sibling":         "Node.add_sibling",
		"Node2D.MoveAndSlide":  "other types have it: CharacterBody2D.move_and_slide",
		"move_and_slide":       "as in CharacterBody2D.move_and_slide, CharacterBody3D.move_and_slide",
		"Node.zzzzzz":          "`gdbridge doc Node` lists its members",
		"Node.add_child.x":     "Node.add_child has no member named x",
		"zzzzzz":               "`go doc`",
		"()":                   "the name is empty",
	} {
		_, err := index().Find(query)
		assert.ErrorContains(t, err, want, query)
	}
}

func TestPagesHaveExactlyTheGeneratedFunctions(t *testing.T) {
	shown := map[string]bool{}
	for _, e := range everyEntry() {
		for _, source := range e.source {
			if strings.HasPrefix(source, "func ") && e.kind != "virtual" && e.kind != "property" || e.kind == "property" && strings.Contains(source, "*"+e.owner.goNames[0]+")") {
				source, _, _ = strings.Cut(source, " //")
				shown[source] = true
			}
		}
	}
	upcast := regexp.MustCompile(`\) (As\w+\(\) \*\w+|String\(\) string)$`)
	var missing []string
	declared := map[string]bool{}
	for _, pattern := range []string{"godot/*.go", "godot/*/*.go", "variant/*.go", "variant/*/*.go"} {
		paths, err := filepath.Glob("../../../" + pattern)
		require.NoError(t, err)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			for line := range strings.Lines(string(text)) {
				source, _, _ := strings.Cut(line, " {")
				if declared[source] = true; strings.HasPrefix(line, "func ") && strings.HasSuffix(path, ".gen.go") && !shown[source] && !upcast.MatchString(source) {
					missing = append(missing, source)
				}
			}
		}
	}
	assert.Empty(t, missing)
	assert.Greater(t, len(shown), 18_000)
	for source := range shown {
		assert.True(t, declared[source], source)
	}
}

func TestMarkupBecomesPlainText(t *testing.T) {
	page := index().Page(find(t, "Sprite2D.AddChild"), Prose{key("Node", "method", "add_child"): "[b]Bold[/b] [param force_readable_name], " +
		"[method remove_child], [method Timer.start], [method @GlobalScope.randf], [constant PROCESS_MODE_ALWAYS], [member owner], [Label], " +
		"[code]a[b][/code], [lb]1[rb] and [url=$DOCS_URL/x.html]a [i]page[/i][/url].\n" +
		"[codeblocks]\n[gdscript]\nif a[i]:\n\tb()\n[/gdscript]\n[csharp]\nB();\n[/csharp]\n[/codeblocks]\nLast."})
	assert.Contains(t, page, `
Defaults: forceReadableName = false, internal = NodeInternalModeDisabled.

Bold `+"`forceReadableName`"+`, RemoveChild, Timer.Start, Randf,
NodeProcessModeAlways, owner, Label, `+"`a[b]`"+`, [1] and a page
(https://docs.godotengine.org/en/4.6/x.html).

    if a[i]:
        b()

Last.
`)
}

func TestRealEngineDescribesNearlyEverythingAndIsAskedOnce(t *testing.T) {
	e, err := engine.Find(t.Context())
	require.NoError(t, err)
	cache := t.TempDir()
	t.Setenv("GDBRIDGE_CACHE", cache)
	prose, err := LoadProse(t.Context(), e)
	require.NoError(t, err)

	total, described := map[string]int{}, map[string]int{}
	leftover := regexp.MustCompile(`\[/?(code|codeblocks?|gdscript|csharp|url|param|method|member|constant)\b`)
	code := regexp.MustCompile("(?m)`[^`]*`|^    .*")
	for _, entry := range everyEntry() {
		text := strings.Join(index().description(entry, prose, ""), "\n")
		if total[entry.kind]++; text != "" {
			described[entry.kind]++
		}
		if text = code.ReplaceAllString(text, ""); leftover.MatchString(text) {
			t.Errorf("%s: %s", entry, leftover.FindString(text))
		}
	}
	for _, kind := range strings.Fields("class type method virtual property signal constant function") {
		assert.Greater(t, described[kind], total[kind]*2/3, kind)
	}
	for _, query := range strings.Fields("Vector2.ZERO Vector2.x Color.SetH Plane.PLANE_XY Vector3.AXIS_Z Control.size") {
		assert.NotEmpty(t, index().description(find(t, query), prose, ""), query)
	}

	gone := *e
	gone.Editor = filepath.Join(cache, "gone")
	again, err := LoadProse(t.Context(), &gone)
	require.NoError(t, err)
	assert.Len(t, again, len(prose))

	cached, _ := filepath.Glob(filepath.Join(cache, "reference", "*"))
	require.Len(t, cached, 1)
	require.NoError(t, os.Truncate(cached[0], 1000))
	_, err = LoadProse(t.Context(), &gone)
	assert.ErrorContains(t, err, "did not give its class reference", "a damaged cache is dumped again")
}
