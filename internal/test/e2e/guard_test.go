//go:build linux

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/engine"
	"github.com/gdbridge/gdbridge/internal/tool/project"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

// drive opens the project in the plain editor, and has testdata/guard's plugin carry out a plan.
func drive(t *testing.T, dir, plan string, env ...string) engine.Result {
	t.Helper()
	result, err := engine.Run(t.Context(), engine.Command{
		Path: godot.Editor, Args: []string{"--headless", "--editor", "--path", dir}, Timeout: 2 * time.Minute,
		Env: append(env, "GUARD_PLAN="+plan, "GODEBUG=", "XDG_CONFIG_HOME="+t.TempDir(), "XDG_DATA_HOME="+t.TempDir()),
	})
	require.NoError(t, err)
	require.Contains(t, result.Messages(), "driver finished")
	assert.NotRegexp(t, `SCRIPT ERROR.*\n.*gdbridge_guard`, result.Messages())
	return result
}

// keptByGuard returns the copy of a file that the guard made.
func keptByGuard(t *testing.T, dir, name string) string {
	t.Helper()
	copies, err := filepath.Glob(filepath.Join(dir, ".godot/.gdbridge/guard/*", name))
	require.NoError(t, err)
	require.NotEmpty(t, copies, name)
	return testfiles.Read(t, copies[len(copies)-1], "")
}

func TestGuardKeepsFilesWholeWhileAClassIsMissing(t *testing.T) {
	t.Parallel()
	dir := installed.newProject(t)
	testfiles.Write(t, dir, testfiles.Fixture(t, "testdata/guard"))
	p, err := project.Open(dir)
	require.NoError(t, err)
	p.Settings.SetStrings("editor_plugins", "enabled", append(p.Settings.Strings("editor_plugins", "enabled"), "res://addons/driver/plugin.cfg"))
	require.NoError(t, p.Settings.Write(p.Path(project.SettingsFile)))
	// The editor starts without the class Gem, and gets it by a reload.
	library := p.Library(target.Host(), false)
	testfiles.Write(t, dir, testfiles.Tree{"gem.go": "package main\n\n//gd:class\ntype Gem struct{ Loot }\n"})
	installed.do(t, dir, "gdbridge build")
	require.NoError(t, os.Rename(p.Path(library), p.Path(".next")))
	require.NoError(t, os.Remove(p.Path("gem.go")))
	installed.do(t, dir, "gdbridge build")

	built := drive(t, dir, "built", "GUARD_LIBRARY="+library)
	assert.NoError(t, built.Err(), built.Messages())
	assert.NotContains(t, built.Output, "cannot be saved")
	whole := testfiles.Tree{}
	for name, holds := range map[string]string{
		"chest.tscn": "edited", "room.tscn": "editededited", "inherited.tscn": "edited", "vault.tscn": "edited", "scripted.tscn": "edited",
		"packed.scn": "RSCC", "effects.tres": "depth = 23", "effects.res": "RSRC",
	} {
		whole[name] = testfiles.Read(t, dir, name)
		require.Contains(t, whole[name], holds, name)
	}

	t.Run("in a clone that is built while the editor is open", func(t *testing.T) {
		require.NoError(t, os.Rename(p.Path("bin"), p.Path(".bin")))
		require.NoError(t, os.RemoveAll(p.Path(".godot")))
		before, after, arrived := strings.Cut(drive(t, dir, "unbuilt").Messages(), "library arrived: true")
		require.True(t, arrived, before)
		for name, content := range whole {
			assert.Equal(t, content, testfiles.Read(t, dir, name), name)
			assert.Regexp(t, "res://"+name+" was NOT saved.*the Go library is not loaded.\nFix: run `go tool gdbridge build`", before)
			assert.Regexp(t, "res://"+name+" was NOT saved.*It was loaded while .*\nFix: choose Project > Reload", after)
		}
		assert.Contains(t, before, "res://room.tscn cannot be saved", "opening it gives a warning")
		assert.Contains(t, before, "after Save As: res://room.tscn")
		assert.NoFileExists(t, p.Path("copy.tscn"))
		assert.NoFileExists(t, p.Path("copy.tres"))
		assert.Contains(t, keptByGuard(t, dir, "unsaved/vault.tscn"), "editededited")
		assert.Contains(t, testfiles.Read(t, dir, "plain.tscn"), "edited", "a scene that loses nothing is saved")
	})

	t.Run("after a class is renamed", func(t *testing.T) {
		testfiles.Write(t, dir, testfiles.Tree{"classes.go": strings.ReplaceAll(testfiles.Read(t, dir, "classes.go"), "Chest", "Crate")})
		installed.do(t, dir, "gdbridge build")
		require.NoError(t, os.RemoveAll(p.Path(".godot/editor"))) // the scenes that were open
		assert.Regexp(t, "res://room.tscn was NOT saved.*It needs Chest, .*\n.*`//gd:class was=Chest`", drive(t, dir, "renamed").Messages())
		assert.Equal(t, whole["room.tscn"], testfiles.Read(t, dir, "room.tscn"))
		assert.NotContains(t, testfiles.Read(t, dir, "vault.tscn"), "Chest", "its node was deleted")
		assert.Contains(t, testfiles.Read(t, dir, "chest.tscn"), "editededited", "the user allowed it")
		for _, name := range []string{"vault.tscn", "chest.tscn"} {
			assert.Equal(t, whole[name], keptByGuard(t, dir, "replaced/"+name))
		}
	})
}
