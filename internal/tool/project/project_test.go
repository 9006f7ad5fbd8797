package project_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const ours = "[configuration]\nentry_symbol=\"gdbridge_init\"\n"

func open(t *testing.T, files testfiles.Tree) *project.Project {
	t.Helper()
	dir := testfiles.Dir(t, testfiles.Tree{"project.godot": "config_version=5\n"})
	testfiles.Write(t, dir, files)
	p, err := project.Open(dir)
	require.NoError(t, err)
	return p
}

func TestFindLooksUpwards(t *testing.T) {
	p := open(t, testfiles.Tree{"a/b/c.go": ""})
	for _, start := range []string{".", "a/b", "a/b/c.go", "project.godot"} {
		found, err := project.Find(p.Path(start))
		require.NoError(t, err)
		assert.Equal(t, p.Dir, found.Dir)
	}
	_, err := project.Find(p.Path("typo"))
	assert.ErrorContains(t, err, "typo does not exist")
	_, err = project.Find(testfiles.Dir(t, nil))
	assert.ErrorIs(t, err, project.ErrNotFound)
}

func TestOpenRefusesWhatCannotWork(t *testing.T) {
	for want, files := range map[string]testfiles.Tree{
		"byte-order mark":                 {"project.godot": "\ufeff[application]\n"},
		"Godot 3":                         {"project.godot": "config_version=4\n"},
		"project.godot is UTF-16":         {"project.godot": "\xff\xfec\x00"},
		"a.gdextension:1":                 {"project.godot": "", "a.gdextension": "[broken"},
		"a.gdextension and b.gdextension": {"project.godot": "", "a.gdextension": ours, "b.gdextension": ours},
	} {
		_, err := project.Open(testfiles.Dir(t, files))
		assert.ErrorContains(t, err, want)
	}
}

func TestExtensionName(t *testing.T) {
	const goMod = "module example.com/Space.Game/v2\n"
	for want, files := range map[string]testfiles.Tree{
		"mon-jeu":       {},
		"space-game":    {"go.mod": goMod},
		"Old Name":      {"go.mod": goMod, "Old Name.gdextension": ours},
		"space-game-go": {"go.mod": goMod, "space-game.gdextension": "[configuration]\nentry_symbol=\"cpp_init\"\n"},
	} {
		assert.Equal(t, want, open(t, files).Name)
	}
	assert.Equal(t, "game", project.Slug("遊戲"))
	assert.Equal(t, "game", project.Slug("AUX"), "a name that Windows reserves")
}

func TestWriteExtensionKeepsTheUsersLines(t *testing.T) {
	const mine = "; mine é\r\n[configuration]\r\nentry_symbol = \"gdbridge_init\"\r\ncompatibility_minimum = \"4.7\"\r\nreloadable = false\r\n" +
		"[icons]\r\nPlayer = \"res://p.svg\"\r\n[libraries]\r\nandroid.arm64 = \"res://a.so\"\r\n"
	p := open(t, testfiles.Tree{
		"g.gdextension":             "\ufeff" + mine,
		"addons/c.gdextension":      "",
		".godot/extension_list.cfg": "\ufeffres://addons/c.gdextension\r\nres://gone.gdextension",
	})
	require.NoError(t, p.WriteExtension())
	first := testfiles.ReadAll(t, p.Dir)
	assert.True(t, strings.HasPrefix(first["g.gdextension"], mine), first["g.gdextension"])
	assert.Contains(t, first["g.gdextension"], "\r\nwindows.release.x86_64=\"res://bin/g.windows.release.x86_64.dll\"\r\n")
	assert.Equal(t, "res://addons/c.gdextension\nres://g.gdextension\n", first[".godot/extension_list.cfg"])

	require.NoError(t, p.WriteExtension())
	assert.Equal(t, first, testfiles.ReadAll(t, p.Dir))
}

func TestExtensionListFollowsAVisibleDataFolder(t *testing.T) {
	p := open(t, testfiles.Tree{"project.godot": "[application]\nconfig/use_hidden_project_data_directory=false\n"})
	require.NoError(t, p.WriteExtension())
	assert.FileExists(t, p.Path("godot/extension_list.cfg"))
}

