//go:build unix

package engine

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/target"
)

func TestFindTriesVariableThenPathThenCache(t *testing.T) {
	cache := isolate(t)
	dir := testfiles.Dir(t, testfiles.Tree{"old/godot": impostor("3.5.1.stable"), "new/godot": launcher(), "chosen": launcher()})
	expect := func(source, path string) {
		t.Helper()
		e, err := Find(t.Context())
		require.NoError(t, err)
		assert.Equal(t, &Engine{Editor: path, Version: godot.Version, Source: source}, e)
	}

	t.Setenv("PATH", dir+"/old")
	testfiles.Write(t, cache, testfiles.Tree{"official/godot": launcher()})
	_, err := Find(t.Context())
	assert.ErrorIs(t, err, ErrNotFound, "an unfinished install does not count")
	assert.ErrorContains(t, err, "it is Godot 3.5.1")
	assert.ErrorContains(t, err, "gdbridge engine install")

	testfiles.Write(t, cache, testfiles.Tree{"official/" + editorFile: "godot\n"})
	expect("cache", cache+"/official/godot")
	t.Setenv("PATH", dir+"/old:"+dir+"/new")
	expect("PATH", dir+"/new/godot")
	t.Setenv("GODOT", dir+"/chosen")
	expect("GODOT", dir+"/chosen")
}

func TestUnusableVariableIsNeverPassedOver(t *testing.T) {
	dir := testfiles.Dir(t, testfiles.Tree{
		"old": impostor("4.5.1.stable.official.f62fdbde1"), "double": impostor("4.6.stable.double.custom_build"),
		"other": impostor("hello"), "broken": "#!/bin/sh\necho libfoo is missing >&2\nexit 127\n",
	})
	for name, want := range map[string]string{
		"old": "Godot 4.5.1", "double": "double-precision", "other": "not a Godot version", "broken": "libfoo is missing", "absent": "not a program",
	} {
		t.Setenv("GODOT", filepath.Join(dir, name))
		_, err := Ensure(t.Context(), nil)
		assert.ErrorContains(t, err, want)
		assert.ErrorContains(t, err, "fix: set GODOT")
	}
}

func TestVersionNamesItsTemplates(t *testing.T) {
	for output, want := range map[string]string{
		"4.6.stable.official.89cea1439\n":            "4.6.stable",
		"a warning\n4.7.1.rc2.mono.official.abc\r\n": "4.7.1.rc2.mono",
		"4.10.3.stable.debian4.10.3+ds-3":            "4.10.3.stable",
	} {
		v, err := ParseVersion(output)
		require.NoError(t, err)
		require.NoError(t, v.usable())
		assert.Equal(t, want, (&Engine{Version: v}).templateVersion())
	}
}

func TestOfficialTemplateIsPreferredToADistributions(t *testing.T) {
	cache := isolate(t)
	dir := testfiles.Dir(t, testfiles.Tree{"godot-template-release": ""})
	e := &Engine{Editor: filepath.Join(dir, "godot"), Version: godot.Version}

	_, err := e.Template(target.Host(), false)
	assert.ErrorIs(t, err, ErrNotFound)
	path, err := e.Template(target.Host(), true)
	require.NoError(t, err)
	assert.False(t, Portable(path))

	testfiles.Write(t, cache, testfiles.Tree{e.templateSlot() + "/" + officialTemplate(target.Host(), true): ""})
	path, err = e.Template(target.Host(), true)
	require.NoError(t, err)
	assert.True(t, Portable(path))
}

func TestMirrorIsTheMachinesOwn(t *testing.T) {
	const (
		debian  = "ID=debian\nVERSION_CODENAME=\"bookworm\"\n"
		vendors = "https://a.example/linux/debian/ bookworm stable\nhttps://b.example/apt/ bookworm main\n" +
			"http://m.example/debian-security/ bookworm-security main\n"
		own = "http://m.example/debian/ bookworm main\n"
	)
	assert.Equal(t, "http://m.example/debian", chooseMirror(debian, vendors+own))
	assert.Equal(t, "http://m.example/proxy", chooseMirror(debian, "http://m.example/proxy/ bookworm main\n"))
	assert.Empty(t, chooseMirror(debian, "cdrom://disc/ bookworm main\n"))
	assert.Empty(t, chooseMirror("ID=ubuntu\nID_LIKE=debian\n", own))
}
