//go:build linux

package exporter

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestAWideFilterShipsNoSourceAndNoEarlierGame(t *testing.T) {
	t.Parallel()
	const secret = "a secret of the source"
	e, p, chosen := guardedGame(t, "export_filter=\"all_resources\"\ninclude_filter=\"*\"", testfiles.Tree{
		"main.go": "package main // " + secret, "go.sum": secret, "native/n.go": secret, "native/n.c": secret, "lessons/first.c": "mine",
		"hero.go":            "package main\n//gd:script\ntype Hero struct{} // " + secret,
		"vendor/modules.txt": secret, "vendor/m/m.gd": "extends Node", "export/notes.txt": "mine", "export/linux-arm64/old.txt": secret,
	})
	for range 2 {
		require.NoError(t, pack(t.Context(), e, p, chosen, p.Path("dist/game"), Options{}))
	}
	packed := slices.DeleteFunc(listGame(t, p.Path("dist")), func(name string) bool {
		return strings.HasPrefix(name, ".godot/") || strings.Contains(name, ".tscn") || strings.HasPrefix(name, "project.") || strings.HasSuffix(name, ".uid") || name == presetsFile
	})
	assert.ElementsMatch(t, []string{"game.gdextension", "hero.go", "lessons/first.c", "export/notes.txt"}, packed)
	assert.NotContains(t, testfiles.Read(t, p.Dir, "dist/game.pck"), secret)
}

func TestWhatTheEditorExportsIsExported(t *testing.T) {
	t.Parallel()
	e, p, chosen := guardedGame(t, `export_filter="all_resources"`, testfiles.Tree{
		"project.godot":           "config_version=5\n[editor_plugins]\nenabled=PackedStringArray(\"res://addons/s/plugin.cfg\")\n",
		"addons/s/plugin.cfg":     "[plugin]\nname=\"s\"\nscript=\"s.gd\"\n",
		"addons/s/s.gd":           "@tool\nextends EditorPlugin\nfunc _enter_tree(): push_error(FileAccess.get_file_as_string(\"res://.godot/editor/state.txt\"))\n",
		".godot/editor/state.txt": "the plugin's state", "broken.tscn": emptyScene + "position = Vector2(1)\n",
	})
	game := filepath.Join(t.TempDir(), "game")
	require.ErrorContains(t, pack(t.Context(), e, p, chosen, game, Options{Strict: true}), "the plugin's state")
	assert.NoFileExists(t, game)

	var log bytes.Buffer
	require.NoError(t, pack(t.Context(), e, p, chosen, game, Options{Log: &log}))
	assert.FileExists(t, game)
	assert.Contains(t, log.String(), "ERROR: the plugin's state")
	assert.Contains(t, log.String(), "res://broken.tscn:4")
}

func TestExportFailsIfTheEditorCannotLoadTheLibrary(t *testing.T) {
	t.Parallel()
	e, p, chosen := guardedGame(t, `export_filter="all_resources"`, nil)
	testfiles.Write(t, p.Dir, testfiles.Tree{p.Library(target.Host(), false): "no library"})
	assert.ErrorContains(t, pack(t.Context(), e, p, chosen, filepath.Join(t.TempDir(), "game"), Options{}), "res://game.gdextension")
}

func TestAMacExportNeedsNoTextureSetting(t *testing.T) {
	t.Parallel()
	e, p, _ := guardedGame(t, `export_filter="all_resources"`, nil)
	chosen, err := choosePreset(p, "", target.Target{OS: target.MacOS, Arch: "arm64"})
	require.NoError(t, err)
	for _, mac := range chosen.targets() {
		testfiles.Write(t, p.Dir, testfiles.Tree{p.Library(mac, true): "a library"})
	}
	var template bytes.Buffer
	archive := zip.NewWriter(&template)
	require.NoError(t, archive.AddFS(os.DirFS(testfiles.Dir(t, testfiles.Tree{
		"macos_template.app/Contents/MacOS/godot_macos_release.universal": "a program", "macos_template.app/Contents/Info.plist": "<plist/>",
	}))))
	require.NoError(t, archive.Close())
	chosen.setOption("custom_template/release", filepath.Join(testfiles.Dir(t, testfiles.Tree{"macos.zip": template.String()}), "macos.zip"))
	chosen.file.SetRaw(chosen.section+".options", "codesign/codesign", "0")

	settings, game := testfiles.Read(t, p.Dir, project.SettingsFile), filepath.Join(t.TempDir(), "game.app")
	require.NoError(t, pack(t.Context(), e, p, chosen, game, Options{}))
	assert.DirExists(t, filepath.Join(game, "Contents/Frameworks"))
	assert.Equal(t, settings, testfiles.Read(t, p.Dir, project.SettingsFile))
}

func TestTheCompilerIsCheckedBeforeTemplatesAreFetched(t *testing.T) {
	t.Setenv("GDBRIDGE_RELEASES", "no-server:")
	t.Setenv("GDBRIDGE_CACHE", t.TempDir())
	t.Setenv("CC_FOR_darwin_amd64", "")
	p, err := project.Open(testfiles.Dir(t, testfiles.Tree{"project.godot": ""}))
	require.NoError(t, err)
	_, err = Export(t.Context(), new(engine.Engine), p, Options{Target: target.Target{OS: target.MacOS, Arch: "arm64"}})
	assert.ErrorContains(t, err, "no C compiler for darwin")
}

func TestAnExportReplacesItsEarlierFilesAndNoOthers(t *testing.T) {
	p, err := project.Open(testfiles.Dir(t, testfiles.Tree{"project.godot": "", "go.mod": "module game\n"}))
	require.NoError(t, err)
	var log bytes.Buffer
	export := func(output string, game testfiles.Tree) []string {
		require.NoError(t, readDeliveries(p).deliver(testfiles.Dir(t, game), p.Path(output), &log))
		return slices.Sorted(maps.Keys(testfiles.ReadAll(t, filepath.Dir(p.Path(output)))))
	}
	testfiles.Write(t, p.Dir, testfiles.Tree{"dist/README": "mine", "dist/dlc.pck": "mine"})
	export("dist/a", testfiles.Tree{"a": "1", "a.pck": "1", "a.sh": "1", "debug.so": "1", "data/deep/x": "1"})
	export("dist/b", testfiles.Tree{"b": "1", "debug.so": "2"})
	testfiles.Write(t, p.Dir, testfiles.Tree{"dist/a.sh": "edited"})
	assert.Equal(t, strings.Fields("README a a.sh b debug.so dlc.pck release.so"), export("dist/a", testfiles.Tree{"a": "2", "release.so": "1"}))
	assert.NoDirExists(t, p.Path("dist/data"))
	assert.Contains(t, log.String(), "a.sh is left from an earlier export")
	assert.Equal(t, strings.Fields("README a a.sh b dlc.pck release.so"), export("dist/b", testfiles.Tree{"b": "2", "release.so": "1"}))

	// Of these there is no record.
	testfiles.Write(t, p.Path("export/linux-amd64"), testfiles.Tree{"game.pck": "", "game.linux.debug.x86_64.so": "", "game.sh": "mine", "dlc.pck": ""})
	assert.Equal(t, strings.Fields("dlc.pck game game.sh"), export("export/linux-amd64/game", testfiles.Tree{"game": "1"}))

	export("bin/game", testfiles.Tree{"game": "1", "game.linux.debug.x86_64.so": "1"})
	assert.Contains(t, export("bin/game", testfiles.Tree{"game": "2"}), "game.linux.debug.x86_64.so", "the project's own library stays")
}
