package gluegen_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
)

func TestGlueIsNotMadeAgainForAnEditedBody(t *testing.T) {
	source := "package main\n" + importGodot + "//gd:class\ntype Ship struct{ godot.Node }\n//gd:method\nfunc (*Ship) Crew() int { return 1 }\n"
	p := newProject(t, map[string]string{"ship.go": source, "project.godot": ""})
	cfg := gluegen.Config{Dir: p.dir, BuildFlags: p.flags(), Env: p.env(), Memo: filepath.Join(t.TempDir(), "memo")}
	generate := func() gluegen.Result {
		result, err := gluegen.Generate(t.Context(), cfg)
		require.NoError(t, err)
		require.NoError(t, result.Write())
		return result
	}
	require.Len(t, generate().Files, 1)

	p.write("ship.go", strings.Replace(source, "return 1", "return 2", 1))
	assert.Empty(t, generate().Files)

	p.write("ship.go", strings.Replace(source, "Crew", "Guns", 1))
	result := generate()
	require.Len(t, result.Files, 1)
	assert.Contains(t, string(result.Files[0].Content), `"guns"`)

	cfg.GoVersion = "newer"
	assert.Len(t, generate().Files, 1)

	p.write("_drafts/ship.go", source)
	for range 2 {
		assert.Len(t, generate().Warnings, 1)
	}
}
