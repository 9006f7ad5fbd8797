package gluegen_test

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/gen/gluegen"
	"github.com/gdbridge/gdbridge/internal/mode"
)

func class(pkg, name string) string {
	return "package " + pkg + "\n" + importGodot + "//gd:class\ntype " + name + " struct{ godot.Node }\n"
}

func names(glue map[string]string) []string { return slices.Sorted(maps.Keys(glue)) }

func TestMainLinksEverySubpackageWithClasses(t *testing.T) {
	p := newProject(t, map[string]string{
		"actors/enemy.go":    class("actors", "Enemy"),
		"internal/ui/hud.go": class("ui", "HUD"),
		"util/util.go":       "package util\n",
		"cmd/tool/main.go":   "package main\nfunc main() {}\n",
	})
	glue, _ := p.generate()
	assert.Equal(t, []string{"actors/gdbridge.gen.go", "gdbridge.gen.go", "internal/ui/gdbridge.gen.go"}, names(glue))
	assert.Contains(t, glue["gdbridge.gen.go"], "func main() {}")
	p.compile()
	linked := p.linked()
	assert.Contains(t, linked, "example.com/game/actors\n")
	assert.Contains(t, linked, "example.com/game/internal/ui\n")
	assert.NotContains(t, linked, "example.com/game/util")

	again, stale := p.generate()
	assert.Equal(t, glue, again)
	assert.Empty(t, stale)

	p.write("main.go", "package main\nfunc main() {}\n")
	glue, _ = p.generate()
	assert.NotContains(t, glue["gdbridge.gen.go"], "func main")
	p.compile()
}

func TestStaleGlueNeverBlocksRegeneration(t *testing.T) {
	p := newProject(t, map[string]string{"main.go": class("main", "Hero"), "plain/plain.go": "package plain\n"})
	want, _ := p.generate()
	for name, glue := range map[string]string{
		"renamed class":   strings.ReplaceAll(want["gdbridge.gen.go"], "Hero", "Gone"),
		"deleted package": "package main\nimport _ \"example.com/game/deleted\"\n",
		"merge conflict":  "<<<<<<< ours\npackage main\n=======\n",
		"other package":   "package old\n",
		"empty":           "",
	} {
		for _, dir := range []string{".", "plain", "emptied"} {
			p.write(dir+"/gdbridge.gen.go", glue)
		}
		got, stale := p.generate()
		assert.Equal(t, want, got, name)
		assert.ElementsMatch(t, []string{"plain/gdbridge.gen.go", "emptied/gdbridge.gen.go"}, stale, name)
	}
	assert.NoFileExists(t, filepath.Join(p.dir, "plain", gluegen.GlueFile))
}

func TestGenerateWritesNothingAndIgnoresFunctionBodies(t *testing.T) {
	p := newProject(t, map[string]string{"main.go": class("main", "Hero") + "func (h *Hero) OnReady() { halfTyped() }\n"})
	result, err := p.try()
	require.NoError(t, err)
	require.Len(t, result.Files, 1)
	assert.NoFileExists(t, result.Files[0].Path)
}

func TestNamesAndCommentsStayText(t *testing.T) {
	const doc = "Héros says \"hi\" */ `%s` \\n\u2028\"}); panic(1) //"
	source := "\ufeff" + `package main

import (
	. "github.com/gdbridge/gdbridge/godot"
	v "github.com/gdbridge/gdbridge/variant"
)

// The glue's favourite names are taken.
type self int
var classdb, reflect, call, variant, godot, result, err int

// ` + doc + `
//
//gd:class
type Héros struct {
	Node
	ÉnergieMax self   ` + "`gd:\"export\"`" + `
	Greeting   string ` + "`gd:\"export,placeholder='it''s \\\"%d\\\", really'\"`" + `
}

//gd:method
//gd:default to=v.Vector2{X: float32(call), Y: 2}
//gd:default how=NodeProcessModeAlways
func (h *Héros) Déplacer(by self, to v.Vector2, how NodeProcessMode) (self, error) { return by, nil }
`
	p := newProject(t, map[string]string{"héros.go": strings.ReplaceAll(source, "\n", "\r\n")})
	glue, _ := p.generate()
	p.compile()
	for _, want := range []string{
		`"Héros says \"hi\" */ ` + "`%s`" + ` \\n\u2028\"}); panic(1) //"),`, `"énergie_max"`, `"déplacer"`, `"it's \"%d\", really"`,
		"return variant_.Vector2{X: float32(call), Y: 2}", "return godot_.NodeProcessModeAlways", `Enum: "Node.ProcessMode"`,
	} {
		assert.Contains(t, glue[gluegen.GlueFile], want)
	}
}

