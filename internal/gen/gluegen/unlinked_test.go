package gluegen_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFoldersThatCannotBeLinkedAreNamed(t *testing.T) {
	const goLine = "\n\ngo 1.26.0\n"
	p := newProject(t, map[string]string{
		"project.godot": "",
		"go.mod":        "module example.com/game" + goLine + "ignore (\n./old\nattic\n)\n",
		"main.go":       "package main\nimport _ \"example.com/game/_used\"\nimport _ \"example.com/kit\"\n",

		"src/a.go":            class("main", "A"),
		"own/go.mod":          "module example.com/own" + goLine,
		"own/deep/a.go":       class("deep", "B"),
		"both/go.mod":         "module example.com/both" + goLine,
		"both/a.go":           class("main", "C"),
		"_drafts/a.go":        class("drafts", "D"),
		".hidden/a.go":        class("hidden", "E"),
		"x/testdata/a.go":     class("data", "F"),
		"x/vendor/shop/a.go":  class("shop", "G"),
		"old/a.go":            class("old", "H"),
		"x/attic/a.go":        class("attic", "I"),
		"../elsewhere/a.go":   class("elsewhere", "J"),
		"_used/a.go":          class("used", "K"),
		"kit/go.mod":          "module example.com/kit" + goLine,
		"kit/a.go":            class("kit", "L"),
		"x/old/a.go":          class("old", "M"),
		"demo/project.godot":  "",
		"demo/a.go":           class("main", "N"),
		"_no/.gdbridgeignore": "",
		"_no/sub/a.go":        class("sub", "O"),
		"plan9/a_plan9.go":    class("plan9", "P"),
		"_gen/a.go":           "//go:build ignore\n\n" + class("main", "Q"),
		"_gen/a_test.go":      class("main", "R"),
		"_gen/text.go":        "package main\nconst sample = `\n//gd:class\n`\n",
	}, "./kit")
	require.NoError(t, os.Symlink("../elsewhere", filepath.Join(p.dir, "link")))
	require.NoError(t, os.Symlink("..", filepath.Join(p.dir, "x/loop")))
	require.NoError(t, os.Symlink("x/old", filepath.Join(p.dir, "alias")))
	result, err := p.try()
	require.NoError(t, err)
	warned := map[string]string{}
	for _, warning := range result.Warnings {
		warned[p.relative(filepath.Dir(warning.Pos.Filename))] = warning.Message
	}
	for folder, want := range map[string]string{
		"src":           "package main, which cannot be imported\n\tfix: give the package another name",
		"own/deep":      "own has a go.mod of its own\n\tfix: delete own/go.mod",
		"both":          "both has a go.mod of its own, and it is package main",
		"_drafts":       "skips a folder named _drafts\n\tfix: rename it",
		".hidden":       "skips a folder named .hidden",
		"x/testdata":    "skips a folder named testdata",
		"x/vendor/shop": `cannot import from a folder named "vendor"`,
		"old":           "go.mod ignores ./old",
		"x/attic":       "go.mod ignores attic",
		"link":          "does not follow the link link",
	} {
		assert.Contains(t, warned[folder], "the folder "+folder+" are left out")
		assert.Contains(t, warned[folder], want)
		delete(warned, folder)
	}
	assert.Empty(t, warned, "the others are linked, or left out on purpose")
}
