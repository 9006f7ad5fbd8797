package gluegen_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
)

// In testdata/mistakes, "// want TEXT" expects one message with TEXT on its own line or, if it stands alone, on the next.
func TestEachMistakeIsReportedAtItsLineWithTheFix(t *testing.T) {
	paths, err := filepath.Glob("testdata/mistakes/*.go.txt")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	files, want := map[string]string{"project.godot": ""}, map[string]string{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		files[name] = string(content)
		for i, line := range strings.Split(files[name], "\n") {
			if code, text, ok := strings.Cut(line, "// want "); ok && code == "" {
				want[fmt.Sprint(name, ":", i+2)] = text
			} else if ok {
				want[fmt.Sprint(name, ":", i+1)] = text
			}
		}
	}
	p := newProject(t, files)

	result, err := p.try()
	var got gluegen.Diagnostics
	require.ErrorAs(t, err, &got)
	assert.Empty(t, result.Files)
	for _, d := range got {
		place := fmt.Sprint(p.relative(d.Pos.Filename), ":", d.Pos.Line)
		if assert.Contains(t, want, place, "unexpected: %s", d) {
			assert.Contains(t, d.Message, want[place], place)
		}
		delete(want, place)
	}
	assert.Empty(t, want, "not reported")
}

func TestBrokenGoIsReportedAtItsLine(t *testing.T) {
	for name, c := range map[string]struct{ code, want string }{
		"syntax": {"package main\n\nfunc f() {\n\tx := := 1\n}\n", "main.go:4:7: expected operand"},
		"type":   {"package main\n\n//gd:class\ntype A struct{ Missing }\n", "main.go:4:16: undefined: Missing"},
		"import": {"package main\n\nimport _ \"example.com/game/missing\"\n", "main.go:3:8: "},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := newProject(t, map[string]string{"main.go": c.code}).try()
			require.ErrorContains(t, err, c.want)
		})
	}
}

func TestClassesClashAcrossPackages(t *testing.T) {
	_, err := newProject(t, map[string]string{"main.go": class("main", "Hero"), "cast/hero.go": class("cast", "Hero")}).try()
	require.ErrorContains(t, err, "class Hero clashes with the class at")
}

func TestClassesThatMainMayNotImportAreNotDropped(t *testing.T) {
	_, err := newProject(t, map[string]string{"a/internal/b/b.go": class("b", "Hidden")}).try()
	require.ErrorContains(t, err, "b.go:4:6: the main package may not import example.com/game/a/internal/b")
}
