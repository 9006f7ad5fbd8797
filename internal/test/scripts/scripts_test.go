package scripts

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/exporter"
	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// What main.gd sees by path and by name, with or without an import.
const seen = "SEEN true 7 3 12 true Rat"

type game struct {
	*project.Project

	engine *engine.Engine
	home   string
}

func newGame(t *testing.T) game {
	t.Helper()
	files.DependOn(t, "../../..")
	t.Setenv("GOWORK", "")
	repo, err := filepath.Abs("../../..")
	require.NoError(t, err)
	tree := files.Fixture(t, "testdata/game")
	// The workspace shares this module's compiled packages.
	tree["go.mod"], tree["go.work"] = "module example.com/game\n\ngo 1.26.0\n", fmt.Sprintf("go 1.26.0\n\nuse (\n.\n%q\n)\n", repo)
	tree["export_presets.cfg"] += "binary_format/architecture=\"" + target.Host().GodotArch() + "\"\n"
	addon, err := guard.Files()
	require.NoError(t, err)
	for name, content := range addon {
		tree[name] = string(content)
	}
	g := game{home: t.TempDir()}
	g.engine, err = engine.Ensure(t.Context(), t.Output())
	require.NoError(t, err)
	g.Project, err = project.Open(files.Dir(t, tree))
	require.NoError(t, err)
	return g
}

// run returns the output of a program that ends well, and its errors.
func (g game) run(t *testing.T, program string, args ...string) (output, problems string) {
	t.Helper()
	result, err := engine.Run(t.Context(), engine.Command{
		Path: program, Args: append([]string{"--headless"}, args...), Timeout: 5 * time.Minute,
		Env: []string{"XDG_CONFIG_HOME=" + g.home, "XDG_DATA_HOME=" + g.home, "XDG_CACHE_HOME=" + g.home, "MALLOC_PERTURB_=165"},
	})
	require.NoError(t, err)
	require.Zero(t, result.ExitCode, result.Output)
	for _, problem := range result.Problems {
		problems += problem.Line + "\n"
	}
	return result.Output, problems
}

func (g game) play(t *testing.T, args ...string) (output, problems string) {
	t.Helper()
	return g.run(t, g.engine.Editor, append([]string{"--path", g.Dir, "--quit-after", "600"}, args...)...)
}

// with changes files for the rest of a test.
func (g game) with(t *testing.T, changed files.Tree) {
	t.Helper()
	for name := range changed {
		old, err := os.ReadFile(g.Path(name))
		t.Cleanup(func() {
			if err != nil {
				assert.NoError(t, os.Remove(g.Path(name)))
			} else {
				files.Write(t, g.Dir, files.Tree{name: string(old)})
			}
		})
	}
	files.Write(t, g.Dir, changed)
}

func TestAGameOfScripts(t *testing.T) {
	g := newGame(t)
	t.Run("with no library, the editor changes no file", g.noLibrary)
	_, err := builder.Build(t.Context(), g.Project, builder.Options{})
	require.NoError(t, err)
	require.NoError(t, os.RemoveAll(g.Path(".godot/global_script_class_cache.cfg")))
	require.NoError(t, os.RemoveAll(g.Path(".godot/editor")))

	t.Run("it runs before any import", func(t *testing.T) {
		output, problems := g.play(t)
		assert.Contains(t, output, seen)
		assert.Empty(t, problems)
	})
	t.Run("the first import gives only scripts UIDs and names", g.firstImport)
	t.Run("an export of one scene has every script and no source", g.export)
	t.Run("a name that a GDScript has", g.nameClash)
	t.Run("an autoload keeps a name that a script has too", g.autoloadName)
	t.Run("a GDScript that extends a Go script", func(t *testing.T) {
		g.with(t, files.Tree{"heir.gd": "extends Hero\n"})
		_, problems := g.play(t, "--", "res://heir.gd")
		assert.Contains(t, problems, `Could not resolve super class inheritance from "Hero"`)
	})
	t.Run("a second library with scripts", g.secondLibrary)
}

func (g game) noLibrary(t *testing.T) {
	before := files.ReadAll(t, g.Dir)
	output, _ := g.play(t, "--editor", "--", "resave")
	assert.Contains(t, output, "RESAVED")
	assert.Contains(t, output, "res://stats.tres was NOT saved, since that would lose data. It needs GdbridgeScript, and the Go library is not loaded")
	for _, name := range []string{"main.tscn", "stats.tres", "project.godot"} {
		assert.Equal(t, before[name], files.Read(t, g.Dir, name), output)
	}
}

