//go:build linux

package windows

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/builder"
)

// The library is classdb/internal/editor/reload_windows_test.go, and the steps are in testdata/reload/main.gd.
func TestReloadingInATemplate(t *testing.T) {
	t.Parallel()
	built := t.TempDir()
	options := builder.Options{Target: windows, LinkFlags: []string{"-s", "-w"}}
	require.NoError(t, builder.CompileTest(t.Context(), checkout+"/classdb/internal/editor", filepath.Join(built, "game.dll"), options, "-vet=off"))
	library := testfiles.Read(t, built, "game.dll")
	numbered := func(n string) string { return strings.Replace(library, "gdbridge-build-000", "gdbridge-build-"+n, 1) }

	dir := testfiles.Dir(t, testfiles.Fixture(t, "testdata/reload"))
	testfiles.Write(t, dir, testfiles.Tree{
		"bin/game.dll": library, "bin/~game.dll": library, "builds/001.dll": numbered("001"), "builds/002.dll": numbered("002"),
		".godot/extension_list.cfg": "res://game.gdextension\n", ".godot/global_script_class_cache.cfg": "list=[]\n",
	})
	output, err := wine(t, dir, []string{"GDBRIDGE_RELOAD_TEST=1"}, template(t), "--headless", "--no-header", "--path", ".", "--quit-after", "100")
	require.NoError(t, err, output)

	const reloaded = "a loaded file is locked: true\nreloaded: [0, 0, 0]\n"
	runs := func(n string) string { return "gdbridge-build-" + n + " survives faults: [true, true]\n" }
	assert.Equal(t, "a second editor can make its copy: true\n"+runs("000")+
		"differs: true\n"+reloaded+runs("001")+
		"differs: true\n"+reloaded+runs("002")+
		reloaded+runs("002")+
		"a damaged build: Windows error 193\n"+runs("002")+
		"in the end: Windows has no thread-local slot left for another Go runtime\n"+runs("002"), output)
}