func TestClassesOfTestFilesGetTestGlue(t *testing.T) {
	p := newProject(t, map[string]string{
		"lib.go":          class("game", "Shipped"),
		"in_test.go":      "package game\n//gd:class\ntype Inner struct{ Shipped }\n",
		"out_test.go":     "package game_test\nimport \"example.com/game\"\n//gd:class\ntype Outer struct{ game.Inner }\n",
		"other/a_test.go": class("other", "Inner"), // in another library, so no clash
	})
	p.tests = true
	glue, _ := p.generate()
	assert.Equal(t, []string{gluegen.GlueFile, gluegen.TestGlueFile, gluegen.ExternalTestGlueFile, "other/" + gluegen.TestGlueFile}, names(glue))
	assert.NotContains(t, glue[gluegen.GlueFile], "Inner")
	assert.NotContains(t, glue[gluegen.TestGlueFile], `"Shipped"`)
	p.compile()

	p.tests = false
	built, stale := p.generate()
	assert.Equal(t, map[string]string{gluegen.GlueFile: glue[gluegen.GlueFile]}, built)
	assert.Empty(t, stale)
}

func TestEditorClassesStayOutOfReleases(t *testing.T) {
	p := newProject(t, map[string]string{
		"main.go":        class("main", "Hero"),
		"gizmo.go":       "//go:build !" + mode.ReleaseTag + "\n\n" + class("main", "Gizmo"),
		"tools/brush.go": strings.Replace(class("tools", "Brush"), "gd:class", "gd:class editor", 1),
	})
	glue, _ := p.generate()
	assert.Equal(t, []string{gluegen.GlueFile, gluegen.EditorGlueFile, "tools/" + gluegen.EditorGlueFile}, names(glue))
	p.compile()
	assert.Contains(t, p.linked(), "example.com/game/tools")

	p.tags = []string{mode.ReleaseTag}
	release, stale := p.generate()
	assert.Equal(t, map[string]string{gluegen.GlueFile: glue[gluegen.GlueFile]}, release)
	assert.Empty(t, stale)
	p.compile()
	assert.NotContains(t, p.linked(), "example.com/game/tools")
}

func TestClassesExtendClassesOfOtherModules(t *testing.T) {
	p := newProject(t, map[string]string{
		"main.go":       "package main\nimport \"example.com/kit\"\n//gd:class\ntype Hero struct{ kit.Actor }\nfunc (h *Hero) Act() {}\n",
		"../kit/go.mod": "module example.com/kit\n\ngo 1.26.0\n",
		"../kit/kit.go": class("kit", "Actor") + "//gd:method\nfunc (a *Actor) Act() {}\n",
	}, "../kit")
	glue, _ := p.generate()
	assert.Equal(t, []string{"../kit/" + gluegen.GlueFile, gluegen.GlueFile}, names(glue))
	assert.Regexp(t, `Replaces: +true`, glue[gluegen.GlueFile])
	p.compile()

	// Outside the workspace the module is read-only, and its glue has to come with it.
	work, err := os.ReadFile(filepath.Join(p.dir, "go.work"))
	require.NoError(t, err)
	p.write("go.work", strings.Replace(string(work), "../kit", "", 1))
	p.write("go.mod", "module example.com/game\n\ngo 1.26.0\n\nrequire example.com/kit v1.0.0\n\nreplace example.com/kit => ../kit\n")
	p.write("../kit/later.go", "package kit\nfunc (a *Actor) OnRedy() {}\n") // not the user's to mend
	own, stale := p.generate()
	assert.Equal(t, map[string]string{gluegen.GlueFile: glue[gluegen.GlueFile]}, own)
	assert.Empty(t, stale)

	p.goCommand("work", "vendor")
	vendored, stale := p.generate()
	assert.Equal(t, own, vendored)
	assert.Empty(t, stale)
	p.compile()

	require.NoError(t, os.Remove(filepath.Join(p.dir, "vendor/example.com/kit", gluegen.GlueFile)))
	_, err = p.try()
	require.ErrorContains(t, err, "package example.com/kit has classes but no gdbridge.gen.go; run `gdbridge build` in its module")
}

func TestCancellationStopsGeneration(t *testing.T) {
	p := newProject(t, map[string]string{"main.go": "package main\n"})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := gluegen.Generate(ctx, gluegen.Config{Dir: p.dir, Env: p.env()})
	require.ErrorIs(t, err, context.Canceled)
}