// Each folder of testdata is a project as one release wrote it. They are never edited, only added to.
func TestProjectsOfEarlierReleasesStillOpen(t *testing.T) {
	releases, err := os.ReadDir("testdata")
	require.NoError(t, err)
	require.NotEmpty(t, releases)
	for _, release := range releases {
		files := testfiles.Fixture(t, filepath.Join("testdata", release.Name()))
		p := open(t, files)
		require.NoError(t, p.WriteExtension())

		assert.Equal(t, "mygame", p.Name)
		written := testfiles.ReadAll(t, p.Dir)
		assert.Equal(t, "res://mygame.gdextension\n", written[".godot/extension_list.cfg"])
		for _, platform := range target.All() {
			assert.Contains(t, written["mygame.gdextension"], `"res://`+p.Library(platform, true)+`"`)
		}
		assert.Equal(t, 1, strings.Count(written["mygame.gdextension"], "\nlinux.debug.x86_64"))
		assert.Equal(t, files["project.godot"], written["project.godot"])
	}
}

func TestAssetDigestChangesOnlyWhenAnImportIsDue(t *testing.T) {
	p := open(t, nil)
	last := ""
	for i, step := range []struct {
		name, text string
		due        bool
	}{
		{"main.go", "package main", false},
		{"main.tscn", "[gd_scene format=3]\n", false},
		{"plain.gd", "extends Node\n", false},
		{"raw/.gdignore", "", false},
		{"raw/a.png", "x", false},
		{"art/a.png", "x", true},
		{"art/a.png", "longer", true},
		{"main.tscn", "[gd_scene format=3 uid=\"uid://a\"]\n", true},
		{"main.tscn", "[gd_scene format=3 uid=\"uid://a\"]\n[node]", false},
		{"enemy.gd", "class_name Enemy\nextends Node\n", true},
		{"enemy.gd", "class_name Enemy\nextends Node\nvar health: int\n", false},
		{"enemy.gd", "class_name Enemy\nextends Node2D\n", true},
		{"enemy.gd", "@abstract\nclass_name Enemy\nextends Node2D\n", true},
		{"enemy.gd", "class_name Enemy\nextends \\\n\t\"plain.gd\"\n", true},
		{"enemy.gd", "class_name Enemy\nextends \\\n\t\"other.gd\"\n", true},
		{"plain.gd", "extends Node3D\n", true},
		{"main.tscn", "; mine\n[gd_scene format=3\nuid=\"uid://b\"]\n", true},
		{"hero.go", "package main\n//gd:script\ntype Hero struct{ godot.Node }", true},
		{"hero.go", "package main\n//gd:script\ntype Hero struct{ godot.Node; Lives int }\nfunc f() {}", false},
		{"hero.go", "package main\n//gd:script\ntype Hero struct{ godot.Node2D }", true},
		{"hero.go", "package main\ntype (\n//gd:script name=Champion\nHero struct{ godot.Node2D })", true},
		{"hero.go", "package main\nconst text = `\n//gd:script\n`", true},
		{"hero.go", "//gd:script\npackage", false},
		{"hero.go.uid", "uid://c", true},
		{"hero.go.uid", "uid://d", true},
		{"vendor/modules.txt", "", false},
		{"vendor/a.png", "x", false},
		{"art/a.png.import", "dest_files=[\"res://.godot/imported/a.ctex\"]\n", true},
		{".godot/imported/a.ctex", "x", true},
		{".godot/global_script_class_cache.cfg", "list=[]", true},
		{"addons/other/other.gdextension", "", true},
		{"project.godot", "[application]\nconfig/name=\"x\"", false},
		{"project.godot", "[rendering]\ntextures/vram_compression/import_etc2_astc=true", true},
		{"level.json", "1", false},
		{"level.json.import", "", true},
		{"level.json", "12", true},
		{"story.txt", "1", false},
		{"addons/story/import.gd", "extends EditorImportPlugin\n", true},
		{"addons/story/import.gd", "extends EditorImportPlugin\nconst VERSION = 2\n", true},
		{"sequel.txt", "1", true},
	} {
		testfiles.Write(t, p.Dir, testfiles.Tree{step.name: step.text})
		p, err := project.Open(p.Dir)
		require.NoError(t, err)
		digest, err := p.AssetDigest()
		require.NoError(t, err)
		assert.Equal(t, step.due, digest != last, "step %d, %s", i, step.name)
		last = digest
	}
}