func (g game) firstImport(t *testing.T) {
	require.NoError(t, g.engine.Import(t.Context(), g.Project, t.Output()))
	var withUID []string
	require.NoError(t, fs.WalkDir(os.DirFS(g.Dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if source, ok := strings.CutSuffix(name, ".go.uid"); ok {
			withUID = append(withUID, source)
		}
		return err
	}))
	assert.ElementsMatch(t, []string{"hero", "score", "stats", "units/rat", "units/unit"}, withUID)
	names := files.Read(t, g.Dir, ".godot/global_script_class_cache.cfg")
	assert.Contains(t, names, "\"base\": &\"Unit\",\n\"class\": &\"Rat\"")
	assert.Equal(t, 5, strings.Count(names, `"language": &"Go"`))
}

func (g game) export(t *testing.T) {
	// Its path is wrong, as after a move that the editor did not make.
	uid := strings.TrimSpace(files.Read(t, g.Dir, "hero.go.uid"))
	g.with(t, files.Tree{"main.tscn": strings.Replace(files.Read(t, g.Dir, "main.tscn"), `path="res://hero.go"`, `uid="`+uid+`" path="res://old/hero.go"`, 1)})
	program, err := exporter.Export(t.Context(), g.engine, g.Project, exporter.Options{})
	require.NoError(t, err)
	output, problems := g.run(t, program, "--", strings.TrimSpace(files.Read(t, g.Dir, "units/rat.go.uid")))
	assert.Contains(t, output, seen)
	assert.Contains(t, output, "LOADED res://units/rat.go")
	assert.Contains(t, output, `FILES ["hero.go", "score.go", "stats.go"]`)
	assert.Empty(t, problems)
	pack, err := os.ReadFile(program + ".pck")
	require.NoError(t, err)
	assert.False(t, bytes.Contains(pack, []byte("package ")), "the pack has Go source")
}

func (g game) nameClash(t *testing.T) {
	const cache = ".godot/global_script_class_cache.cfg"
	g.with(t, files.Tree{
		"rat.gd": "class_name Rat\nextends Node\n",
		cache:    strings.Replace(files.Read(t, g.Dir, cache), "res://units/rat.go", "res://rat.gd", 1),
	})
	_, problems := g.play(t)
	assert.Contains(t, problems, "the global name Rat belongs to res://rat.gd, so GDScript cannot use it for the Go script res://units/rat.go")

	// Once the file is gone, as when it was ported, the stale list does no harm.
	require.NoError(t, os.Rename(g.Path("rat.gd"), g.Path("rat.txt")))
	output, problems := g.play(t)
	require.NoError(t, os.Rename(g.Path("rat.txt"), g.Path("rat.gd")))
	assert.Contains(t, output, seen)
	assert.Empty(t, problems)
}

func (g game) autoloadName(t *testing.T) {
	const cache = ".godot/global_script_class_cache.cfg"
	g.with(t, files.Tree{
		"project.godot": strings.Replace(files.Read(t, g.Dir, "project.godot"), "Points=", "Score=", 1),
		"main.gd":       strings.Replace(files.Read(t, g.Dir, "main.gd"), "Points.total", `Score.get("total")`, 1),
		cache:           files.Read(t, g.Dir, cache),
	})
	require.Contains(t, files.Read(t, g.Dir, cache), `&"Score"`, "the list is older than the autoload")
	output, problems := g.play(t)
	assert.Contains(t, output, seen)
	assert.Empty(t, problems)

	require.NoError(t, g.engine.Import(t.Context(), g.Project, t.Output()))
	assert.NotContains(t, files.Read(t, g.Dir, cache), `&"Score"`)
}

func (g game) secondLibrary(t *testing.T) {
	library := g.Library(target.Host(), false)
	second := "addons/second" + filepath.Ext(library)
	g.with(t, files.Tree{
		second:                      files.Read(t, g.Dir, library),
		"addons/second.gdextension": strings.ReplaceAll(files.Read(t, g.Dir, g.ExtensionFile()), library, second),
		g.ExtensionList():           files.Read(t, g.Dir, g.ExtensionList()) + "res://addons/second.gdextension\n",
	})
	output, problems := g.play(t)
	assert.Contains(t, output, seen)
	assert.Regexp(t, `\A.*the Go scripts of .*addons/second.* only one library can have scripts, and that is .*bin/.*\n\z`, problems)
}
