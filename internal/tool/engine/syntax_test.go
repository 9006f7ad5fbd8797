//go:build unix

package engine

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/cfgfile"
)

func TestTheToolRefusesTheValuesThatTheEngineDoes(t *testing.T) {
	values := strings.Split(`1 | -1.5e-3 | 1. | .5 | +1 | - | true | True | yes | null | -inf | inf_neg | nan | #ff0000 | 'a' | res://a.tscn | “a”
		| "a" | &"a" | @"a" | ^"a" | & | "\u00e9\ud83d\ude00" | "\ud83d" | "\ude00\ud83d" | "C:\users" | "C:\\users" | "\U01f600" | "\Ux" | "\q"
		| true # why | 4.1.2 | 1 x=2 | 1 x=y | [] | [1,] | [,] | [1 2] | [1,,2] | (1) | [1} | {} | {"a": 1,} | {"a" 1} | {"a"=1} | {a: 1} | {1: [2, {3: 4}]} | {"a": 1 "b": 2}
		| Vector2(1, -inf) | Vector2(1) | Vector2(1, 2,) | Vector2("1", 2) | Vector2 | vector2(1, 2) | Color(1, 1, 1) | Color(1, 1, 1, 1) | Rect2i(0, 0, 1, 1)
		| NodePath("a") | NodePath(a) | RID() | Callable() | Signal(1) | PackedStringArray() | PackedStringArray("a",) | PackedStringArray(a)
		| PackedStringArray("a" "b") | PackedStringArray(1) | PoolStringArray("a") | PackedByteArray("AA==") | PackedByteArray(1, 2) | PackedInt32Array("1")
		| PackedVector2Array(1, 2) | PackedFloat64Array(1,) | Array[int]([1]) | Array([1]) | Array[Resource]([]) | Dictionary[String, int]({"a": 1})
		| Object(InputEventKey,"keycode":32,"script":null) | Object(InputEventKey,keycode:32) | Object(InputEventKey "keycode":32) | Object("a")`, "|")
	for i := range values {
		values[i] = strings.TrimSpace(values[i])
	}
	list, err := json.Marshal(values)
	require.NoError(t, err)
	dir := testfiles.Dir(t, testfiles.Tree{
		"project.godot": "config_version=5\n", "values.json": string(list),
		"judge.gd": "extends SceneTree\nfunc _init():\n\tvar all = JSON.parse_string(FileAccess.get_file_as_string('res://values.json'))\n" +
			"\tfor i in all.size():\n\t\tprint('value ', i, ' ', ConfigFile.new().parse('a=1\\nb=' + all[i] + '\\nc=1\\n') == OK)\n\tquit()\n",
	})
	result, err := Run(t.Context(), Command{Path: godot.Editor, Args: []string{"--headless", "--path", dir, "-s", "judge.gd"}, Timeout: 2 * time.Minute})
	require.NoError(t, err)
	for i, value := range values {
		_, err := cfgfile.Parse("f.cfg", []byte("a=1\nb="+value+"\nc=1\n"))
		assert.Contains(t, result.Output, fmt.Sprintln("value", i, err == nil), "%s: %v", value, err)
		if err != nil {
			assert.ErrorContains(t, err, "f.cfg:2: ", value)
		}
	}
	_, err = cfgfile.Parse("f.cfg", []byte("a={\n\"b\": 1, ; why\n<<<<<<< HEAD\n\"c\": 2\n}\n"))
	assert.ErrorContains(t, err, "f.cfg:3: ")
}
