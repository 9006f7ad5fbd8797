//go:build linux

package exporter

import (
	"archive/zip"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/guard"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

const emptyScene = "[gd_scene format=3]\n\n[node name=\"Main\" type=\"Node\"]\n"

// guardedGame returns a built project whose one preset has these further lines.
func guardedGame(t *testing.T, lines string, more testfiles.Tree) (*engine.Engine, *project.Project, preset) {
	t.Helper()
	e, err := engine.Find(t.Context())
	require.NoError(t, err)
	dir := testfiles.Dir(t, testfiles.Tree{
		"project.godot": "config_version=5\n[application]\nconfig/name=\"" + filepath.Base(t.Name()) + "\"\nrun/main_scene=\"res://main.tscn\"\n" +
			"[editor_plugins]\nenabled=PackedStringArray(\"" + guard.Plugin + "\")\n",
		"go.mod": "module game\n", "main.tscn": emptyScene, "game over, man.tscn": emptyScene,
		presetsFile: "[preset.0]\nname=\"P\"\nplatform=\"Linux\"\nrunnable=false\ninclude_filter=\"\"\nexclude_filter=\"\"\n" + lines +
			"\n[preset.0.options]\nbinary_format/architecture=\"" + target.Host().GodotArch() + "\"\n",
	})
	addon, err := guard.Files()
	require.NoError(t, err)
	for name, content := range addon {
		testfiles.Write(t, dir, testfiles.Tree{name: string(content)})
	}
	testfiles.Write(t, dir, more)
	p, err := project.Open(dir)
	require.NoError(t, err)
	require.NoError(t, os.Mkdir(p.Path(project.LibraryDir), 0o755))
	for _, release := range []bool{false, true} {
		out, err := exec.CommandContext(t.Context(), "cc", "-shared", "-fPIC", "-xc", "testdata/library.c.txt", "-o", p.Path(p.Library(target.Host(), release))).CombinedOutput()
		require.NoError(t, err, "%s", out)
	}
	require.NoError(t, p.WriteExtension())
	chosen, err := choosePreset(p, "P", target.Target{})
	require.NoError(t, err)
	_, err = setTemplate(t.Context(), e, p, chosen, Options{})
	require.NoError(t, err)
	return e, p, chosen
}

func listGame(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	packed, err := packedFiles(os.DirFS(dir), names)
	require.NoError(t, err)
	return packed
}

func TestEveryExportModeShipsTheLibrary(t *testing.T) {
	const mainOnly = "\nexport_files=PackedStringArray(\"res://main.tscn\")"
	for name, mode := range map[string]struct{ lines, ending string }{
		"scenes":            {lines: `export_filter="scenes"` + mainOnly},
		"resources zipped":  {lines: `export_filter="resources"` + mainOnly, ending: ".zip"},
		"excluded embedded": {lines: "export_filter=\"exclude\"\nexport_files=PackedStringArray(\"res://game.gdextension\", \"res://game over, man.tscn\")\n[preset.0.options]\nbinary_format/embed_pck=true"},
		"server":            {lines: "export_filter=\"customized\"\ndedicated_server=true\ncustomized_files={\n\"res://\": \"remove\",\n\"res://main.tscn\": \"strip\"\n}"},
		"filtered":          {lines: "export_filter=\"all_resources\"\nexclude_filter=\"bin/*, GAME*\""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e, p, chosen := guardedGame(t, mode.lines, nil)
			theirs, out := testfiles.Read(t, p.Dir, presetsFile), t.TempDir()
			require.NoError(t, pack(t.Context(), e, p, chosen, filepath.Join(out, "game"+mode.ending), Options{}))
			assert.Equal(t, theirs, testfiles.Read(t, p.Dir, presetsFile))
			assert.FileExists(t, p.Path(guard.Dir+"/plugin.gd"))
			if mode.ending == ".zip" {
				archive, err := zip.OpenReader(filepath.Join(out, "game.zip"))
				require.NoError(t, err)
				defer archive.Close()
				out = t.TempDir()
				require.NoError(t, os.CopyFS(out, archive))
			}

			packed := strings.Join(listGame(t, out), "\n")
			assert.NotContains(t, packed, "game over", "the preset still leaves out all else")
			assert.NotContains(t, packed, guard.Dir)
			result, err := engine.Run(t.Context(), engine.Command{
				Path: filepath.Join(out, "game"), Args: []string{"--headless", "--quit-after", "1"},
				Env: []string{"XDG_DATA_HOME=" + t.TempDir()}, Timeout: time.Minute,
			})
			require.NoError(t, err)
			assert.NoError(t, result.Err())
			assert.Contains(t, result.Output, "the library is loaded")
		})
	}
}

func TestExportFailsIfAPluginDropsTheExtension(t *testing.T) {
	t.Parallel()
	for skipper, want := range map[string]string{"Early": "left the Go library for linux", "Late": "left game.gdextension out"} {
		t.Run(skipper, func(t *testing.T) {
			t.Parallel()
			// Export plugins run in order of name, so one of these comes before the engine's GDExtension, and one after it.
			e, p, chosen := guardedGame(t, `export_filter="all_resources"`, testfiles.Tree{
				"project.godot":       "config_version=5\n[editor_plugins]\nenabled=PackedStringArray(\"res://addons/s/plugin.cfg\")\n",
				"addons/s/plugin.cfg": "[plugin]\nname=\"s\"\nscript=\"s.gd\"\n",
				"addons/s/s.gd": "@tool\nextends EditorPlugin\nvar s = S.new()\nfunc _enter_tree(): add_export_plugin(s)\nfunc _exit_tree(): remove_export_plugin(s)\n" +
					"class S extends EditorExportPlugin:\n\tfunc _get_name(): return \"" + skipper + "\"\n" +
					"\tfunc _export_file(_path, type, _features):\n\t\tif type == \"GDExtension\": skip()\n",
			})
			game := filepath.Join(t.TempDir(), "game")
			assert.ErrorContains(t, pack(t.Context(), e, p, chosen, game, Options{}), want)
			assert.NoFileExists(t, game)
		})
	}
}

func TestTheEditorsOwnExportLeavesOutTheGuardAndWarnsOfNoLibrary(t *testing.T) {
	t.Parallel()
	e, p, _ := guardedGame(t, "export_filter=\"all_resources\"\nexclude_filter=\"*.gdextension\"", nil)
	out := t.TempDir()
	result, err := engine.Run(t.Context(), engine.Command{
		Path: e.Editor, Args: []string{"--headless", "--path", p.Dir, "--export-pack", "P", filepath.Join(out, "game.pck")}, Timeout: 2 * time.Minute,
	})
	require.NoError(t, err)
	assert.Contains(t, result.Output, "The preset leaves out res://game.gdextension")
	packed := listGame(t, out)
	assert.Contains(t, packed, "main.tscn.remap")
	assert.False(t, slices.ContainsFunc(packed, func(name string) bool { return strings.HasPrefix(name, guard.Dir) }), packed)
}
