//go:build linux

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	testfiles "github.com/gdbridge/gdbridge/internal/test/files"
	"github.com/gdbridge/gdbridge/internal/tool/toolchain"
)

func TestFailedBuildLeavesTheLastGoodLibrary(t *testing.T) {
	t.Parallel()
	dir := installed.newProject(t)
	installed.do(t, dir, "gdbridge build")

	testfiles.Write(t, dir, testfiles.Tree{"broken.go": "package main\n\nfunc f() { missing() }\n"})
	_, err := installed.try(t, dir, runBriefly)
	assert.ErrorContains(t, err, "broken.go:3:12: undefined: missing")
	assert.Contains(t, playCleanly(t, godot.Editor, "--path", dir, "--quit-after", "10"), greeting)

	out := installed.do(t, dir, "gdbridge edit --headless --import --frame-delay 800")
	assert.Contains(t, out, "opening the editor with the last good library")
	assert.Contains(t, out, "first_scan_filesystem")
}

func TestRunReportsHowTheEngineEnded(t *testing.T) {
	t.Parallel()
	dir := installed.newProject(t)
	testfiles.Write(t, dir, testfiles.Tree{
		"three.gd": "extends SceneTree\nfunc _init():\n\tprint(OS.get_cmdline_user_args())\n\tquit(3)\n",
		"error.gd": "extends SceneTree\nfunc _init():\n\tpush_error(\"bad\")\n\tquit()\n",
	})
	out, err := installed.try(t, dir, "gdbridge run --timeout 1m --headless -s three.gd -- --mine")
	var exit *exec.ExitError
	require.ErrorAs(t, err, &exit)
	assert.Equal(t, 3, exit.ExitCode())
	assert.Contains(t, out, `["--mine"]`)

	installed.do(t, dir, "gdbridge run --timeout 1m --headless -s error.gd")
	_, err = installed.try(t, dir, "gdbridge run --timeout 1m --strict --headless -s error.gd")
	assert.ErrorContains(t, err, "gdbridge: engine error: ERROR: bad")
	_, err = installed.try(t, dir, "gdbridge run --timeout 1s --headless")
	assert.ErrorContains(t, err, "--timeout ran out")
}

func TestGoGenerateAndPlainGoBuildInAVendoredModule(t *testing.T) {
	t.Parallel()
	dir := installed.newProject(t)
	installed.do(t, dir, "go mod vendor")
	alone := installed.with("GOPROXY=off", "GOMODCACHE="+t.TempDir())

	alone.do(t, dir, "go generate")
	alone.do(t, dir, "go build -buildmode=c-shared -o", filepath.Join(t.TempDir(), "plain.so"))
	assert.Contains(t, alone.do(t, dir, runBriefly), greeting)
}

func TestWorkspaceLinksAnAddOnIntoTheGamesLibrary(t *testing.T) {
	t.Parallel()
	root := testfiles.Dir(t, testfiles.Tree{
		"go.work":      "go 1.26.0\n\n// mine\nuse ./addon\n",
		"addon/go.mod": "module example.com/addon\n\ngo 1.26.0\n",
		"addon/addon.go": "package addon\n\nimport \"" + toolchain.Module + "/godot\"\n\n//gd:class\ntype AddOn struct{ godot.RefCounted }\n\n" +
			"//gd:method\nfunc (*AddOn) Answer() int64 { return 42 }\n",
	})
	installed.do(t, root, "gdbridge new game")
	assert.Contains(t, testfiles.Read(t, root, "go.work"), "// mine")
	testfiles.Write(t, root, testfiles.Tree{
		"game/addons.go": "package main\n\nimport _ \"example.com/addon\"\n",
		"game/ask.gd":    "extends SceneTree\nfunc _init():\n\tprint(\"answer \", AddOn.new().answer())\n\tquit()\n",
	})
	installed.do(t, root, "gdbridge generate addon")
	assert.Contains(t, installed.do(t, root, "gdbridge run --strict --timeout 1m game --headless -s ask.gd"), "answer 42")
}

// The project has an asset and a global script class, has never been imported, and was saved by a Windows editor.
func TestInitThenFirstImportOfAnExistingProject(t *testing.T) {
	t.Parallel()
	theirs := testfiles.Fixture(t, "testdata/existing")
	for _, name := range []string{"project.godot", "export_presets.cfg", "greeter.go", ".gitignore"} {
		theirs[name] = "\ufeff" + strings.ReplaceAll(theirs[name], "\n", "\r\n")
	}
	dir := testfiles.Dir(t, theirs)

	_, err := installed.with("GOPROXY=off", "GOMODCACHE="+t.TempDir()).try(t, dir, "gdbridge init")
	assert.ErrorContains(t, err, "--source")
	require.Equal(t, theirs, testfiles.ReadAll(t, dir), "a failed init changes nothing")

	assert.Contains(t, installed.do(t, dir, "gdbridge init"), "To turn it on, tick")
	assert.FileExists(t, filepath.Join(dir, "addons/gdbridge_guard/plugin.cfg"))
	after := testfiles.ReadAll(t, dir)
	for name, text := range theirs {
		if name == "go.mod" {
			assert.Contains(t, after[name], "// mine")
		} else {
			assert.True(t, strings.HasPrefix(after[name], text), name)
		}
	}
	assert.Equal(t, theirs[".gitignore"]+"/bin/theirs.*\r\n/bin/~theirs.*\r\n/export/\r\n", after[".gitignore"])
	installed.do(t, dir, "gdbridge init")
	assert.Equal(t, after, testfiles.ReadAll(t, dir), "a second init changes nothing")

	const says = "Héllo, Café, 16 pixels"
	assert.Contains(t, installed.do(t, dir, runBriefly), says)
	installed.do(t, dir, "gdbridge export --debug")
	assert.Equal(t, theirs["export_presets.cfg"], testfiles.Read(t, dir, "export_presets.cfg"))
	assert.Contains(t, playCleanly(t, filepath.Join(dir, "out/jeu é"), "--quit-after", "10"), says)
}

func TestFailedNewLeavesNoFolder(t *testing.T) {
	t.Parallel()
	parent := t.TempDir()
	_, err := installed.try(t, parent, "gdbridge new --source . a/b")
	assert.ErrorContains(t, err, "is not a checkout")
	assert.NoDirExists(t, filepath.Join(parent, "a"))
}

func TestSourceFlagUsesACheckout(t *testing.T) {
	t.Parallel()
	dir := testfiles.Dir(t, nil)
	installed.do(t, dir, "gdbridge new . --source", snapshot())
	assert.Equal(t, snapshot()+"/godot\n", installed.do(t, dir, "go list -f {{.Dir}} "+toolchain.Module+"/godot"))
}

func TestProjectsOfEarlierReleasesStillRun(t *testing.T) {
	t.Parallel()
	releases, err := os.ReadDir("../../tool/project/testdata")
	require.NoError(t, err)
	require.NotEmpty(t, releases)
	for _, release := range releases {
		dir := testfiles.Dir(t, testfiles.Fixture(t, "../../tool/project/testdata/"+release.Name()))
		installed.do(t, dir, "go mod edit -require "+toolchain.Module+"@"+version)
		installed.with("GONOSUMDB=*").do(t, dir, "go mod tidy")
		assert.Contains(t, installed.do(t, dir, runBriefly), greeting)
	}
}
