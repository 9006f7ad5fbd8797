package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/api"
)

func TestCommittedOutputIsCurrent(t *testing.T) {
	const root, fix = "../../..", "run `go generate ./internal/gen/enginegen`"
	files, err := generate(api.Load(), root)
	require.NoError(t, err)
	var outdated []string
	for name, want := range files {
		if got, err := os.ReadFile(filepath.Join(root, name)); err != nil || !bytes.Equal(got, want) {
			outdated = append(outdated, name)
		}
	}
	assert.Empty(t, outdated, fix)
	stale, err := leftovers(root, files)
	require.NoError(t, err)
	assert.Empty(t, stale, fix)
}

// small returns a description of Object and some more classes, given as JSON.
func small(t *testing.T, classes string) *api.Description {
	t.Helper()
	d, err := api.Parse([]byte(`{"header": {"precision": "single"}, "builtin_classes": [{"name": "Plane"}],
		"classes": [{"name": "Object", "methods": [{"name": "get_id"}]}, ` + classes + `]}`))
	require.NoError(t, err)
	return d
}

func TestWhatANewEngineMightBringIsReported(t *testing.T) {
	for members, want := range map[string]string{
		`"methods": [{"name": "pressed_signal"}], "signals": [{"name": "pressed"}]`: "both named PressedSignal",
		`"methods": [{"name": "get_i_d"}]`:                                          "would hide Object.get_id",
		`"methods": [{"name": "f", "arguments": [{"name": "a", "type": "Novel"}]}]`: `unknown type "Novel"`,
		`"methods": [{"name": "f", "is_static": true, "is_vararg": true}]`:          "static and vararg",

		`"methods": [{"name": "f", "arguments": [{"name": "a", "type": "Plane", "default_value": "Plane(1, 0, 0, 0)"}]}]`: "cannot write the default",
	} {
		_, err := generate(small(t, `{"name": "A", "inherits": "Object", `+members+`}`), t.TempDir())
		assert.ErrorContains(t, err, want)
	}
}

func TestAClassThatCannotBeImportedIsTypedAsItsAncestor(t *testing.T) {
	files, err := generate(small(t, `{"name": "XRThing", "inherits": "Object", "is_refcounted": true},
		{"name": "A", "inherits": "Object", "methods": [{"name": "f", "hash": 7, "return_value": {"type": "XRThing"}}]}`), t.TempDir())
	require.NoError(t, err)
	assert.Contains(t, string(files["godot/a.gen.go"]), "F() (result *Object)")
	assert.Contains(t, string(files["godot/a.gen.go"]), `"A.f 7 Ref"`)
}

func TestWriteRemovesOnlyItsOwnOldFiles(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, write(root, map[string][]byte{"godot/old.gen.go": []byte(header), "variant/other.gen.go": []byte("// other")}))
	require.NoError(t, write(root, map[string][]byte{"godot/new.gen.go": []byte(header)}))
	assert.NoFileExists(t, filepath.Join(root, "godot/old.gen.go"))
	assert.FileExists(t, filepath.Join(root, "godot/new.gen.go"))
	assert.FileExists(t, filepath.Join(root, "variant/other.gen.go"))
}

func TestAMissingEngineIsNamed(t *testing.T) {
	assert.ErrorContains(t, run("../../..", filepath.Join(t.TempDir(), "no-godot")), "no-godot")
}
