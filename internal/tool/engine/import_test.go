//go:build unix

package engine

import (
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/project"
)

const square = `<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>`

func openProject(t *testing.T, tree testfiles.Tree) *project.Project {
	t.Helper()
	p, err := project.Open(testfiles.Dir(t, tree))
	require.NoError(t, err)
	return p
}

func TestImportOfAFreshClone(t *testing.T) {
	t.Parallel()
	vendor := testfiles.Tree{"modules.txt": "", "m/a.svg": square, "m/a.gd": "extends Node\n"}
	p := openProject(t, testfiles.Tree{
		"project.godot": "config_version=5\n[internationalization]\nlocale/translations=PackedStringArray(\"res://text.en.translation\")\n" +
			"[gui]\ntheme/custom=\"res://theme.tres\"\n",
		"text.csv": "keys,en\nHI,Hello\n", "a.svg": square,
		"theme.tres": "[gd_resource type=\"Theme\" format=3]\n[ext_resource type=\"Texture2D\" path=\"res://a.svg\" id=\"1\"]\n[resource]\nButton/icons/icon = ExtResource(\"1\")\n",
	})
	testfiles.Write(t, p.Path("vendor"), vendor)
	require.NoError(t, godot.ImportIfChanged(t.Context(), p, nil))
	assert.Equal(t, vendor, testfiles.ReadAll(t, p.Path("vendor")))

	absent := &Engine{Editor: "absent", Version: godot.Version}
	require.NoError(t, absent.ImportIfChanged(t.Context(), p, nil), "nothing has changed")
	require.NoError(t, os.RemoveAll(p.Path(".godot/imported")))
	assert.ErrorContains(t, absent.ImportIfChanged(t.Context(), p, nil), "start the engine")
}

func TestImportReportsABrokenAsset(t *testing.T) {
	t.Parallel()
	err := godot.Import(t.Context(), openProject(t, testfiles.Tree{"project.godot": "config_version=5\n", "bad.png": "x"}), nil)
	require.ErrorIs(t, err, ErrLogged)
	assert.ErrorContains(t, err, "res://bad.png")
}

func TestAWindowNeedsADisplay(t *testing.T) {
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_RUNTIME_DIR"} {
		t.Setenv(name, "")
	}
	p := openProject(t, testfiles.Tree{"project.godot": "", "wrapper": "#!/bin/sh\nexec xvfb-run godot \"$@\"\n"})
	for _, args := range [][]string{nil, {"--quit-after", "1"}, {"--", "--headless"}} {
		assert.Equal(t, runtime.GOOS == "linux", godot.CheckDisplay(p, args) != nil, args)
	}
	for _, args := range [][]string{{"--headless"}, {"--display-driver", "headless"}, {"--export-pack", "a", "b"}, {"--version"}} {
		assert.NoError(t, godot.CheckDisplay(p, args), args)
	}
	assert.NoError(t, (&Engine{Editor: p.Path("wrapper")}).CheckDisplay(p, nil))
	assert.NoError(t, godot.CheckDisplay(openProject(t, testfiles.Tree{"project.godot": "[display]\ndisplay_server/driver=\"headless\""}), nil))
	t.Setenv("WAYLAND_DISPLAY", "wayland-1")
	assert.NoError(t, godot.CheckDisplay(p, nil))
}
