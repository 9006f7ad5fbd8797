package repo

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gdbridge/gdbridge/internal/test/files"
)

func TestTheTopHasOneCFileAndOneHeader(t *testing.T) {
	for _, p := range list(t) {
		if p.ImportPath == module {
			assert.Equal(t, []string{"bridge.c"}, p.CFiles)
			assert.Equal(t, []string{"bridge.h"}, p.HFiles)
			return
		}
	}
	t.Fatal("the top package was not listed")
}

// userOfACopy makes a module that imports a copy of the top package, which lies in its folder "copy".
func userOfACopy(t *testing.T) string {
	const root = "../../.."
	tree := files.Tree{
		"go.mod":      "module user\n\ngo 1.26\n\nrequire " + module + " v0.0.0\n\nreplace " + module + " => ./copy\n",
		"user.go":     "package user\n\nimport _ \"" + module + "\"\n",
		"copy/go.mod": "module " + module + "\n\ngo 1.26\n",
	}
	dirs := []string{".", "csrc"}
	for _, p := range list(t) {
		for _, dep := range p.Deps {
			if dir, ours := strings.CutPrefix(dep, module+"/"); ours && p.ImportPath == module {
				dirs = append(dirs, dir)
			}
		}
	}
	for _, dir := range dirs {
		entries, err := os.ReadDir(filepath.Join(root, dir))
		require.NoError(t, err)
		for _, entry := range entries {
			if name := dir + "/" + entry.Name(); !entry.IsDir() && entry.Name() != "go.mod" {
				tree["copy/"+name] = files.Read(t, root, name)
			}
		}
	}
	return files.Dir(t, tree)
}

func goIn(t *testing.T, dir string, args ...string) (string, error) {
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Env = dir, append(os.Environ(), "GOWORK=off", "GOPROXY=off")
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestTheGoCommandSeesAChangeInCsrc(t *testing.T) {
	dir := userOfACopy(t)
	output, err := goIn(t, dir, "build", ".")
	require.NoError(t, err, output)

	files.Write(t, dir, files.Tree{"copy/csrc/call.c": "#error the change was seen\n"})

	output, err = goIn(t, dir, "build", ".")
	require.Error(t, err, "the go command reused the old build")
	assert.Contains(t, output, "the change was seen")
}

func TestVendoringKeepsCsrc(t *testing.T) {
	dir := userOfACopy(t)
	output, err := goIn(t, dir, "mod", "vendor")
	require.NoError(t, err, output)

	want := files.ReadAll(t, "../../../csrc")
	require.NotEmpty(t, want)
	assert.Equal(t, want, files.ReadAll(t, filepath.Join(dir, "vendor", module, "csrc")))
}
